"""A student's own numbers."""

import math
from contextlib import nullcontext
from dataclasses import replace

import pytest

from vibexam.jobs.practising.own_numbers import Form, example_value
from vibexam.web.practice.app import create_app

FAN = {"m": "50", "k": "20", "zeta": "0.1", "F_0": "100", "omega": "600"}


@pytest.fixture(scope="module")
def templates(app):
    return app.config["COURSE"].templates


def test_every_template_solves_its_own_example_in_si_or_us_units(templates, monkeypatch):
    monkeypatch.setattr("vibexam.jobs.practising.own_numbers.limited", nullcontext)  # which is slow
    computed = [each for each in templates.values() if each.kind == "computed"]
    for place, template in enumerate(computed):
        units = ("SI", "US")[place % 2]
        form = Form(template, typed := {}, units)
        typed |= {name: example_value(given) for name, given in form.givens.items()}
        outcome = form.solve()
        assert outcome.problem and not outcome.errors, template.id


def test_a_bare_number_is_in_the_unit_shown_and_any_way_may_be_used(templates):
    def frequency(typed):
        return Form(templates["transmissibility"], typed).solve().problem.parts[0].values[0]

    assert frequency(FAN) == pytest.approx(20)
    assert frequency(FAN | {"k_as": "delta_st", "delta_st": "3/4 in"}) == pytest.approx(
        (9.81 / 0.01905) ** 0.5
    )


def test_settings_shape_the_lists(templates):
    typed = {"ends": "fixed-fixed", "n": "2", "m": "1, 1", "k": "100, 100, 100 N/m"}
    parts = Form(templates["holzer-chain"], typed).solve().problem.parts
    assert [parts[0].values[0], parts[2].values[0]] == pytest.approx([10, 10 * math.sqrt(3)])
    assert (
        "Give 2 values" in Form(templates["holzer-chain"], typed | {"ends": "fixed-free"}).solve().errors["k"]
    )


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "Give a value"),
        ("-3", "more than zero"),
        ("3 s", "cannot be measured in 's'"),
        ("1,5", "no comma"),
        ("1e999", "Give a size"),
        ("nan", "one number"),
        ("1" * 301, "too long"),
    ],
)
def test_an_error_is_beside_its_entry(templates, text, message):
    errors = Form(templates["transmissibility"], FAN | {"k": text}).solve().errors
    assert list(errors) == ["k"] and message in errors["k"]


def test_impossible_values_are_tried_once(templates):
    template, calls = templates["log-decrement"], []
    counted = replace(template, build=lambda q: calls.append(q) or template.build(q))
    form = Form(counted, {"x_0": "1", "x_n": "5", "n": "3"})
    calls.clear()
    assert "cannot be used" in form.solve().errors[""] and len(calls) == 1


def test_a_template_that_never_finishes_is_stopped(templates, monkeypatch):
    def build(q):
        m = float(q.given("m", "kg", [1]))
        while m > 1:
            m -= 1
        q.ask(q.step("x", m))

    monkeypatch.setattr("vibexam.jobs.practising.own_numbers._SOLVING", 0.1)
    endless = replace(templates["spring-mass"], build=build)
    assert "cannot be worked" in Form(endless, {"m": "1e19"}).solve().errors[""]


def test_a_setting_left_as_it_was_drops_no_value(templates):
    form = Form(templates["dunkerley-shaft"], {"hollow": "true"})
    typed = {name: each.chosen for name, each in form.settings.items()}
    typed |= {name: example_value(given) for name, given in form.givens.items()}
    solved = Form(templates["dunkerley-shaft"], typed).solve().problem
    assert solved.given["d_i"] == pytest.approx(float(typed["d_i"]) / 1000)


def test_a_fault_in_a_template_names_no_file(tmp_path):
    (tmp_path / "faulty.py").write_text(
        "from vibexam.kit import template\n"
        "@template('faulty', topic='faults')\n"
        "def faulty(q):\n    n = q.given('n', '', [1])\n    q.ask(q.step('x', n * [2, 3][int(n)]))\n"
    )
    page = create_app(["faults"], [tmp_path]).test_client().get("/solve/faulty?v.n=7&solve=1").text
    assert "cannot be worked" in page and tmp_path.name not in page


def test_text_stays_text_and_a_host_can_turn_it_off(client):
    page = client.get("/solve/transmissibility", query_string={"v.k": '"><i>', "v.m_as": "<i>", "solve": 1})
    assert page.status_code == 200 and "<i>" not in page.text
    without = create_app(["isolation"], solving=False).test_client()
    assert {without.get(each).status_code for each in ("/solve", "/solve/transmissibility")} == {404}
    assert "/solve" not in without.get("/").text + without.get("/problem/transmissibility/standard/a").text
