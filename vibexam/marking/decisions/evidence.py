"""What a decision was made on. When that changes, the decision no longer applies."""

from collections.abc import Iterable, Mapping
from typing import Self

from msgspec import Raw, Struct, json

from vibexam.marking.queries import Query, digest
from vibexam.worksheet.problem import Part


class Answer(Struct, frozen=True, array_like=True, omit_defaults=True):
    """An answer as it was handed in."""

    response: str
    key: str = ""  # a digest of what it was marked against; empty if that is not known
    ink: str = ""  # a digest of its picture, if it was handwritten: two writings may be read alike

    @classmethod
    def to(cls, part: Part, response: str, ink: str = "") -> Self:
        return cls(response, digest(part.values, [option.right for option in part.options]), ink)

    def is_still(self, now: "Answer") -> bool:
        return self.response == now.response and self.key in ("", now.key) and self.ink in ("", now.ink)


class Evidence(Struct, omit_defaults=True):
    """Some of what a grading showed of one student."""

    answers: dict[str, Answer] = {}  # by part label
    queries: dict[str, tuple[str, ...]] = {}  # by its own evidence, the parts that each is about

    def about(self, labels: Iterable[str]) -> "Evidence":
        """As far as it concerns these parts; with none, the submission as a whole."""
        wanted = set(labels)
        return Evidence(
            {label: answer for label, answer in self.answers.items() if label in wanted},
            {k: parts for k, parts in self.queries.items() if wanted & set(parts) or not (wanted or parts)},
        )


class Shown(Struct):
    """All that one grading showed, by student. Answers stay encoded, since few are ever wanted again."""

    answers: dict[str, Raw] = {}
    queries: dict[str, dict[str, tuple[str, ...]]] = {}

    def add_answers(self, student: str, answers: Mapping[str, Answer]) -> None:
        self.answers[student] = Raw(json.encode(answers))

    def add_query(self, query: Query, labels: tuple[str, ...]) -> None:
        for student in filter(None, (query.student_id, *query.owners)):
            self.queries.setdefault(student, {})[query.evidence] = labels

    def of(self, student: str) -> Evidence:
        answers = json.decode(self.answers.get(student, b"{}"), type=dict[str, Answer])
        return Evidence(answers, self.queries.get(student, {}))
