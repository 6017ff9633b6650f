"""All that a question could ask for. A template may work a result only when the exam asks for it."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from vibexam.errors import InputError
from vibexam.worksheet.draw import Worked, work


class _Noting(list[str]):
    """An `ask` that notes each name that the template looks for in it."""

    def __init__(self, names: list[str]) -> None:
        super().__init__(names)
        self.sought: dict[str, None] = {}

    def __contains__(self, name: object) -> bool:
        self.sought[str(name)] = None
        return super().__contains__(name)


def with_every_result(worked: Worked) -> Iterator[Worked]:
    """This draw and others like it, which between them have every result that could be added to it."""
    asked = [ask.name for ask in worked.asks]
    ask, known = _Noting(asked), {*worked.results, *worked.worded}
    yield worked
    with suppress(InputError):
        work(worked.template, replace(worked.request, ask=ask))
    for name in ask.sought:
        if name not in known:
            with suppress(InputError):
                yield (other := work(worked.template, replace(worked.request, ask=[*asked, name])))
                known.update(other.results)
