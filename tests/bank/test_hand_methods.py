"""The hand methods set equal and reasonable work, give nothing for nothing, and work what was asked."""

import re
from importlib.resources import files

import numpy as np
import pytest

import vibexam
from tests.references.beam_elements import Beam
from tests.references.chain_matrices import modes, stiffness
from tests.references.hand_chains import starting_vectors
from vibexam.exams.bank import Bank
from vibexam.exams.planning import Planner
from vibexam.exams.timing import exam_minutes, minutes
from vibexam.worksheet.blocks import Heading, Table, Text
from vibexam.worksheet.draw import draw, work
from vibexam.worksheet.request import Request

BANK = Bank()
ENDS = ["fixed-free", "fixed-fixed", "free-free"]


def papers(template, count=8, **request):
    """The worked problems of one class."""
    return [work(BANK.get(template), Request("exam", str(student), **request)) for student in range(count)]


def words(blocks):
    return " ".join(block.text for block in blocks if isinstance(block, Text | Heading))


def wording(paper):
    return words(paper.problem(solution=False).statement)


def dynamic_matrix(m, k):
    return np.linalg.inv(stiffness(k, "fixed-free")) @ np.diag(m)


def trials_needed(D, start, scale):
    """Products with D until no entry changes by more than 1 % of the `scale` of the shape."""
    shape = np.array(start, dtype=float)
    for count in range(1, 50):
        before, shape = shape, D @ shape / (D @ shape)[0]
        if np.all(abs(shape - before) <= 0.01 * scale(abs(shape))):
            return count


def ranges(paper):
    return np.array(re.findall(r"between ([\d.]+)\srad/s and ([\d.]+)", wording(paper)), dtype=float)


@pytest.mark.parametrize(
    ("request_", "trials"),
    [({}, 4), ({"symbolic": True}, 4), ({"ask": ["omega_1"]}, 4), ({"given": {"trials": 3}}, 3)],
)
def test_every_stodola_paper_takes_as_many_trials(request_, trials):
    for paper in papers("stodola-chain", **request_):
        m, k = paper.given["m"], paper.given["k"]
        assert trials_needed(dynamic_matrix(m, k), [1] * len(m), abs) == paper.given["trials"] == trials


def test_pinned_data_takes_the_trials_that_it_needs():
    given = {"m": [20, 2, 2], "k": [9000, 4000, 2000]}
    solution = vibexam.solve("stodola-chain", given)
    assert solution.given["trials"] == trials_needed(dynamic_matrix(*given.values()), [1] * 3, abs) > 5
    assert not solution.warnings
    assert "should take 3 trials" in vibexam.solve("stodola-chain", given | {"trials": 3}).warnings[0]


@pytest.mark.parametrize("symbolic", [False, True])
def test_matrix_iteration_takes_as_many_iterations_and_no_start_passes_for_a_mode(symbolic):
    for paper in papers("matrix-iteration", symbolic=symbolic):
        m, k = paper.given["m"], paper.given["k"]
        first, second = starting_vectors(wording(paper))
        D, shapes, sweep = dynamic_matrix(m, k), modes(m, k)[1], np.eye(3)
        sweep[0] -= m * shapes[0] / m[0]
        assert [trials_needed(D, first, max), trials_needed(D @ sweep, second, max)] == [4, 4]
        for name, start, shape in zip(("mode_1", "mode_2"), (first, second), shapes, strict=False):
            assert not paper.accepts(name, start)
            assert np.all(abs(start - shape)[1:] > 2 * np.array(paper.key(name).tolerances[1:]))


@pytest.mark.parametrize("ends", ENDS)
def test_holzer_gives_ranges_that_hold_one_root_and_give_it_not_away(ends):
    tables = set()
    for paper in papers("holzer-chain", 5, given={"ends": ends}):
        roots = modes(paper.given["m"], paper.given["k"], ends)[0]
        assert len(ranges(paper)) == 2
        for number, (low, high) in enumerate(ranges(paper), 1):
            assert [root for root in roots if low < root < high] == [roots[number - 1]]
            assert not any(
                paper.accepts(f"omega_{number}", [guess]) for guess in (low, (low + high) / 2, high)
            )
        searches = [b for b in paper.problem().solution if isinstance(b, Table) and "Chosen as" in b.header]
        assert all(
            [row[1] for row in each.rows[:3]] == ["Lower end", "Upper end", "Line through 1 and 2"]
            for each in searches
        )
        tables.add(tuple(len(each.rows) for each in searches))
    assert tables in ({(3, 3)}, {(3, 4)})


