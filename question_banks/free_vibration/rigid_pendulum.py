from math import atan2, degrees

from vibexam.figures import Figure, Sketch, polar
from vibexam.kit import Quantity, Worksheet, round_between, sqrt, steps, template, ways

from ._motion import RESTORING, oscillate

PIVOT = "It hangs from a pivot O at a distance {h=} from its centre of mass G."
SHAPES = {
    "rod": f"A uniform, slender rod has mass {{m=}} and length {{L=}}. {PIVOT}",
    "disc": f"A uniform solid disc has mass {{m=}} and radius {{r=}}. {PIVOT}",
    "ring": "A thin ring has mass {m=}, radius {r=} and centre G. It hangs from a pivot O on its rim.",
    "plate": "A uniform rectangular plate has mass {m=}, sides {a=} and {b=}, and centre G. It hangs from a "
    "pivot O at one corner.",
    "any": f"A rigid body has mass {{m=}}, and radius of gyration {{r_gyration=}} about G. {PIVOT}",
}
SIZES = {"rod": ["L"], "disc": ["r"], "plate": ["a", "b"], "any": ["r_gyration"]}


@template(
    "rigid-pendulum",
    topic="free-vibration",
    title="A rigid body as a pendulum",
    symbols={"m": "kg", "l": "m", "g": "m/s^2"},
)
def rigid_pendulum(q: Worksheet) -> None:
    pinned = [shape for shape, names in SIZES.items() if q.sets(*names)]
    shape = q.choice("shape", list(SHAPES), pinned[:1] or (["rod", "disc", "any"] if q.sets("h") else None))
    m = ways.mass(q, steps(2, 15, 0.5))
    sizes, central, h = _body(q, shape, m)
    q.text(SHAPES[shape] + " It swings in its own vertical plane, through small angles and without friction.")
    q.figure(lambda: _figure(shape, m, sizes, h))

    J_G = q.step("J_G", central, "kg m^2", "moment of inertia about G")
    q.note("Move the inertia to the pivot by the parallel-axis theorem. The weight acts at G.")
    J = q.step("J", J_G + m * h**2, "kg m^2", "moment of inertia about O", symbol="J_O")
    k_t = q.step("k_t", m * q.g * h, "N m/rad", RESTORING)
    omega_n, _, T = oscillate(q, J, k_t, r"\theta")
    title = "length of the simple pendulum with the same period"
    l_eq = q.step("l_eq", q.g / omega_n**2, "mm", title, show=q.wants("l_eq"))

    q.ask(J, 2)
    q.ask(omega_n, 2)
    q.ask(T)
    q.ask(l_eq, usual=False)
    q.mistake(J, J_G, "That is the inertia about G. Move it to the pivot by the parallel-axis theorem.")
    q.mistake(J, m * h**2, "The body turns as it swings, so its inertia about G counts too.")


def _body(q: Worksheet, shape: str, m: Quantity) -> tuple[list[Quantity], float, Quantity]:
    """Its sizes, its moment of inertia about G, and the distance from O to G."""
    if shape == "plate":
        a = q.given("a", "mm", steps(200, 400, 10), multiples=(1, 2))
        b = q.given("b", "mm", round_between(1.2 * a, 2 * a), multiples=(3, 4, 5))
        h = q.step("h", sqrt(a**2 + b**2) / 2, "mm", "distance from O to G")
        return [a, b], m * (a**2 + b**2) / 12, h
    if shape == "rod":
        L = q.given("L", "mm", steps(600, 1800, 50))
        h = q.given(
            "h", "mm", round_between(0.15 * L, 0.45 * L), multiples=(1 / 6, 1 / 5, 1 / 4, 1 / 3, 1 / 2)
        )
        q.require(h <= L / 2, "the pivot must be on the rod, so 'h' must not exceed half of 'L'")
        return [L], m * L**2 / 12, h
    if shape == "any":
        r = q.given("r_gyration", "mm", steps(100, 300, 5), symbol="r_G")
        return [r], m * r**2, q.given("h", "mm", round_between(1.2 * r, 1.8 * r), multiples=(1.5, 2, 2.5, 3))
    r = q.given("r", "mm", steps(150, 400, 5), multiples=(1, 2, 3, 4) if shape == "ring" else (1,))
    if shape == "ring":
        return [r], m * r**2, r
    h = q.given("h", "mm", round_between(0.4 * r, 0.9 * r), multiples=(1 / 3, 1 / 2, 2 / 3, 3 / 4, 1))
    q.require(h <= r, "the pivot must be on the disc, so 'h' must not exceed 'r'")
    return [r], m * r**2 / 2, h


def _figure(shape: str, m: Quantity, sizes: list[Quantity], h: Quantity) -> Figure:
    s, R, labels = Sketch(), 48, [m.label]
    top, side = float(R), float(R)
    if shape == "plate":
        turn = 2 * degrees(atan2(float(sizes[0]), float(sizes[1])))
        corners = [polar((0, 0), R, angle) for angle in (90, 90 + turn, 270, 270 + turn)]
        s.polygon(*corners)
        labels += [size.label for size in sizes]
    elif shape == "rod":
        top, side = max(18, 2 * R * float(h) / float(sizes[0])), 14
        s.rod((0, R), (0, -R), thickness=6)
        labels.append(sizes[0].label)
    elif shape == "any":
        top, side = 40, 26
        s.polygon(
            *(polar((0, 36), 13, a) for a in range(0, 181, 15)),
            *(polar((0, -10), 26, a) for a in range(170, 371, 10)),
        )
        labels.append(sizes[0].label)
    else:
        s.circle((0, 0), R, fill="shade")
        if shape == "ring":
            s.circle((0, 0), R - 3, fill="white")
        else:
            top = max(18, R * float(h) / float(sizes[0]))
            labels.append(sizes[0].label)
    if top == R:
        s.pin_support((0, top), "above")
    s.hinge((0, top))
    s.dot((0, 0))
    s.callout((0, 0), "G", ["left"], 5)
    s.callout((0, top), "O", ["left", "above-left", "below"], 5)
    if shape != "plate":
        for y in 0, top:
            s.line((4, y), (side + 13, y), width=0.45)
        s.double_arrow((side + 10, 0), (side + 10, top))
        s.label((side + 10, top / 2), h.label, "right", 5)
    s.label((side + 4, -28), "\n".join(labels), "right")
    return s.figure("A rigid body hangs from a pivot O, with its centre of mass G directly below.")
