"""The named figures stay legible, to scale and within the page, whatever is drawn."""

import math
import os
from random import Random

import msgspec
import numpy as np
import pytest

from vibexam.errors import InputError
from vibexam.figures import (
    Curve,
    Figure,
    Load,
    Mark,
    Section,
    Shaft,
    bars,
    beam,
    chain,
    collisions,
    mode_shapes,
    oscillator,
    pendulum_chain,
    plot,
    rotors,
)
from vibexam.figures.shapes import Ellipse, Label, Line

LINKS = {"fixed-free": 0, "fixed-fixed": 1, "free-free": -1}


def labels(r, symbol, count, unit):
    if r.random() < 0.2:
        return [f"${r.randint(2, 9)}{symbol}$" for _ in range(count)]
    return [f"${symbol}_{{{i + 1}}}$ = {r.choice([2, 45, 0.75, 1250])} {unit}" for i in range(count)]


def system(r, most=12):
    n, ends = r.randint(2, most), r.choice(list(LINKS))
    return n, n + LINKS[ends], ends


def any_chain(r):
    n, links, ends = system(r)
    forces = [r.choice(["", "", "", r"$F_0\sin\omega t$"]) for _ in range(n)] if n < 7 else ()
    return chain(labels(r, "m", n, "kg"), labels(r, "k", links, "kN/m"), ends, forces=forces)


