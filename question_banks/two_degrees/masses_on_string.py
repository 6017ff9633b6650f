from itertools import accumulate, pairwise

from vibexam.figures import Figure, Sketch, mode_shapes
from vibexam.kit import Quantity, Worksheet, steps, template, ways

from .._chains import in_words, lists, mode_prompt
from .._frequencies import chain_modes


@template(
    "masses-on-string",
    topic="two-degrees",
    title="Masses on a taut string",
    symbols={"m": "kg", "l": "m", "T": "N"},
)
def masses_on_string(q: Worksheet) -> None:
    n = q.count("n", [2], least=2, **lists(m=0), l=1)
    m = ways.masses(q, steps(0.2, 0.8, 0.05), n, multiples=steps(1, 4))
    lengths = q.givens("l", "m", steps(0.3, 0.7, 0.05), n + 1, multiples=steps(1, 3))
    T = q.given("T", "N", steps(150, 600, 10))
    q.text(
        f"A light string is stretched between two walls, at a tension of {{T}}, and carries {in_words(n)} "
        "beads. From left to right, their masses are {m=}, and they divide the string into lengths of {l=}. "
        "The beads vibrate across the string, in one plane, by so little that the tension stays constant. "
        "Ignore gravity."
    )
    q.figure(lambda: _figure(m, lengths))

    q.note(
        "A length whose ends differ in deflection by $y$ slopes by $y/l$, and pulls them together with a "
        "force $Ty/l$ across the string. So each length acts as a spring, in a chain between two walls."
    )
    k = q.step("k", [T / each for each in lengths], "N/m", "stiffnesses of the lengths")
    omegas, modes = chain_modes(q, m, k, "fixed-fixed")
    stations = [f"${each.symbol}$" for each in m]
    titles = ["Mode 1", "Mode 2"]
    q.show(lambda: mode_shapes(modes[:2], "fixed-fixed", titles=titles, stations=stations, lengths=lengths))

    q.ask(k, 1, "Each length acts as a spring across the string. Find their stiffnesses, from left to right.")
    q.ask(omegas[0], marks=2)
    q.ask(omegas[1], marks=1)
    q.ask(modes[0], 1, mode_prompt("lowest"))
    q.mistake(omegas[0], omegas[1], "That is the next natural frequency up. Take the smaller root.")
    q.mistake(k, [2 * each for each in k], "$2T/l$ is for two equal lengths together, one on each side.")


def _figure(m: list[Quantity], lengths: list[Quantity]) -> Figure:
    least = float(sum(lengths)) / (2 * len(lengths))
    drawn = [max(float(each), least) for each in lengths]
    xs = [340 * x / sum(drawn) for x in accumulate([0.0, *drawn])]
    few = len(m) < 3
    s = Sketch()
    s.wall((0, 0), 30, "left")
    s.wall((340, 0), 30, "right")
    s.line((0, 0), (340, 0))
    for x, mass in zip(xs[1:], m, strict=False):
        s.bob((x, 0), mass.label if few else f"${mass.symbol}$", "above", radius=5)
    for (left, right), each in zip(pairwise(xs), lengths, strict=True):
        s.dimension((left, -14), (right, -14), each.label if few else f"${each.symbol}$", "below", 10)
    return s.figure("Beads on a level string between two walls.")
