"""How long a problem takes by hand, from the arithmetic that leads to its answers."""

from collections.abc import Sequence

from vibexam.worksheet.problem import Problem

from .paper import Exam

SECONDS_AN_OPERATION = 10  # to key it in and write it down
MINUTES_TO_SET_OUT = 3  # to read a question, and rule its tables

_FREE = {"number", "given", "constant", "step", "settle", "neg", "abs"}


def operations(problem: Problem) -> int:
    """Those that need a calculator: not adding or multiplying by 0, nor multiplying by 1."""
    nodes = problem.formula
    wanted = {node for part in problem.parts for node in part.nodes}
    count = 0
    for index in reversed(range(len(nodes))):
        node = nodes[index]
        if index in wanted:
            wanted.update(node.args)
            values = [abs(nodes[arg].value) for arg in node.args]
            easy = 0 in values or (node.op == "mul" and 1 in values) or (node.op == "div" and values[1] == 1)
            count += bool(values) and node.op not in _FREE and not easy
    return count


def minutes(problem: Problem) -> float:
    """A question with no arithmetic takes two minutes a mark, and at most ten."""
    if count := operations(problem):
        return MINUTES_TO_SET_OUT + count * SECONDS_AN_OPERATION / 60
    return min(10, 2 * problem.marks)


def exam_minutes(exam: Exam, problems: Sequence[Problem]) -> float:
    """For a whole paper. Where there is a choice of questions, the longest."""
    total = 0.0
    for index, section in enumerate(exam.sections):
        times = [minutes(p) for p, slot in zip(problems, exam.slots, strict=True) if slot.section == index]
        total += sum(sorted(times, reverse=True)[: section.answer_any])
    return total
