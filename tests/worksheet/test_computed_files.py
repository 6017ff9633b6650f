"""Computed questions in TOML, as an instructor writes them."""

import math
import random
from pathlib import Path

import pytest
from PIL import Image

from vibexam.errors import InputError
from vibexam.figures import Figure
from vibexam.jobs.authoring.validate import validate_question
from vibexam.kit import pi, sqrt, steps, template
from vibexam.marking.judging.judge import mark_problem
from vibexam.worksheet.blocks import Equation, Picture, Text
from vibexam.worksheet.draw import draw, work
from vibexam.worksheet.question_files.loading import loads
from vibexam.worksheet.request import Request

FORMULA = "sqrt(rho * g * A / m)"
BUOY = f"""id = "buoy"
topic = "free-vibration"
title = "A buoy"
text = "A buoy of mass {{m}} and cross-section {{A}} floats upright in water of density {{rho}}."
given.m = {{ unit = "kg", from = 20, to = 90, step = 5 }}
given.A = {{ unit = "m^2", from = 0.1, to = 0.3, step = 0.02 }}
given.rho = {{ unit = "kg/m^3", value = 1025 }}

[[step]]
name = "omega_n"
formula = "{FORMULA}"
unit = "rad/s"
title = "natural frequency"
marks = 2
"""
PERIOD = '[[step]]\nname = "T"\nformula = "2 * pi / omega_n"\nunit = "s"\nmarks = 1\n'
MISTAKE = '[[mistake]]\nstep = "omega_n"\nformula = "sqrt(rho * A / m)"\nwhy = "No g."\n'


def loaded(text, file=Path("own.toml")):
    (found,) = loads(text, file)
    return found


def with_formula(formula):
    return BUOY.replace(f'"{FORMULA}"', f"'{formula}'")


def single(formula, unit="", **givens):
    lines = [f"given.{name} = {{ value = {v}, unit = '{u}' }}" for name, (v, u) in givens.items()]
    text = " ".join(f"{{{name}}}" for name in givens)
    step = f"[[step]]\nname = 'y'\nformula = '{formula}'\nunit = '{unit}'\nmarks = 1"
    return "\n".join([f"topic = 'own'\ntext = 'Take {text}.'", *lines, step])


@template("buoy", topic="free-vibration", title="A buoy")
def in_python(q):
    m, A = q.given("m", "kg", steps(20, 90, 5)), q.given("A", "m^2", steps(0.1, 0.3, 0.02))
    rho = q.given("rho", "kg/m^3", [1025])
    q.text("A buoy of mass {m} and cross-section {A} floats upright in water of density {rho}.")
    omega_n = q.step("omega_n", sqrt(rho * q.g * A / m), "rad/s", "natural frequency")
    q.ask(omega_n, 2)
    q.ask(q.step("T", 2 * pi / omega_n, "s"))
    q.mistake(omega_n, sqrt(rho * A / m), "No g.")


@pytest.mark.parametrize(
    "how",
    [
        {},
        {"choice": True},
        {"ask": ["T"]},
        {"given": {"m": "100 lb"}},
        {"ranges": {"m": {"from": "100 kg", "to": "200 kg"}}},
        {"text": ["A float: {m=}, {A=}, {rho=}."]},
        {"units": "US"},
    ],
    ids=str,
)
def test_it_is_the_question_that_python_would_make(how):
    own = loaded(BUOY + PERIOD + MISTAKE)
    for student in "abc":
        mine, theirs = (draw(each, Request("s", student, **how)) for each in (own, in_python))
        assert (mine.statement, mine.solution, mine.given) == (
            theirs.statement,
            theirs.solution,
            theirs.given,
        )
        for a, b in zip(mine.parts, theirs.parts, strict=True):
            assert (a.prompt, a.answer, a.marks, a.options) == (b.prompt, b.answer, b.marks, b.options)


