"""Every student sits one draw."""

from collections.abc import Iterator
from random import Random

from . import junk, options, slips
from .question import Question
from .scores import Try


def sit(question: Question) -> Iterator[Try]:
    """Each student's luck depends on the template and the seed alone, so any try can be had again."""
    worked = question.worked
    for students in (slips.mistaken, slips.miscopying, slips.closer, junk.junk, junk.guessing):
        yield from students(
            question, Random(f"{worked.template.id}/{worked.request.seed}/{students.__name__}")
        )
    yield from options.reading_options(question)
