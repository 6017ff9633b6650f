"""The same seed draws the same paper. Pin a new template, or one changed for a reason, with

python tests/test_golden_draws.py [ID ...]

A key does not show a change to a question's wording or to a mistake's formula, so each has a digest too.
With no ID, that command pins whatever has no pin yet; `--digests` renews every digest and leaves the draws.
"""

import json
import sys
from contextlib import suppress
from hashlib import blake2b
from pathlib import Path

import pytest

from vibexam.errors import InputError
from vibexam.exams.bank import Bank
from vibexam.kit import sqrt, steps, template
from vibexam.worksheet.draw import work
from vibexam.worksheet.replays.stated import strings
from vibexam.worksheet.request import Request

GOLDEN = Path(__file__).parent / "data" / "golden-draws"
DIGESTS = GOLDEN.with_name("golden-digests")
SEEDS = ("1", "2", "midterm")
IDS = [template.id for template in Bank().templates()]


def worked(template, seed, **how):
    return work(template, Request(seed, "007", "1", **how))


def draws(id):
    problems = {seed: worked(Bank().get(id), seed).problem(solution=False) for seed in SEEDS}
    return {
        seed: [problem.given, [part.answer for part in problem.parts if part.kind != "written"]]
        for seed, problem in problems.items()
    }


def every_branch(template):
    """Draws that between them take each option of each choice, and the symbolic form."""
    found = [worked(template, seed) for seed in SEEDS]
    if template.symbols:
        found.append(worked(template, "1", symbolic=True))
    for each in found:  # which grows, as one option may lead to further choices
        for name, options in each.options.items():
            for option in () if isinstance(options, range) else options:
                if not any(other.given.get(name) == option for other in found):
                    with suppress(InputError):  # it needs other pins too
                        found.append(
                            worked(template, each.request.seed, given={**each.request.given, name: option})
                        )
    return found


def wording(draw):
    problem = draw.problem(solution=False)
    parts = [[part.prompt, part.scheme, [option.text for option in part.options]] for part in problem.parts]
    return [list(strings(problem.statement)), parts]


def mistakes(draw):
    """To five figures, which is coarse enough to be the same on every platform."""
    return [
        [slip.why, [f"{value:.4e}" if abs(value) > 1e-13 else "0" for value in slip.replaced.values()]]
        for slip in draw.sheet.slips
    ]


def digest(data):
    return blake2b(json.dumps(data).encode(), digest_size=8).hexdigest()


def digests(template):
    if template.kind != "computed":  # a few draws would deal only some of its statements
        return {"wording": digest(Path(template.source).read_text("utf-8").split())}
    branches = every_branch(template)
    return {read.__name__: digest(list(map(read, branches))) for read in (wording, mistakes)}


@pytest.mark.parametrize("id", IDS)
def test_golden_draws(id):
    assert draws(id) == json.loads((GOLDEN / f"{id}.json").read_text("utf-8"))


@pytest.mark.skipif(not DIGESTS.exists(), reason="no digests are pinned")
@pytest.mark.parametrize("id", IDS)
def test_golden_wording_and_mistakes(id):
    assert digests(Bank().get(id)) == json.loads((DIGESTS / f"{id}.json").read_text("utf-8"))


def test_a_digest_shows_a_change_in_a_branch_that_is_seldom_drawn():
    def digests_of(word="hangs", factor=2):
        @template("spring", topic="test")
        def spring(q):
            rare = q.choice("hanging", [False, True], usual=[False])
            m, k = q.given("m", "kg", steps(2, 40)), q.given("k", "kN/m", steps(1, 90))
            q.text("{m} {verb} on {k}", verb=word if rare else "sits")
            omega = q.step("omega", sqrt(k / m), "rad/s")
            q.ask(omega)
            q.mistake(omega, omega * (factor if rare else 2), "Too high.")

        return digests(spring)

    usual = digests_of()
    for changed, name in ((digests_of(word="stands"), "wording"), (digests_of(factor=3), "mistakes")):
        assert [key for key in usual if usual[key] != changed[key]] == [name]


def test_no_template_is_withdrawn():
    assert {file.stem for file in GOLDEN.iterdir()} <= set(IDS)


def pin(folder, ids, read):
    folder.mkdir(exist_ok=True)
    for id in ids or [id for id in IDS if not (folder / f"{id}.json").exists()]:
        (folder / f"{id}.json").write_text(json.dumps(read(id)) + "\n", "utf-8")


if __name__ == "__main__":
    renew = sys.argv[1:] == ["--digests"]
    if not renew:
        pin(GOLDEN, sys.argv[1:], draws)
    if renew or DIGESTS.exists():
        pin(DIGESTS, IDS if renew else sys.argv[1:], lambda id: digests(Bank().get(id)))
