"""Tables filled in by students who work from the printed problem, apart from the solver."""

import re
from itertools import accumulate

import pytest

from vibexam.jobs.practising.tables import check
from vibexam.units import unit
from vibexam.web.practice.course import Link


def three(value):
    return float(f"{value:.3g}")


def size(heading, usual):
    """Of the unit in a row's heading."""
    power = re.search(r"10\^\{(-?\d+)\}", heading)
    named = re.search(r"\((?:\$.*\$ )?([^$]*)\)$", heading)
    return 10.0 ** int(power[1] if power else 0) * (unit(named[1]).factor if named else usual)


def stodola(given, grid, keep):
    """The cells of a later trial, row by row, in the units of the headings."""
    m, k = given.get("m") or given["J"], given["k"]
    force, motion = size(grid.rows[1][0], 1), size(grid.rows[3][0], 1)
    assumed = [three(1 + 0.617 * i) for i in range(len(m))]
    forces = [keep(keep(mass / force) * x) for mass, x in zip(m, assumed, strict=True)]
    totals = [keep(sum(forces[i:])) for i in range(len(m))]
    stretches = [keep(total * force / spring / motion) for total, spring in zip(totals, k, strict=True)]
    moved = list(accumulate(stretches, lambda a, b: keep(a + b)))
    return [assumed, forces, totals, stretches, moved, [keep(y / moved[0]) for y in moved]]


def holzer(given, grid, keep):
    m, k, ends = given.get("m") or given["J"], list(given["k"]), given["ends"]
    m, k = (m[::-1], k[::-1]) if ends == "fixed-free" else (m, k)
    force = size(grid.rows[2][0], 1)
    omega = three(1.13 * (k[0] / m[0]) ** 0.5)
    x, total, columns = 1, -k.pop(0) / force if ends == "fixed-fixed" else 0, []
    for mass, spring in zip(m, [*k, None], strict=False):
        dynamic = keep(mass * keep(omega**2) / force)
        total = keep(total + keep(dynamic * x))
        change = keep(total * force / spring) if spring else 0
        columns.append([x, dynamic, keep(dynamic * x), total, None, change])
        x = keep(x - change)
    return [[omega], *zip(*columns, strict=True), [x]]


def filled(app, template, seed, keep=three, form="standard", units=None):
    course, link = app.config["COURSE"], Link(template, form, str(seed), units)
    (grid,) = course.grids(link)
    rows = (stodola if "stodola" in template else holzer)(course.problem(link).given, grid, keep)
    cells = {
        cell: f"{value:.3g}"
        for (_, entries), values in zip(grid.rows, rows, strict=False)
        for cell, value in zip(entries, values, strict=True)
        if isinstance(cell, int)
    }
    return grid, [cells[place] for place in range(len(grid.cells))]


@pytest.mark.parametrize(
    "template", ["stodola-chain", "stodola-torsional", "holzer-chain", "holzer-torsional"]
)
@pytest.mark.parametrize("form", ["standard", "symbolic"])
def test_careful_tables_pass_and_a_wrong_cell_is_the_first_found(app, template, form):
    for seed in range(3):
        for keep in three, float:  # rounding at every step, or only to write a cell down
            grid, typed = filled(app, template, seed, keep, form)
            assert {each.verdict for each in check(grid, typed)} == {"chosen", "right"}
        for place, cell in enumerate(grid.cells):
            if cell.rule and float(typed[place]):
                wrong = [*typed[:place], str(-float(typed[place]) - 1), *typed[place + 1 :]]
                assert [each.verdict for each in check(grid, wrong)].index("wrong") == place


def test_later_cells_are_judged_from_the_students_own(app):
    slipped = iter([1.1])
    grid, typed = filled(app, "stodola-chain", 0, lambda value: three(value * next(slipped, 1)))
    assert [each.verdict for each in check(grid, typed)].count("wrong") == 1


def test_a_slip_is_named_and_cells_may_be_left_out(app):
    grid, typed = filled(app, "holzer-chain", 0)
    omega, dynamic = map(float, typed[:2])

    def why(value):
        return check(grid, [typed[0], str(value), *typed[2:]])[1].why

    assert "not squared" in why(dynamic / omega)
    assert "power of ten" in why(dynamic * 1000)
    assert "sign" in why(-dynamic)
    assert check(grid, [typed[0], *[""] * (len(typed) - 2), typed[-1]])[-1].verdict == "right"


@pytest.mark.parametrize("text", ["", "0", "1e99", "-1e-99", "<i>", "3 kg", "1/0", "9**9**9"])
@pytest.mark.parametrize("template", ["stodola-chain", "holzer-forced", "holzer-forced-torsional"])
def test_any_text_gets_a_plain_reply(app, client, template, text):
    (grid,) = app.config["COURSE"].grids(Link(template, "standard", "test"))
    reply = client.post(f"/problem/{template}/standard/test/table/0", data={"cell": [text] * len(grid.cells)})
    assert reply.status_code == 200 and not re.search(
        r"<i>|\bnan\b|\binf\b|table is right", reply.json["html"]
    )
