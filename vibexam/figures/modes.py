"""Mode shapes as elastic lines."""

from collections.abc import Sequence
from itertools import pairwise

from vibexam.errors import InputError
from vibexam.figures.axes import numeral
from vibexam.figures.drawing import THIN
from vibexam.figures.geometry import Box, between
from vibexam.figures.lettering import text_width
from vibexam.figures.shapes import Figure, Point
from vibexam.figures.sketch import Sketch
from vibexam.figures.spacing import Ends, check_count, check_positive, fixed_ends, label_row, listed, shares

RISE = 26  # the largest amplitude of each mode, in points


def mode_shapes(
    modes: Sequence[Sequence[float]],
    ends: Ends = "fixed-free",
    *,
    titles: Sequence[str] = (),
    stations: Sequence[str] = (),
    lengths: Sequence[float] = (),
    node: str = "node",
) -> Figure:
    """One elastic line under another; each mode lists its amplitudes from the left, without the fixed ends.

    `lengths` has one entry for each spring or shaft. `stations` names the bodies and `node` labels each node.
    """
    left, right = fixed_ends(ends)
    rows = [[float(amplitude) for amplitude in mode] for mode in modes]
    if not rows or not all(any(row) for row in rows):
        raise InputError("The figure needs one mode or more, each with an amplitude that is not zero.")
    n = len(rows[0])
    links = n - 1 + left + right
    check_count("lengths", lengths := list(lengths) or [1.0] * links, links)
    check_count("titles", titles := titles or [""] * len(rows), len(rows))
    check_count("stations", stations := stations or [str(i + 1) for i in range(n)], n)
    check_positive("lengths", lengths)
    beside = max(map(text_width, titles)) < 95 and n < 8
    total = min(280 if beside and any(titles) else 370, 100 + 60 * links)
    gaps = shares(lengths, total, 14)
    xs = [sum(gaps[:i]) for i in range(links + 1)]
    s, top = Sketch(), 0.0
    for row, title in zip(rows, titles, strict=True):
        check_count("amplitudes in each mode", row, n)
        if title and not beside:
            s.label((-8, top), title, "below-right", 0)
            top = s.bounds().bottom - 2
        peak = max(map(abs, row))
        row[:] = [amplitude if abs(amplitude) > 1e-6 * peak else 0.0 for amplitude in row]
        y = top - 18 - RISE * max(0, *row) / peak
        heights = (
            ([0.0] if left else [])
            + [RISE * amplitude / peak for amplitude in row]
            + ([0.0] if right else [])
        )
        if beside:
            s.label((-26, y), title, "left")
        for x, side in ([(0, 180)] if left else []) + ([(total, 0)] if right else []):
            s.wall((x, y), 22, side)
        line = list(zip(xs, heights, strict=True))
        _elastic_line(
            s, line, y, dict(enumerate(row, start=left)), node, Box(-26, top - 150, total + 26, top)
        )
        top = s.bounds().bottom - 4
    names = [((x, top), name) for x, name in zip(xs[left:], stations, strict=False)]
    label_row(s, names, top + 2, "below", (-30, total + 30))
    words = [
        f"{title or 'Amplitudes'}: {', '.join(numeral(a, 3) for a in row)}"
        for title, row in zip(titles, rows, strict=True)
    ]
    return s.figure(f"Mode shapes of a {ends} system. " + " ".join(f"{listed([each])}." for each in words))


def _elastic_line(
    s: Sketch, line: Sequence[Point], y: float, amplitudes: dict[int, float], node: str, room: Box
) -> None:
    """One mode about the height y. The amplitudes are keyed by their place in the line."""
    points = [(x, y + height) for x, height in line]
    s.line((points[0][0], y), (points[-1][0], y), width=THIN)
    for i in amplitudes:
        s.line((points[i][0], y), points[i], width=THIN, colour="grey")
    s.line(*points, width=1.2, colour="accent")
    nodes = [(between(a, b, a[1] / (a[1] - b[1]))[0], y) for a, b in pairwise(line) if a[1] * b[1] < 0]
    nodes += [points[i] for i, amplitude in amplitudes.items() if amplitude == 0]
    for i in amplitudes:
        s.dot(points[i], "accent")
    for point in nodes:
        s.circle(point, 2.3, fill="white", colour="contrast", width=0.9)
    for i, amplitude in amplitudes.items():
        sides = (90, 135, 45, 270) if amplitude >= 0 else (270, 225, 315, 90)
        s.callout(points[i], numeral(amplitude, 3), sides, size=8.5, within=room)
    if len(nodes) < 4:  # more would crowd the amplitudes, and their rings are plain enough
        for point in nodes:
            s.callout(point, node, (45, 135, 225, 315), size=8, colour="contrast", within=room)
