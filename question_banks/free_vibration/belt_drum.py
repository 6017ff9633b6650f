from vibexam.figures import Figure, Sketch, polar
from vibexam.kit import Equation, Quantity, Worksheet, round_between, steps, template, ways

from ._figures import hung_block
from ._motion import FREQUENCIES, oscillate
from ._wheels import wheel


@template(
    "belt-drum",
    topic="free-vibration",
    title="Load on a belt over a drum",
    symbols={"m": "kg", "k": "N/m", "r": "m"},
)
def belt_drum(q: Worksheet) -> None:
    m, k = ways.mass_and_spring(
        q, steps(50, 500, 10), lambda m: round_between(250 * m, 1000 * m), without=FREQUENCIES
    )
    r, J, drum, label = _drum(q, m)
    q.text(
        f"{drum} A light belt passes over it, and neither stretches nor slips. One end of the belt carries "
        "a load of mass {m=}; the other is tied to the floor by a spring of stiffness {k=}."
    )

    q.note(
        "When the load is $x$ below equilibrium, the drum has turned through $x/r$ and the spring has "
        "stretched by a further $x$."
    )
    kinetic = r"\tfrac{1}{2}m\,\dot{x}^2 + \tfrac{1}{2}J\left(\frac{\dot{x}}{r}\right)^2"
    q.show(Equation((kinetic + r" + \tfrac{1}{2}k\,x^2", r"\mathrm{constant}"), "Energy"))
    q.note("The work of the weight cancels that of the spring's static tension, so neither appears.")
    m_eq = q.step("m_eq", m + J / r**2, "kg", "equivalent mass at the load")
    omega_n, f_n, _ = oscillate(q, m_eq, k, period=r"\tau")

    q.ask(omega_n, 2)
    q.ask(f_n)
    q.mistake(m_eq, m, "The drum's inertia has been left out.")
    q.mistake(m_eq, J / r**2, "The load moves too, so its mass counts as well as the drum's inertia.")
    if not q.symbolic:
        q.mistake(m_eq, m + J / r, "The drum's equivalent mass is its inertia over the square of its radius.")
        _tensions(q, m, k, omega_n)
    q.figure(lambda: _figure(m, label, r, k))


def _drum(q: Worksheet, m: Quantity) -> tuple[Quantity, Quantity, str, str]:
    """Its radius, its inertia, the sentence that states them, and its label."""
    sized = q.sets("r_gyration", "J", "J_as") or (q.sets("d_disc") and q.sets("r"))
    usual = "solid" if q.sets("m_disc", "W_disc", "d_disc") and not sized else "any"
    solid = q.choice("drum", ["any", "solid"], [usual]) == "solid"
    if solid and q.sets("d_disc"):
        d = q.given("d_disc", "m", steps(0.4, 1.2, 0.1), symbol="D")
        r, size = q.step("r", d / 2, "m", "radius of the drum"), "diameter {d_disc=}"
        r.caption = "$r$"
    else:
        r, size = q.given("r", "m", steps(0.2, 0.6, 0.05)), "radius {r=}"
    turns = f"A drum of {size} turns freely on a fixed horizontal axle"
    if solid:
        _, J, label = wheel(q, "solid", r, 0.5 * m, 1.8 * m)
        return r, J, turns + ". It is a uniform solid cylinder of mass {m_disc=}.", label
    shares = 1 / 4, 1 / 3, 1 / 2, 2 / 3, 3 / 4, 3 / 2, 2
    J = ways.inertia(q, round_between(0.25 * m * r**2, 0.9 * m * r**2), multiples=shares)
    return r, J, turns + ", about which its moment of inertia is {J=}.", J.label


def _tensions(q: Worksheet, m: Quantity, k: Quantity, omega_n: Quantity) -> None:
    sag = float(m * q.g / k)
    X = q.given("X", "mm", round_between(0.2 * sag, 0.5 * sag))
    q.require(sag > X, "the belt would go slack, so 'X' must be less than the spring's static stretch")
    q.text("The load is pulled down by {X=} and released from rest.")
    q.note(
        "In equilibrium the tension all along the belt is the load's weight. Between the drum and the "
        "spring, the tension always equals the spring force, which varies by $kX$ either way."
    )
    side = "tension in the belt between the drum and the spring"
    T_max = q.step("T_max", m * q.g + k * X, "N", f"greatest {side}")
    T_min = q.step("T_min", m * q.g - k * X, "N", f"least {side}")
    q.ask(T_max)
    q.ask(T_min)
    change = m * omega_n**2 * X
    q.mistake(T_max, k * X, "The belt also carries the static weight of the load.")
    q.mistake([T_max, T_min], [m * q.g + change, m * q.g - change], "That is the tension on the load's side.")


def _figure(m: Quantity, drum: str, r: Quantity, k: Quantity) -> Figure:
    s, R = Sketch(), 32
    s.circle((0, 0), R, fill="shade")
    s.arc((0, 0), R + 0.6, 0, 180, width=1.6)
    s.line((-R - 0.6, 0), (-R - 0.6, -42), width=1.6)
    s.line((R + 0.6, 0), (R + 0.6, -54), width=1.6)
    s.spring((-R - 0.6, -42), (-R - 0.6, -98), k.label, "left")
    s.ground((-R, -98), 40)
    s.arrow((0, 0), polar((0, 0), R, 35), width=0.6)
    s.label(polar((0, 0), R, 35), r.label, "above-right", 5)
    s.label(polar((0, 0), R, 145), drum, "above-left", 5)
    s.pin_support((0, 0))
    hung_block(s, (R + 0.6, -54), m.label)
    return s.figure("A belt runs up from a spring on the floor, over a drum, and down to a hanging load.")
