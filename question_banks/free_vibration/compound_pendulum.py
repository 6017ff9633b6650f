from collections.abc import Sequence

from vibexam.figures import Figure, Sketch
from vibexam.kit import Quantity, Worksheet, sqrt, steps, template, ways

from ._motion import RESTORING, oscillate


@template(
    "compound-pendulum",
    topic="free-vibration",
    title="Pendulum with masses on a rigid rod",
    symbols={"m": "kg", "l": "m", "g": "m/s^2"},
)
def compound_pendulum(q: Worksheet) -> None:
    n = q.count("n", [2, 3], least=2, m=0, W=0, l=0)
    m = ways.masses(q, steps(0.5, 6, 0.25), n, multiples=steps(1, 4))
    arms = q.givens("l", "m", steps(0.2, 1.5, 0.1), n, multiples=steps(1, 5), increasing=True)
    q.text(
        "A light, rigid rod hangs from a frictionless pivot O. Point masses {m=} are fixed to it at "
        "distances {l=} from O, in that order. It swings under gravity through small angles."
    )
    q.figure(lambda: _figure(m, arms))

    pairs = list(zip(m, arms, strict=True))
    inertia, moment = sum(mass * arm**2 for mass, arm in pairs), sum(mass * arm for mass, arm in pairs)
    J = q.step("J", inertia, "kg m^2", "moment of inertia about O", symbol="J_O")
    q.note(
        r"At an angle $\theta$ to the vertical, each weight has a moment $m_i\,g\,l_i\sin\theta$ about O "
        r"that turns the rod back. For small angles, $\sin\theta \approx \theta$."
    )
    k_t = q.step("k_t", moment * q.g, "N m/rad", RESTORING)
    omega_n, _, T = oscillate(q, J, k_t, r"\theta")
    l_eq = q.step("l_eq", q.g / omega_n**2, "m", "length of the equivalent simple pendulum")

    q.ask(J)
    q.ask(omega_n, 2)
    q.ask(T)
    q.ask(l_eq, 1, r"Find $l_{\mathrm{eq}}$, the length of a simple pendulum with the same period.")
    q.mistake(J, moment**2 / sum(m), "The masses cannot be lumped at their centre of mass to find inertia.")
    q.mistake(J, sum(m) * arms[-1] ** 2, "Each mass has its own distance from the pivot.")
    if not q.symbolic:
        q.mistake(omega_n, sqrt(moment / J), "The restoring moment comes from the weights, so it needs $g$.")


def _figure(m: Sequence[Quantity], arms: Sequence[Quantity]) -> Figure:
    s, depths = Sketch(), [4.0]
    for arm in arms:  # to scale, unless the masses would touch
        depths.append(max(depths[-1] + 18, 125 * float(arm) / float(arms[-1])))
    s.rod((0, 0), (0, -depths[-1]), thickness=2.5)
    s.pin_support((0, 0), "above")
    s.label((0, -3), "O", "right", 7)
    for i, (mass, arm, depth) in enumerate(zip(m, arms, depths[1:], strict=True)):
        x = -22 - 22 * i
        s.bob((0, -depth), f"{mass.label},  {arm.label}", radius=6)
        s.line((-8, -depth), (x - 3, -depth), width=0.45)
        s.double_arrow((x, 0), (x, -depth))
        s.label((x, -(depth + depths[i]) / 2), f"${arm.symbol}$", "left")
    s.line((-6, 0), (-3 - 22 * len(m), 0), width=0.45)
    s.curved_arrow((0, 0), depths[-1] + 15, -90, -79, r"$\theta$")
    return s.figure(f"A rod hangs from a pivot O, with {len(m)} point masses along it.")
