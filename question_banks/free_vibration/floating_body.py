from vibexam.figures import Figure, Sketch
from vibexam.kit import Worksheet, pi, round_between, steps, template, ways

from ._motion import oscillate

SHAPES = {
    "cylinder": "A ballasted cylinder of mass {m=} and diameter {d=} floats with its axis vertical",
    "pontoon": "A pontoon of mass {m=} has vertical sides, and is {L=} long and {b=} wide. It floats level",
    "hydrometer": "A hydrometer of mass {m=} has a stem of diameter {d=}. It floats, with only part of "
    "the stem showing,",
    "any": "A body of mass {m=} has vertical sides, which enclose an area {A=}. It floats upright",
}
SIZES = {"cylinder": ["d"], "pontoon": ["L", "b"], "any": ["A"]}


@template("floating-body", topic="free-vibration", title="A floating body", level=1)
def floating_body(q: Worksheet) -> None:
    pinned = [shape for shape, names in SIZES.items() if q.sets(*names)]
    shape = q.choice("shape", list(SHAPES), pinned[:1] or list(SHAPES)[:3])
    small = shape == "hydrometer"
    rho = q.given("rho", "kg/m^3", steps(780, 1260, 10) if small else (1000, 1010, 1020, 1025))
    title = "area that cuts the surface"
    if shape == "any":
        A = q.given("A", "m^2", steps(0.3, 3, 0.05))
        sizes = [A]
    elif shape == "pontoon":
        L, b = sizes = [q.given("L", "m", steps(5, 12, 0.5)), q.given("b", "m", steps(2.5, 4.5, 0.1))]
        A = q.step("A", L * b, "m^2", title)
    else:
        (d,) = sizes = [q.given("d", "mm", steps(5, 10, 0.5) if small else steps(300, 900, 20))]
        A = q.step("A", pi * d**2 / 4, "mm^2" if small else "m^2", title)
        q.mistake(A, 4 * A, "That uses the diameter as if it were the radius.")
    m = ways.mass(q, round_between(0.45 * rho * A, 1.1 * rho * A), unit="g" if small else "kg")
    q.text(
        SHAPES[shape] + " in a wide, still body of liquid of density {rho=}. It is pushed down a little and "
        "released, and bobs without tilting. Neglect damping, and the inertia of the liquid."
    )
    q.figure(lambda: _figure(shape, "\n".join(each.label for each in (m, *sizes)), rho.label))

    q.note(
        "In equilibrium, buoyancy balances the weight. A further depth $x$ displaces a further volume $Ax$, "
        "whose weight pushes the body back up."
    )
    k = q.step(
        "k", rho * q.g * A, "N/m" if small else "kN/m", "restoring force for each unit of further depth"
    )
    omega_n, _, T = oscillate(q, m, k)

    q.ask(k, 2)
    q.ask(omega_n)
    q.ask(T)
    q.mistake(k, rho * A, "Buoyancy is the weight of the displaced liquid, so it needs $g$.")
    q.mistake(k, k / 2, "The whole of the further displaced weight pushes back. The half belongs to energy.")


def _figure(shape: str, body: str, density: str) -> Figure:
    s = Sketch()
    half, above, below = {"pontoon": (46, 14, 18), "hydrometer": (2.5, 34, 30)}.get(shape, (20, 24, 46))
    s.line((-half - 30, 0), (half + 92, 0))
    for i in range(1, 4):
        s.line((-half - 26 + 2 * i, -3 * i), (-half - 8 - 2 * i, -3 * i), width=0.45)
    s.block((0, (above - below) / 2), 2 * half, above + below)
    if shape == "hydrometer":
        s.circle((0, -below - 10), 12, fill="shade")
    s.label((0, above), body, "above")
    s.label((half + 16, -12), density, "right", 0)
    s.coordinate((max(half + 12, 42), 30), "$x$", "below", 14)
    return s.figure("A body floats upright, partly below the surface of a liquid.")
