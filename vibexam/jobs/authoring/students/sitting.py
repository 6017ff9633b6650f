"""The students sit one draw."""

from collections.abc import Callable, Iterable, Iterator
from random import Random

from . import junk, options, slips
from .question import Question
from .scores import Try

# By the measure that each is there for. Those who slip add to the figures on diagnoses too.
STUDENTS: dict[str, Callable[[Question, Random], Iterator[Try]]] = {
    "mistake": slips.mistaken,
    "miscopy": slips.miscopying,
    "junk": junk.junk,
    "guess": junk.guessing,
    "test_wise": lambda question, _: options.reading_options(question),
    "closer": slips.closer,
}


def sit(question: Question, students: Iterable[str] = STUDENTS) -> Iterator[Try]:
    """A student's luck depends on the template and the seed alone, so any try can be had again."""
    worked = question.worked
    for name in students:
        yield from STUDENTS[name](question, Random(f"{worked.template.id}/{worked.request.seed}/{name}"))
