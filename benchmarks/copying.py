"""How often the copying check lists an honest student, and how often it finds one who copied.

python benchmarks/copying.py [CLASSES] [STUDENTS]
"""

import sys
from random import Random

from msgspec.structs import replace

from vibexam.exams.bank import Bank
from vibexam.exams.paper import Exam, Paper, Slot, Student, part_labels
from vibexam.marking.attempts import Attempt, Selection
from vibexam.marking.decisions.adjustments import Adjustments
from vibexam.marking.marker import Marker
from vibexam.marking.sample import sample_answers
from vibexam.marking.statistics.copying import Comparison
from vibexam.worksheet.draw import draw
from vibexam.worksheet.problem import Problem
from vibexam.worksheet.request import Request

TEMPLATES = (
    *("transmissibility", "dunkerley-shaft", "stodola-chain", "influence-springs"),
    *("shaft-single-mass", "dunkerley-frequencies", "uniform-beam", "bar-in-tension"),
)
COPIERS = 0.02  # of the class


def one_class(pools: list[list[Problem]], random: Random) -> tuple[int, int, int]:
    """Deal the problems afresh. Returns honest students listed, copiers found, and copiers."""
    dealt = zip(*(random.sample(pool, len(pool)) for pool in pools), strict=True)
    papers = [Paper(Student(str(n)), problems) for n, problems in enumerate(dealt)]
    slots = (
        Slot(n, p.template, p.topic, p.title, part_labels(n, len(p.parts)), tuple(x.marks for x in p.parts))
        for n, p in enumerate(papers[0].problems, 1)
    )
    exam = Exam("Invented", tuple(slots))
    marker, comparison, copied = Marker(exam, Adjustments()), Comparison(exam), {}
    for place, paper in enumerate(papers):
        responses = dict(zip(exam.labels, sample_answers(paper, random), strict=True))
        if place < COPIERS * len(papers):  # three questions from one classmate, to three figures
            source = random.choice(papers[place + 1 :])
            copied[paper.student.id] = source.student.id
            for slot in random.sample(exam.slots, 3):
                for label, part in zip(slot.labels, source.problems[slot.number - 1].parts, strict=True):
                    responses[label] = part.typed(part.values, 3)
        attempt = Attempt(paper.student, paper.student.id, responses)
        selection = Selection(dict.fromkeys(responses, attempt), attempt, [], [])
        comparison.add(paper, marker.script(paper.student, paper, selection))
    listed = {(each.student, each.source) for each in comparison.suspicions()}
    return len({id for id, _ in listed} - copied.keys()), len(listed & copied.items()), len(copied)


def main(classes: int = 20, students: int = 1000) -> None:
    pools = [
        [draw(Bank().get(id), Request("copying", str(n), id), solution=False) for n in range(students)]
        for id in TEMPLATES
    ]
    last_only = [[replace(p, parts=p.parts[-1:]) for p in pool] for pool in pools]
    for name, each in (("whole questions", pools), ("last parts only", last_only)):
        counts = [one_class(each, Random(seed)) for seed in range(classes)]
        honest, found, copiers = map(sum, zip(*counts, strict=True))
        worst = min(caught / of for _, caught, of in counts)
        print(f"{name}: {honest} honest listed; {found} of {copiers} copiers found; worst class {worst:.0%}")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
