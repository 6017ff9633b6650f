from vibexam.figures import Figure, beam
from vibexam.kit import Equation, Quantity, Worksheet, round_between, steps, template
from vibexam.mechanics import beams


@template("whirl-nodes", topic="whirling", title="Critical speeds of a bare shaft", level=1)
def whirl_nodes(q: Worksheet) -> None:
    nodes = q.given("nodes", "", steps(1, 3))
    q.require(float(nodes) in range(1, 13), "the number of nodes must be a whole number from 1 to 12")
    omega = q.given("omega", "rpm", round_between(16 * (nodes + 1) ** 2, 45 * (nodes + 1) ** 2))
    L = q.given("L", "m", steps(2, 3.5, 0.1))
    L_new = q.given("L_new", "m", round_between(0.5 * L, 0.8 * L))
    q.text(
        "A slender uniform shaft carries no discs, and is simply supported by a short bearing at each end. "
        "Its length is {L}. At {omega} it whirls violently, with {nodes} {noun} between the bearings.",
        noun="node" if nodes == 1 else "nodes",
    )
    q.figure(lambda: _figure(int(nodes) + 1, L))

    q.note(
        "The critical speeds are the natural frequencies of the shaft as a beam. Mode $n$ has $n$ half-waves."
    )
    q.show(Equation((r"\omega_n", r"n^2\,\pi^2\sqrt{\frac{EI}{\mu L^4}}")))
    n = q.step("n", nodes + 1, "", "number of the mode observed")
    omega_c = q.step("omega_c", omega / n**2, "rad/s", "first critical speed", rpm="N_c")
    omega_next = q.step(
        "omega_next",
        (n + 1) ** 2 * omega_c,
        "rad/s",
        "next critical speed above the one observed",
        rpm=r"N_{\mathrm{next}}",
    )
    q.note(r"The other shaft has the same rigidity $EI$ and mass per unit length $\mu$.")
    omega_new = q.step(
        "omega_new",
        omega_c * (L / L_new) ** 2,
        "rad/s",
        "first critical speed at the new length",
        rpm=r"N_{\mathrm{new}}",
    )

    q.ask(omega_c, marks=2)
    q.ask(omega_next, marks=1)
    q.ask(
        omega_new,
        1,
        "A shaft of the same section and material is supported in the same way, but is {L_new} long. Find "
        r"$N_{\mathrm{new}}$, its first critical speed.",
    )
    q.mistake(omega_c, omega / n, "A shaft's critical speeds go as $n^2$, not as $n$.")
    q.mistake(n, nodes, "The first mode has no node between the bearings, so $n$ is one more than the nodes.")
    q.mistake(omega_new, omega_c * L / L_new, "The critical speed goes as $1/L^2$, not as $1/L$.")
    q.mistake(omega_new, omega_c * (L / L_new) ** 1.5, "The shaft's mass changes with its length too.")


def _figure(n: int, L: Quantity) -> Figure:
    bow = [beams.mode_shape("simply-supported", n, i / (20 * n)) for i in range(20 * n + 1)]
    return beam("simply-supported", L, [], [(0, L, L.label)], bearings=True, deflection=bow)
