from vibexam.figures import Figure, Sketch
from vibexam.kit import Worksheet, round_between, steps, template, ways
from vibexam.mechanics.springs import in_series

from ._figures import block_width, hung_block
from ._motion import oscillate, weight_for_mass

SUPPORTS = {
    "cantilever": ("is built in at one end", "its free end"),
    "simply-supported": ("is simply supported at its ends", "its middle"),
}
LAYOUTS = {
    "propped": "A block of mass {m=} is fixed to {place}, where a spring of stiffness {k=} also props it.",
    "hung": "A block of mass {m=} hangs from {place} on a spring of stiffness {k=}.",
}


@template("beam-on-spring", topic="free-vibration", title="A beam and a spring together")
def beam_on_spring(q: Worksheet) -> None:
    support, layout = q.choice("support", list(SUPPORTS)), q.choice("layout", list(LAYOUTS))
    cantilever, propped = support == "cantilever", layout == "propped"
    L = q.given("L", "m", steps(0.6, 0.9, 0.05) if cantilever else steps(1.2, 2, 0.1))
    E = q.given("E", "GPa", (200, 205, 210))
    section = ways.section(q, steps(24, 36))
    I = section.second_moment()
    k_b = q.step("k_b", (3 if cantilever else 48) * E * I / L**3, "kN/m", "stiffness of the beam alone")
    k = ways.stiffness(q, round_between(0.5 * k_b, 1.8 * k_b))
    parallel, series = k_b + k, in_series([k_b, k])
    combined, other = (parallel, series) if propped else (series, parallel)
    least = combined / (2500 if propped else 1200)
    m = ways.mass(q, round_between(least, 2.4 * least))
    q.text(
        f"A uniform, horizontal beam of length {{L=}} and Young's modulus {{E=}} has {section.words}. It "
        f"{SUPPORTS[support][0]}. {LAYOUTS[layout]} The block vibrates vertically. Neglect the mass of the "
        "beam, and treat the block as a particle.",
        place=SUPPORTS[support][1],
    )
    q.figure(lambda: _figure(cantilever, propped, L.label, k.label, m.label))

    reason = (
        "The beam and the spring deflect by the same amount, so they are in parallel."
        if propped
        else "The beam and the spring carry the same force, so they are in series."
    )
    q.note(reason)
    k_eq = q.step("k_eq", combined, "kN/m", "equivalent stiffness at the block")
    omega_n, f_n, _ = oscillate(q, m, k_eq)

    q.ask(k_b, 2, "Find $k_b$, the stiffness of the beam alone where it carries the block.")
    q.ask(k_eq)
    q.ask(omega_n)
    q.ask(f_n)
    q.mistake(k_eq, other, reason)
    q.mistake(k_b, k_b * 16 if cantilever else k_b / 16, "That is the stiffness for other supports.")
    weight_for_mass(q, m)


def _figure(cantilever: bool, propped: bool, length: str, spring: str, mass: str) -> Figure:
    s, span = Sketch(), 130 if cantilever else 180
    x = span if cantilever else span / 2
    s.spring((x, -2), (x, -52), spring, "left" if cantilever else "right")
    s.rod((0, 0), (span, 0))
    if cantilever:
        s.wall((0, 0), 34)
    else:
        s.pin_support((0, -2))
        s.roller_support((span, -2))
    if propped:
        s.block((x, 14), block_width(mass), 24, mass)
        s.ground((x, -52), 36)
    else:
        hung_block(s, (x, -52), mass)
    top = 26 if propped else 4
    s.dimension((0, top), (span, top), length, "above", 10)
    return s.figure(
        "A beam carries a block, and a spring " + ("props it." if propped else "lies between them.")
    )