def any_rotors(r):
    n, links, ends = system(r, r.choice([3, 12]))
    shafts = labels(r, "k", links, "kN·m/rad")
    if n < 4 and r.random() < 0.7:
        shafts = [
            [Shaft(d, r.uniform(0.1, 2), r.uniform(30, 120), "750 mm") for d in labels(r, "d", count, "mm")]
            for count in [r.randint(1, 4 // links) for _ in range(links)]
        ]
    return rotors(labels(r, "I", n, "kg·m²"), shafts, ends, inertias=[r.uniform(1, 50) for _ in range(n)])


def any_pendulum(r):
    n, swung = r.randint(1, 6), r.randint(0, 1)
    return pendulum_chain(
        labels(r, "m", n, "kg"),
        labels(r, "l", n, "m"),
        [r.uniform(0.1, 2) for _ in range(n)],
        angles=[swung * r.uniform(-25, 25) for _ in range(n)],
        forces=[r.choice(["", "", "1 N"]) for _ in range(n)],
    )


def any_beam(r):
    places = sorted(r.sample(range(1, 41), r.randint(0, 5)))
    kinds = r.sample(["block", "disc", "force", "station"], r.randint(1, 2))
    loads = [Load(x, t, r.choice(kinds)) for x, t in zip(places, labels(r, "m", 5, "kg"), strict=False)]
    ends = sorted({*places, 40})
    starts = r.choice([[0] * len(ends), [0, *ends[:-1]]])
    shape = r.choice(["solid", "hollow", "rectangle", None])
    return beam(
        r.choice(["simply-supported", "cantilever", "fixed-fixed"]),
        40,
        loads,
        [(a, b, f"{25 * (b - a)} mm") for a, b in zip(starts, ends, strict=True)],
        bearings=r.random() < 0.5,
        distributed=r.choice(["", "$w$ = 1250 N/m"]),
        label=r.choice(["", "$EI$", "$E$ = 200 GPa"]),
        section=shape and Section(shape, "$D$ = 120 mm", "$d$ = 100 mm", r.uniform(0.1, 3)),
        deflection=r.choice([(), [math.sin(math.pi * i / 20) for i in range(21)]]),
    )


def any_oscillator(r):
    return oscillator(
        *labels(r, "m", 1, "kg"),
        *labels(r, "k", 1, "kN/m"),
        r.choice(["", "$c$ = 1250 N·s/m"]),
        force=r.choice(["", r"$F_0\sin\omega t$"]),
        unbalance=r.choice(["", "$me$ = 0.25 kg·m"]),
        base=r.choice(["", r"$y = Y\sin\omega t$"]),
        damper_to=r.choice(["base", "ground"]),
    )


def any_plot(r):
    def ratio(x, zeta):
        return np.sqrt((1 + (2 * zeta * x) ** 2) / ((1 - x**2) ** 2 + (2 * zeta * x) ** 2))

    x, zetas = np.linspace(0, r.uniform(2, 8), 120), [r.uniform(0.02, 0.7) for _ in range(r.randint(1, 3))]
    curves = [Curve(x, ratio(x, z), rf"$\zeta$ = {z:.2f}", z != zetas[0]) for z in zetas]
    marks = [Mark(u, ratio(u, zetas[0]), f"$r$ = {u:.2f}", True) for u in r.sample(list(x), r.randint(0, 3))]
    return plot(curves, "$r$", "Transmissibility", marks, log_y=r.random() < 0.3, ticks=r.random() < 0.8)


def any_modes(r):
    n, links, ends = system(r, r.choice([4, 12]))
    modes = [[r.uniform(-3, 3) for _ in range(n)] for _ in range(r.randint(1, 3))]
    lengths = [r.uniform(0.1, 2) for _ in range(links)] if n < 5 else ()
    return mode_shapes(modes, ends, titles=labels(r, r"\omega", len(modes), "rad/s"), lengths=lengths)


def any_bars(r):
    n = r.randint(1, 30)
    names = r.choice([[str(5 * i) for i in range(n + 1)], [f"Question {i}" for i in range(n)]])
    return bars([r.randint(-2, 9) * r.choice([0, 1, 0.1]) for _ in range(n)], names, "Marks", "Students")


@pytest.mark.parametrize(
    "draw", [any_chain, any_rotors, any_pendulum, any_beam, any_oscillator, any_plot, any_modes, any_bars]
)
def test_nothing_collides(draw):
    for seed in range(int(os.environ.get("FIGURE_DRAWS", "80"))):
        figure = draw(Random(seed))
        assert collisions(figure) == [], seed
        assert figure.description
        assert msgspec.json.decode(msgspec.json.encode(figure), type=Figure) == figure


def texts(figure):
    return [shape.text for shape in figure.shapes if isinstance(shape, Label)]


def test_six_masses_keep_their_values_within_430_points():
    figure = chain(["$m_1$ = 125 kg"] * 6, ["$k_1$ = 1250 kN/m"] * 7, "fixed-fixed")
    assert figure.width <= 430
    assert texts(figure).count("1250 kN/m") == 7


def test_a_stacked_label_keeps_its_equals_sign():
    figure = chain(["$m_1$ = 125 kg"] * 6, ["$k_1$ = 1250 kN/m"] * 7, "fixed-fixed")
    assert texts(figure).count("$k_1$\N{NO-BREAK SPACE}=") == 7


def test_a_forced_mass_keeps_its_coordinate():
    assert {"$x_{1}$", "$x_{2}$", "P", "Q"} <= set(texts(chain(["m", "m"], ["k", "k"], forces=["P", "Q"])))


def test_a_small_step_in_a_shaft_shows():
    figure = rotors(["", ""], [[Shaft(diameter=50), Shaft(diameter=52)]], "free-free")
    thin, thick = (np.ptp([y for _, y in s.points]) for s in figure.shapes if s.fill == "white")
    assert thick > 1.5 * thin


def test_a_section_is_captioned():
    assert "section" in texts(beam("cantilever", 1, section=Section("solid", "$d$")))
    assert "shaft section" in texts(beam("cantilever", 1, bearings=True, section=Section("solid", "$d$")))


def test_stations_and_strings_are_to_scale():
    def centres(figure):
        return [shape.centre for shape in figure.shapes if isinstance(shape, Ellipse)]

    a, b, c = (x for x, _ in centres(beam("cantilever", 4, [Load(x, "", "station") for x in (1, 2, 4)])))
    assert c - b == pytest.approx(2 * (b - a))
    pivot, upper, lower = (y for _, y in centres(pendulum_chain(["", ""], ["", ""], [1, 2])))
    assert upper - lower == pytest.approx(2 * (pivot - upper), abs=0.03)


def test_a_node_divides_the_shaft_as_the_amplitudes_do():
    left, right, node = (
        s.centre[0] for s in mode_shapes([[1, -3]], "free-free").shapes if isinstance(s, Ellipse)
    )
    assert node - left == pytest.approx((right - left) / 4, abs=0.02)


def test_a_curve_is_clipped_and_broken_at_a_pole():
    curve = Curve([-2, -1, -0.01, 0, 0.01, 1, 2], [-0.5, -1, -100, math.nan, 100, 1, 0.5])
    figure = plot([curve], "x", "y", y_limits=(-4, 4), ticks=False, height=100)
    pieces = [shape.points for shape in figure.shapes if isinstance(shape, Line) and shape.stroke == "accent"]
    assert len(pieces) == 2
    assert pieces[1][0][1] - pieces[0][-1][1] == pytest.approx(100, abs=0.05)
    assert texts(figure) == ["x", "y"]


def test_ticks_are_round():
    figure = plot([Curve([0, 0.3], [-0.9, 0.9])], "", "")
    assert {"0.05", "0.15", "0.3", "−1", "−0.5", "0", "1"} <= set(texts(figure))


@pytest.mark.parametrize(
    ("draw", "message"),
    [
        (lambda: chain(["m", "m"], ["k"]), "needs 2 springs"),
        (lambda: chain(["m"], ["k"], "fixed_free"), "Did you mean 'fixed-free'"),
        (lambda: chain([], []), "at least one"),
        (lambda: rotors(["I"], [], "free-free"), "at least one"),
        (lambda: rotors(["I"], [Shaft(length=0)]), "above zero"),
        (lambda: beam("cantilever", 2, [Load(500)]), "off a beam"),
        (lambda: plot([Curve([0, 1], [0, -1])], "", "", log_y=True), "logarithmic"),
        (lambda: mode_shapes([[0, 0]]), "not zero"),
    ],
)
def test_bad_input_is_named(draw, message):
    with pytest.raises(InputError, match=message):
        draw()
