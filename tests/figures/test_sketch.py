"""The builder, the estimate of a label's width, the collision check and the SVG."""

import math
import re
from pathlib import Path
from xml.etree import ElementTree

import mathra
import pytest
from reportlab.pdfbase.ttfonts import TTFont

import vibexam
from vibexam.documents.svg import svg
from vibexam.errors import InputError
from vibexam.figures import Figure, Sketch, collisions, polar, text_width
from vibexam.figures.geometry import arc_points
from vibexam.figures.shapes import Label, Line
from vibexam.markup import escape

PACKAGE = Path(vibexam.__file__).parent


@pytest.mark.parametrize(
    "part", ["spring", "damper", "rod", "shaft", "dimension", "distributed_load", "arrow"]
)
def test_a_part_clears_its_own_label_at_any_angle(part):
    for angle in range(0, 360, 7):
        s = Sketch()
        getattr(s, part)((0, 0), polar((0, 0), 70, angle), "$k_1$ = 1250 kN/m")
        assert collisions(s.figure("")) == [], angle


def test_a_figure_is_cropped_rounded_and_the_same_from_any_origin():
    def drawn(x, y):
        s = Sketch()
        s.spring((x, y), (x + 50, y + 31), "$k$")
        s.pin_support((x, y), 200)
        return s.figure("")

    figure = drawn(0, 0)
    assert drawn(-1000.123, 77.7) == figure
    values = [
        v for shape in figure.shapes if isinstance(shape, Line) for point in shape.points for v in point
    ]
    assert min(values) == 2
    assert all(v == round(v, 2) for v in values)


def test_bad_sketches_are_named():
    s = Sketch()
    with pytest.raises(InputError, match="empty"):
        s.figure("")
    with pytest.raises(InputError, match="no side 'top'"):
        s.label((0, 0), "a", "top")
    s.line((0, 0), (math.nan, 1))
    with pytest.raises(InputError, match="not finite"):
        s.figure("")


@pytest.mark.parametrize(
    "text", [" = 1250 kN/m", "Residual torque (N·m)", "0.75 kg·m²", "−0.802", "WHIRL, 45°"]
)
def test_text_widths_err_a_little_wide(text):
    true = TTFont("STIX", PACKAGE / "documents/fonts/STIXTwoText-Regular.ttf").stringWidth(text, 9)
    assert true <= text_width(text) <= 1.15 * true


@pytest.mark.parametrize(
    "tex",
    ["k_1", "m_{12}", r"F_0\sin\omega t", r"y = Y\sin\omega t", r"\sqrt{k/m}", r"\frac{l}{2}", "EI", "2m"],
)
def test_formula_widths_err_a_little_wide(tex):
    true = float(ElementTree.fromstring(mathra.tex_to_svg(tex, display=False)).get("viewBox").split()[2])
    assert true <= text_width(f"${tex}$", 1000) <= 1.25 * true


def test_collisions_finds_each_fault():
    label = Label((30, 10), "mass")
    assert "overlap" in collisions(Figure(60, 30, (label, Label((35, 12), "k")), ""))[0]
    assert "crosses" in collisions(Figure(60, 30, (Line(((30, 0), (30, 30))), label), ""))[0]
    assert "leaves" in collisions(Figure(32, 30, (label,), ""))[0]
    assert "wide" in collisions(Figure(451, 30, (label,), ""))[0]


def test_a_line_hidden_by_a_block_is_no_fault_but_a_block_too_small_is():
    for width, faults in (60, 0), (20, 1):
        s = Sketch()
        s.line((0, -40), (0, 40))
        s.block((0, 0), width, 20, "$m$ = 25 kg")
        assert len(collisions(s.figure(""))) == faults


@pytest.mark.parametrize("mathematics", ["$k_1$", r"$\sqrt{k/m}$"])
def test_svg_keeps_text_as_text_and_has_no_ids(mathematics):
    hostile = '</text><script a="1">& {x}_% \\ $ \x00 क'
    s = Sketch()
    s.label((0, 0), mathematics + escape(hostile))
    root = ElementTree.fromstring(svg(s.figure(hostile)))
    assert (root.get("role"), root.get("aria-label")) == ("img", hostile.replace("\x00", " "))
    tags = {element.tag.rpartition("}")[2] for element in root.iter()}
    assert tags <= {"svg", "g", "path", "rect", "text", "tspan"}
    assert ("path" in tags) == ("sqrt" in mathematics)
    assert not any(element.get("id") for element in root.iter())


def test_svg_turns_y_downward():
    assert 'points="1,18 3,16"' in svg(Figure(10, 20, (Line(((1, 2), (3, 4))),), ""))


def test_the_examples_in_the_reference_draw_cleanly():
    page = (Path(__file__).parents[2] / "docs/reference/figures.md").read_text(encoding="utf-8")
    examples = re.findall(r"```python\n(.*?)```", page, re.DOTALL)
    assert len(examples) == 2
    for example in examples:
        exec(example, names := {})
        assert collisions(names["figure"]) == []


def test_an_arc_of_many_turns_keeps_its_ends_and_stays_short():
    points = arc_points((0, 0), 30, 0, 360 * 10**4 + 90)
    assert len(points) < 200 and [*points[0], *points[-1]] == pytest.approx([30, 0, 0, 30], abs=1e-6)