def test_a_mistake_is_named_and_followed_through():
    problem = draw(loaded(BUOY + PERIOD + MISTAKE), Request("s", given={"m": 41, "A": 0.16}))
    assert [mark.verdict for mark in mark_problem(problem, ["6.26", "1.00"])] == ["correct", "correct"]
    first, second = mark_problem(problem, ["2", "3.14"])
    assert "No g." in first.note and second.verdict == "follow_through"


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("-x^2 + 20", 11),
        ("2^x^2", 512),
        ("x ** -1", 1 / 3),
        ("12 / x / 2 * 4 - 1 - 1", 6),
        ("=SQRT(x) * PI()", 3**0.5 * math.pi),
        ("2×x² − √(x)·π", 18 - 3**0.5 * math.pi),
        ("ln(x) + log(x) + log10(1000)", 2 * math.log(3) + 3),
        ("abs(1 - x) * exp(.5e0)", 2 * math.exp(0.5)),
        ("atan(1 / (2 - x))", -math.pi / 4),
        ("atan(x / 3)", math.pi / 4),
        ("atan2(1, 2 - x)", 3 * math.pi / 4),
        ("ceil(x / 2) * 1.87510^2 * sqrt(5) * 3.14159", 2 * 1.8751**2 * 5**0.5 * 3.14159),
    ],
)
def test_a_formula_means_what_it_does_on_paper(formula, expected):
    found, faults = validate_question(single(formula, x=(3, "")), draws=1)
    assert work(found, Request("s")).values["y"] == pytest.approx(expected)
    assert not [fault for fault in faults if "elsewhere" in fault]


@pytest.mark.parametrize(
    ("text", "answer"),
    [
        (single("N / (2 * pi)", "Hz", N=(1500, "rpm")), 25),
        (single("2 * pi * f", "rpm", f=(25, "Hz")), 1500),
        (single("2 * g", "mm", g=(4, "mm")), 8),
        (single("sin(θ) * c * v", "N", theta=(30, "deg"), c=(8, "kNs/m"), v=(1, "mm/s")), 4),
        (single("ρ * A * L", "kg", rho=(5, "kg/m³"), A=(2, "m2"), L=('"300 mm"', "m")), 3),
        (single("x + 5", x=(-2, "")), 3),
    ],
)
def test_units_and_names(text, answer):
    assert draw(loaded(text), Request("s")).parts[0].values == pytest.approx([answer])


def test_a_pinned_value_keeps_the_sign_of_its_range():
    with pytest.raises(InputError, match="more than zero"):
        draw(loaded(BUOY), Request("s", given={"m": -5}))


def test_conditions_redraw_and_refuse_or_warn():
    conditions = 'require = { condition = "m >= 50", why = "it must be heavy" }\n'
    own = loaded(conditions + 'prefer = ["4 < omega_n < 6 and A != 0.2 or m > 1000"]\n' + BUOY)
    for student in range(30):
        worked = work(own, Request("s", str(student)))
        assert worked.given["m"] >= 50 and 4 < worked.values["omega_n"] < 6 and worked.given["A"] != 0.2
    with pytest.raises(InputError, match="it must be heavy"):
        work(own, Request("s", given={"m": 20}))
    assert "4 < omega_n" in draw(own, Request("s", given={"m": 50, "A": 0.3})).warnings[0]


def test_a_bound_is_in_the_unit_of_what_it_bounds():
    text = single("2 * N", "rpm", N=(1, "rpm")).replace("value = 1", "from = 100, to = 2000, step = 100")
    own = loaded("require = ['1100 <= N <= 1300', 'y != 2400']\n" + text)
    drawn = {work(own, Request(str(seed))).given["N"] for seed in range(20)}
    assert {round(N * 30 / math.pi) for N in drawn} == {1100, 1300}


def test_a_mistake_that_pinned_values_rule_out_is_dropped():
    text = single("sqrt(x)", x=(9, "")) + "\n[[mistake]]\nstep = 'y'\nformula = 'sqrt(x - 5)'\nwhy = 'No.'"
    assert draw(loaded(text), Request("s", given={"x": 4})).parts[0].values == (2,)
    with pytest.raises(InputError, match="in the mistake on 'y'"):
        draw(loaded(text.replace("x - 5", "5 - x")), Request("s"))


RIG = r"""topic = "own"
level = 1
text = ["A rig.", '$$m\ddot{x} + kx = 0$$']
picture = "rig.png"
figure = { kind = "oscillator", mass = "m", spring = "k" }
note = "Start from {k=}."
symbols = { m = "kg", k = "N/m" }
given.m = { unit = "kg", values = [2, 5], multiples = [2, 3] }
given.k = { unit = "kN/m", from = 1, to = 9, symbol = 'k_s' }
given.n = { from = 2, to = 4 }
[[step]]
name = "omega"
formula = "n * sqrt(k / m)"
unit = "rad/s"
prompt = "Find {n} times the natural frequency."
note = "It comes to {omega}."
marks = 1
[[step]]
name = "T"
formula = "2 * pi / omega"
unit = "s"
"""


