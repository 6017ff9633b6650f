from collections.abc import Sequence

from vibexam.figures import Figure, Sketch, text_width
from vibexam.kit import Quantity, Worksheet, steps, template, ways
from vibexam.mechanics.springs import in_series

from ._block import block, is_backwards
from ._figures import hung_block
from ._motion import oscillate, weight_for_mass

LAYOUTS = {
    "parallel": "It hangs from the springs, which are side by side.",
    "series": "It hangs from the springs, which are joined end to end.",
    "above-and-below": "It is fixed to both springs: it hangs from the first and stands on the second.",
    "series-pair-beside-third": "It hangs from the first two, which are joined end to end, and also from "
    "the third, which is beside them.",
    "parallel-pair-under-third": "The first two, side by side, join it to a light bar that stays level. "
    "The bar hangs from the third.",
}
SPRINGS = {"above-and-below": 2, "series-pair-beside-third": 3, "parallel-pair-under-third": 3}
ALONE = "It hangs from a light spring of stiffness {k=}."
ADD = "Springs that share one displacement are in parallel, so their stiffnesses add."
INVERT = "Springs that carry the same force are in series, so their flexibilities add, not their stiffnesses."


@template(
    "spring-network",
    topic="free-vibration",
    title="Block on several springs",
    level=1,
    symbols={"m": "kg", "k": "N/m"},
)
def spring_network(q: Worksheet) -> None:
    size = q.pinned_size("k") or q.pinned_size("k_each") or q.pinned_size("n_springs")
    layout = q.choice("layout", list(LAYOUTS), [x for x in LAYOUTS if size in (0, SPRINGS.get(x, size))])
    n = q.count("n", [SPRINGS[layout]] if layout in SPRINGS else [2, 3], k=0, k_each=0, n_springs=0)
    q.require(n == SPRINGS.get(layout, n), f"the layout '{layout}' has {SPRINGS.get(layout)} springs")
    k = ways.stiffnesses(q, steps(3, 30, 0.5), n, multiples=steps(1, 6))
    held = "It is held by light springs of stiffnesses {k=}. " + LAYOUTS[layout] if n > 1 else ALONE
    text = "A block of mass {m=} is guided so that it moves vertically, without friction or tilting. " + held

    stiffness = _combine(q, layout, k)
    m = block(q, text, steps(4, 40), stiffness)
    q.figure(lambda: _figure(layout if n > 1 else "series", k, m))
    q.note(
        "Measure $x$ from equilibrium. The static spring force then cancels the weight, "
        r"and the only unbalanced force on the block is $-k_{\mathrm{eq}}\,x$."
    )
    omega_n, f_n, _ = oscillate(q, m, stiffness)

    q.ask(
        stiffness, 2, r"Find $k_{\mathrm{eq}}$, the stiffness of the equivalent single spring.", usual=n > 1
    )
    q.ask(omega_n)
    q.ask(f_n)
    if is_backwards(q):
        q.ask(m, 2)
    weight_for_mass(q, m)


def _combine(q: Worksheet, layout: str, k: list[Quantity]) -> Quantity:
    """The equivalent stiffness, with its working and its mistakes."""
    value: float
    slips: list[tuple[float, str]]
    if len(k) == 1:
        value, slips = sum(k), []
    elif layout == "series":
        q.note("Every spring carries the same force and their stretches add, so they are in series.")
        value, slips = in_series(k), [(sum(k), INVERT)]
    elif layout == "series-pair-beside-third":
        q.note("The first two springs carry the same force, so they are in series.")
        pair = q.step("k_12", in_series(k[:2]), "kN/m", "stiffness of the first two springs together")
        q.note("That pair and the third spring stretch equally, so they are in parallel.")
        value, slips = pair + k[2], [(sum(k), INVERT), (in_series(k), ADD)]
    elif layout == "parallel-pair-under-third":
        q.note("The first two springs stretch equally, so they are in parallel.")
        pair = q.step("k_12", sum(k[:2]), "kN/m", "stiffness of the first two springs together")
        q.note("That pair and the third spring carry the same force, so they are in series.")
        value, slips = in_series([pair, k[2]]), [(sum(k), INVERT), (in_series(k), ADD)]
    else:
        q.note(
            "Each spring changes in length by as much as the block moves, and each resists the movement. "
            "Their forces add, so they are in parallel."
        )
        value, slips = sum(k), [(in_series(k), ADD)]
    k_eq = q.step("k_eq", value, "kN/m", "equivalent stiffness")
    for wrong, why in slips:
        q.mistake(k_eq, wrong, why)
    return k_eq


def _figure(layout: str, k: Sequence[Quantity], m: Quantity) -> Figure:
    s, n = Sketch(), len(k)
    labels = [each.label if n <= 4 or layout == "series" else f"${each.symbol}$" for each in k]

    def string(x: float, top: float, bottom: float, names: Sequence[str], left: bool = False) -> None:
        pitch = (top - bottom) / len(names)
        for i, name in enumerate(names):
            s.spring((x, top - i * pitch), (x, top - (i + 1) * pitch), name, "left" if left else "right")
            if i:
                s.dot((x, top - i * pitch))

    top, span = 100.0, 40.0
    if layout == "series":
        top, span = min(48 * n, 260), 0
        string(0, top, 0, labels)
    elif layout == "above-and-below":
        top, span = 52, 0
        string(0, top, 0, labels[:1], left=True)
        string(0, -26, -78, labels[1:], left=True)
        s.ground((0, -78), 50)
    elif layout == "series-pair-beside-third":
        string(-20, top, 0, labels[:2], left=True)
        string(20, top, 0, labels[2:])
    elif layout == "parallel-pair-under-third":
        string(-20, 50, 0, labels[:1], left=True)
        string(20, 50, 0, labels[1:2])
        string(0, top, 50, labels[2:])
        s.line((-26, 50), (26, 50), width=2)
    else:
        gap = max(text_width(label) + 19 for label in labels[:-1]) if n > 2 else 40
        top, span = 58, gap * (n - 1)
        for i, label in enumerate(labels):
            string(i * gap - span / 2, top, 0, [label], left=n == 2 and not i)
    s.ceiling((0, top), span + 40)
    hung_block(s, (0, 0), m.label, span + 22)
    return s.figure(f"A block held by {n} springs. {LAYOUTS[layout]}" if n > 1 else "A block on a spring.")