def test_holzer_gives_no_range_that_would_rule_out_options():
    assert not len(ranges(papers("holzer-chain", 1, choice=True)[0]))
    assert len(ranges(papers("holzer-chain", 1, choice=True, ask=["mode_1"])[0])) == 1


@pytest.mark.parametrize("ends", ENDS)
def test_one_holzer_table_against_the_equations_of_motion(ends):
    for paper in papers("holzer-chain", 2, given={"ends": ends}, ask=["trial_amplitudes", "trial_residual"]):
        m, k, omega = paper.given["m"], paper.given["k"], ranges(paper)[0, 0]
        Z = stiffness(k, ends) - omega**2 * np.diag(m)
        Z, wall = (Z[::-1, ::-1], k[0]) if ends == "fixed-free" else (Z, k[-1])
        x = np.linalg.solve(Z, np.eye(len(m))[-1])  # only the last equation is out of balance
        assert paper.values["trial_amplitudes"] == pytest.approx(x[1:] / x[0])
        assert paper.values["trial_residual"] == pytest.approx(
            (-1 if ends == "free-free" else 1 / wall) / x[0]
        )
        assert paper.key("trial_amplitudes").mistakes
        assert not paper.problem(solution=False).warnings


def test_the_first_trial_and_the_first_iterate():
    chain = {"m": [1, 1, 1], "k": [1, 1, 1]}
    stodola = vibexam.solve("stodola-chain", chain).values
    assert stodola["trial_1"] == pytest.approx([1, 5 / 3, 2])
    assert stodola["omega_trial_1"] == pytest.approx((3 / 14) ** 0.5)
    iteration = vibexam.solve("matrix-iteration", chain).values
    assert iteration["iterate_1"] == pytest.approx([1, 5 / 3, 2])
    assert iteration["sweep_1"] == pytest.approx([-1.8019, -2.2470], abs=1e-4)


@pytest.mark.parametrize("template", ["holzer-chain", "matrix-iteration"])
@pytest.mark.parametrize(("ask", "highest"), [(None, 2), (["omega_1", "mode_1"], 1), (["omega"], 3)])
def test_a_solution_works_what_was_asked(template, ask, highest):
    paper = papers(template, 1, given={"m": [3, 2, 1], "k": [400, 200, 100]}, ask=ask)[0]
    headings = words([block for block in paper.problem().solution if isinstance(block, Heading)])
    assert ["second" in headings, "third" in headings] == [highest > 1, highest > 2]
    assert ("second" in wording(paper)) == (highest > 1)
    assert len(paper.values["omega"]) == len(paper.values["modes"]) == 3


@pytest.mark.parametrize("support", ["cantilever", "simply-supported", "fixed-fixed"])
@pytest.mark.parametrize("self_weight", [False, True])
def test_the_exact_frequency_does_not_pass_for_dunkerleys(support, self_weight):
    for n in (2, 3):
        for paper in papers(
            "dunkerley-shaft", 3, given={"support": support, "self_weight": self_weight, "n": n}
        ):
            L, d, d_i, E, rho, x, m = (paper.given[name] for name in ("L", "d", "d_i", "E", "rho", "x", "m"))
            EI, mu = E * np.pi * (d**4 - d_i**4) / 64, rho * np.pi * (d**2 - d_i**2) / 4
            exact = Beam(support, L, EI, x, mu).frequencies(m)[0]
            assert not paper.accepts("omega_n", [float(f"{exact:.3g}")])
            assert not paper.accepts("f_n", [float(f"{exact / (2 * np.pi):.3g}")])
            (named,) = [each for each in paper.key("omega_n").mistakes if "exact" in each.why]
            assert named.values == pytest.approx([exact], rel=1e-3)


@pytest.mark.parametrize("template", ["stodola-chain", "holzer-chain", "matrix-iteration"])
def test_a_mark_takes_about_two_minutes(template):
    for seed in "abcde":
        problem = draw(BANK.get(template), Request(seed), solution=False)
        assert 1.2 < minutes(problem) / sum(part.marks for part in problem.parts) < 3


@pytest.mark.parametrize("name", ["starter", "quiz", "gate", "mdof-test", "final", "second-course"])
def test_a_ready_exam_fits_its_duration(name):
    planner = Planner(files("vibexam.exams") / "ready" / f"{name}.toml")
    plan = planner.plan("1")
    problems = [
        draw(planner.bank.get(q.template), q.request("1", "a"), solution=False) for q in plan.questions
    ]
    number, unit = plan.exam.duration.split()
    assert exam_minutes(plan.exam, problems) <= int(number) * {"minutes": 1, "hours": 60}[unit]
    assert not any(problem.warnings for problem in problems)