def test_the_rest_of_the_keys(tmp_path):
    Image.new("RGB", (30, 20)).save(tmp_path / "rig.png")
    own, faults = validate_question(RIG, tmp_path / "My rig.toml")
    assert (own.id, own.level, faults) == ("my-rig", 1, [])
    problem = draw(own, Request("s"))
    assert [type(block) for block in problem.statement] == [Text, Equation, Picture, Figure]
    assert problem.given["n"] in (2, 3, 4) and "$k_s$" in problem.solution[1].text
    symbolic = draw(own, Request("s", symbolic=True))
    assert symbolic.parts[0].values == pytest.approx([symbolic.given["n"] / symbolic.given["m"] ** 0.5])
    with pytest.raises(InputError, match=r"step 2 \(T\): it needs 'n'"):
        draw(own, Request("s", ask=["T"]))


def test_quotes_from_word_are_read_and_keep_their_latex():
    curly = (
        BUOY.replace('= "', "= “").replace('"', "”").replace("A buoy of", r"At $\theta = 0$, Jo’s buoy of")
    )
    assert draw(loaded(curly), Request("s")).statement[0].text.startswith(r"At $\theta = 0$, Jo’s buoy")
    three = "note = ‘’’One.\n\nTwo.’’’\n" + BUOY
    assert draw(loaded(three), Request("s")).solution[:2] == (Text("One."), Text("Two."))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (BUOY.replace("{rho}", "{rh}"), r"'text' has \{rh\}.*Did you mean 'rho'"),
        (BUOY.replace("{rho}", "{rho} {omega_n}"), "cannot be printed there"),
        (BUOY.replace("{rho}", "$rho = {rho}$"), r"step 1 \(omega_n\): it needs 'rho'.*outside"),
        (BUOY.replace("marks = 2", ""), "nothing is asked"),
        (BUOY.partition("[[")[0], "nothing is asked"),
        (BUOY.replace("marks = 2", "marks = '2'"), "'marks' must be a number"),
        (BUOY.replace("marks", "mark"), "step 1: there is no key 'mark'.*'marks'"),
        (BUOY.replace("[[step]]", "[[steps]]"), "Did you mean 'step'"),
        (BUOY.replace("[[step]]", "[step]"), "double brackets"),
        (BUOY.replace("given.", "givens."), "Did you mean 'given'"),
        (BUOY + "given.x = { value = 1 }", "above the first"),
        (BUOY + PERIOD.replace("[[step]]", ""), r"own \[\[step\]\] line"),
        (BUOY.replace("to = 90", "to = 10"), "given.m: the range of 'm' is empty"),
        (BUOY.replace("step = 5", "step = 0"), "given.m: .*more than zero"),
        (BUOY.replace("step = 5", "step = 1e-9"), "given.m: .*100,000"),
        (BUOY.replace("value = 1025", "values = []"), "given.rho: .*list of values"),
        (BUOY.replace("1025", "nan"), "given.rho: .*one number"),
        (BUOY.replace("1025", "1025, from = 1"), "given.rho: give one of"),
        (BUOY.replace("from = 20", "form = 20"), "given.m: .*Did you mean 'from'"),
        (BUOY.replace('"kg"', '"kgg/zz"'), "given.m: .*not a known unit"),
        (BUOY.replace('{ unit = "kg/m^3", value = 1025 }', "1025"), "'rho' must be a table"),
        (BUOY.replace('"omega_n"', '"omega n"'), "cannot be a name"),
        (BUOY.replace('"omega_n"', '"m"'), "Rename one"),
        (BUOY + 'symbol = "\\nu"', "single quotes"),
        (BUOY.replace("A buoy of", "$\\theta$"), r"line 4: \\theta is lost"),
        (with_formula("2 * pi / T") + PERIOD, "uses 'T' before it is worked out. Move"),
        (with_formula("sqrt(rho * g * A / M)"), "Did you mean 'm'"),
        (with_formula("sqrt(rho * gA / m)"), r"write g \* A"),
        (with_formula("sqrt(rho g * A / m)"), r"needs a \* between 'sqrt\(rho' and 'g"),
        (with_formula("2m"), r"needs a \*"),
        (with_formula("m(1 + A)"), r"write m \* \("),
        (with_formula("sqr(m)"), "Did you mean 'sqrt'"),
        (with_formula("sqrt(m"), "Pair the brackets"),
        (with_formula("m /"), "stops short"),
        (with_formula("0,5 * m"), "decimal comma"),
        (with_formula("omega_n = m"), "only the right-hand side"),
        (with_formula(r"\sqrt{m}"), "LaTeX"),
        (with_formula("m.real"), "cannot be read from '.real'"),
        (with_formula('open("x")'), "cannot be read"),
        (with_formula("rho * g * A / m"), r"gives 1/s\^2, but its unit is 'rad/s'"),
        (with_formula("sqrt(rho * 9.81 * A / m)"), "must be a given"),
        (with_formula("m + A"), r"combines kg with m\^2"),
        (with_formula("sin(m)"), "takes the sin of kg"),
        (with_formula("2^m"), "must be pure numbers"),
        (with_formula("m * 9^9^9"), "a power outside"),
        (with_formula("1e999"), "Keep to sizes"),
        (with_formula("m+" * 300 + "m"), "over 500 characters"),
        (with_formula("-" * 400 + "m"), "operations deep"),
        (BUOY.replace("rad/s", "Hz"), "has no pi"),
        (single("w / f", w=(9, "rad/s"), f=(2, "Hz")), "has no pi"),
        (single("2 * pi * N / 60", "rad/s", N=(900, "rpm")), "convert rpm with its 60"),
        (single("w * 30 / pi", "rpm", w=(9, "rad/s")), "convert rpm with its 30"),
        (single("k * 1000", "N/m", k=(9, "kN/m")), "convert kN/m"),
        (single("asin(x) * 180 / pi", "deg", x=(0.5, "")), "convert deg"),
        (BUOY + MISTAKE.replace('"omega_n"', '"omega"'), "mistake 1: .*Did you mean 'omega_n'"),
        (BUOY + MISTAKE.replace('why = "No g."', ""), "mistake 1: 'why' is missing"),
        (BUOY + PERIOD.replace("marks = 1", "") + MISTAKE.replace('"omega_n"', '"T"'), "no step with marks"),
        ("require = 'm'\n" + BUOY, "require 1: 'condition' must compare"),
        ("prefer = ['m > A']\n" + BUOY, "prefer 1: 'condition' combines"),
        ("figure = { kind = 'oscillator', mass = 'M', spring = '$k$' }\n" + BUOY, "figure: the label 'M'"),
        ("figure = { kind = 'chain', masses = ['m'], springs = [] }\n" + BUOY, "figure: .*needs 1 springs"),
        ("symbols = { m = 'kg' }\n" + BUOY, "symbols: a formula uses g"),
        ("symbols = { m = 'kg', g = 'm/s^2' }\n" + BUOY, "symbols: no product"),
    ],
    ids=lambda value: value[-24:],
)
def test_a_slip_is_refused_on_loading(text, message):
    with pytest.raises(InputError, match=rf"^own\.toml.*{message}"):
        loaded(text)


def test_an_editor_is_told_of_faults_that_only_a_draw_shows():
    assert validate_question(BUOY).faults == []
    assert validate_question("").template is None
    assert "is taken" in validate_question(BUOY.replace('"buoy"', '"damping-ratio"')).faults[0]
    assert "no valid draw" in validate_question("require = 'm > 100'\n" + BUOY, draws=1).faults[0]
    assert validate_question("note = '$\\nosuch$'\n" + BUOY, draws=1).faults


def test_any_damage_gives_a_question_or_a_message():
    chance, sound = random.Random(1), "prefer = 'm > 1'\n" + BUOY + PERIOD + MISTAKE
    outcomes = set()
    for _ in range(300):
        place = chance.randrange(len(sound))
        text = sound[:place] + chance.choice([*"\"'[]{}()=.,-^*/$\\09 g\n", ""]) + sound[place + 1 :]
        try:
            outcomes.add(bool(draw(loaded(text), Request("s")).parts))
        except InputError:
            outcomes.add(False)
    assert outcomes == {True, False}
