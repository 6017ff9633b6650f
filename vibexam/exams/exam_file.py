"""The exam file: its keys, and what each may hold."""

import datetime
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Annotated, Any, Literal, Self

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, ValidationError, model_validator
from pydantic_core import ErrorDetails

from vibexam.errors import InputError, suggest
from vibexam.markup import unpaired
from vibexam.worksheet.question_files.toml_text import parsed, text_of

from .moments import moment

MOST_BYTES = 200_000
MOST_QUESTIONS = 200
WIDEST_TOLERANCE = 0.2
_NUMBER = r"\s*(\d{1,9}(?:[.,]\d+)?|\.\d+)\s*"
_MONTHS = "January February March April May June July August September October November December"


def _fraction(value: object) -> float | None:
    """The size of `0.25`, `"25%"` or `"1/4"`."""
    if isinstance(value, str) and (match := re.fullmatch(rf"±?{_NUMBER}(?:(%)\s*|/{_NUMBER})?", value)):
        top, bottom = (float(text.replace(",", ".")) for text in (match[1], match[3] or "1"))
        return top / (100 if match[2] else bottom) if bottom else None
    return value if isinstance(value, int | float) and not isinstance(value, bool) else None


def _share(value: object) -> float:
    share = _fraction(value)
    if share is None or not 0 <= share <= 1:
        raise ValueError(
            f'{_shown(value)} is not a share of the marks. Give 0 to 1, like 0.5, "25%" or "1/3".'
        )
    return float(share)


def _tolerance(value: object) -> object:
    size = _fraction(value)
    if value == "derived" or (size is not None and 0 < size <= WIDEST_TOLERANCE):
        return size or value
    if size is not None and 0 < size <= 100 * WIDEST_TOLERANCE and not isinstance(value, str):
        raise ValueError(f'{size:g} could be a percentage or a fraction. Write "{size:g}%" if that is meant.')
    raise ValueError(
        f'{_shown(value)} is not a tolerance. Give more than 0 and up to 20 %, like "2%" or 0.02.'
    )


def _words(value: object) -> object:
    return " ".join(value.split()) if isinstance(value, str) else value


def _date(value: object) -> object:
    if not isinstance(value, datetime.date):
        return _words(value)
    time = f", {value:%H:%M}" if isinstance(value, datetime.datetime) else ""
    return f"{value.day} {_MONTHS.split()[value.month - 1]} {value.year}{time}"


def _deadline(value: object) -> datetime.datetime:
    if isinstance(value, datetime.date | str) and (found := moment(str(value))):
        return found
    raise ValueError(f"{_shown(value)} is not a time. Write it like 2027-03-01T12:00:00.")


def _wording(value: object) -> object:
    """Paragraphs, parted by blank lines."""
    if not isinstance(value, str):
        return value
    if re.search(r"[\t\b\f\r]\w|\$[^$\s]*\n\w[^$\n]*\$", value):
        raise ValueError("a backslash is lost in double quotes. Put text that has one in 'single quotes'.")
    if sign := unpaired(value):
        raise ValueError(
            f"it has a {sign} without its pair. Close it, or write \\{sign} for the sign itself."
        )
    return re.split(r"\n\s*\n", value.strip())


def _listed(value: object) -> object:
    return value if isinstance(value, list) else [value]


def _whole(value: object) -> object:
    """A whole number does for text."""
    return str(value) if type(value) is int else value


def _lines(value: object) -> object:
    return [line for line in value.splitlines() if line.strip()] if isinstance(value, str) else value


def _one_of(*options: str | int) -> BeforeValidator:
    """Letter case and stray spaces do not count."""

    def pick(value: object) -> str | int:
        for option in options:
            if str(value).strip().lower() == str(option).lower():
                return option
        raise ValueError(f"it cannot be {_shown(value)}. {suggest(value, options)}")

    return BeforeValidator(pick)


def _shown(value: object) -> str:
    return repr(value[:40]) if isinstance(value, str) else str(value).lower()[:40]


Words = Annotated[str, BeforeValidator(_words), Field(max_length=200)]
Tag = Annotated[str, BeforeValidator(_words), Field(max_length=24)]
Paragraph = Annotated[str, BeforeValidator(_words), Field(max_length=2000)]
Share = Annotated[float, BeforeValidator(_share)]
Tolerance = Annotated[float | Literal["derived"], BeforeValidator(_tolerance)]
Count = Annotated[int, Field(ge=1, le=MOST_QUESTIONS)]


class _Table(BaseModel):
    model_config = ConfigDict(extra="forbid", strict=True, frozen=True, allow_inf_nan=False)


class QuestionTable(_Table):
    """A `[[question]]`: `count` questions alike."""

    template: Words = ""
    topic: Words = ""
    kind: Annotated[str, _one_of("computed", "concept", "written")] = "computed"
    level: Annotated[list[Annotated[int, _one_of(1, 2, 3)]], BeforeValidator(_listed)] = []
    count: Count = 1
    marks: Annotated[float, Field(ge=0.01, le=1000)] | None = None
    given: dict[str, Any] = {}
    ask: Annotated[list[Words], BeforeValidator(_listed), Field(min_length=1)] | None = None
    range: dict[str, Any] = {}
    text: Annotated[list[Paragraph], BeforeValidator(_wording), Field(min_length=1)] = []
    format: Annotated[str, _one_of("numeric", "choice", "symbolic")] = "numeric"
    symbolic: bool = False
    tolerance: Tolerance | None = None
    negative: Share | None = None
    outcome: Tag = ""
    bloom: Tag = ""

    @model_validator(mode="after")
    def _one_source(self) -> Self:
        if bool(self.template) == bool(self.topic):
            raise ValueError("give either 'template' or 'topic'. 'vibexam list' shows both.")
        keys, owner = (
            (("kind", "level"), "topic") if self.template else (("given", "ask", "range", "text"), "template")
        )
        for key in self.model_fields_set.intersection(keys):
            raise ValueError(f"'{key}' goes only with '{owner}'. Delete it, or name a {owner} instead.")
        for name in self.given.keys() & self.range.keys():
            raise ValueError(f"'{name}' is in both 'given' and 'range'. Delete one.")
        if self.range and self.in_symbols:
            raise ValueError(
                "the symbolic form has no ranges. Delete 'range', or pin multiples with 'given'."
            )
        if self.text and not self.text[0]:
            raise ValueError("'text' is empty. Write the question, or delete the key.")
        return self

    @property
    def in_symbols(self) -> bool:
        return self.symbolic or self.format == "symbolic"


class SectionTable(_Table):
    title: Words = ""
    instructions: Paragraph = ""
    answer_any: Count | None = None
    question: list[QuestionTable] = []

    @model_validator(mode="after")
    def _enough(self) -> Self:
        count = sum(question.count for question in self.question)
        if not count:
            raise ValueError("it has no questions. Under a [[section]], head each one [[section.question]].")
        if (self.answer_any or 0) > count:
            raise ValueError(f"answer_any is {self.answer_any}, of only {count}. Lower it, or add questions.")
        return self


class ExamFile(_Table):
    title: Annotated[Words, Field(min_length=1)]
    course: Words = ""
    institution: Words = ""
    date: Annotated[str, BeforeValidator(_date), Field(max_length=200)] = ""
    duration: Words = ""
    instructions: Annotated[list[Paragraph], BeforeValidator(_lines), Field(max_length=40)] = []
    page: Annotated[Literal["A4", "Letter"], _one_of("A4", "Letter")] = "A4"
    units: Annotated[Literal["SI", "US"], _one_of("SI", "US")] = "SI"
    fillable: bool = False
    scannable: bool = False
    working_pages: Annotated[int, Field(ge=0, le=40)] = 0
    id_digits: Annotated[int, Field(ge=1, le=12)] = 10
    logo: Annotated[str, Field(max_length=1000)] = ""
    working_space: bool = False
    anonymous: bool = False
    large_print: Annotated[list[Annotated[Words, BeforeValidator(_whole)]], BeforeValidator(_listed)] = []
    formula_sheet: bool = False
    seed: Annotated[Words, BeforeValidator(_whole)] | None = None
    banks: Annotated[list[str], BeforeValidator(_listed)] = []
    tolerance: Tolerance = "derived"
    follow_through: Share = 1.0
    mistake_credit: Share = 0.0
    negative: Share = 0.0
    decimal_mark: Annotated[Literal[".", ","], _one_of(".", ",")] = "."
    attempt: Annotated[Literal["latest", "first", "best"], _one_of("latest", "first", "best")] = "latest"
    deadline: Annotated[datetime.datetime | None, BeforeValidator(_deadline)] = None
    late_penalty: Share = 0.0
    question: list[QuestionTable] = []
    section: list[SectionTable] = []

    @model_validator(mode="after")
    def _one_place_to_answer(self) -> Self:
        if self.scannable and self.fillable:
            raise ValueError("answers go on a scannable sheet or in a fillable paper, not both. Delete one.")
        if self.working_pages and not self.scannable:
            raise ValueError("working_pages follow the answer sheet. Add scannable = true, or delete it.")
        return self

    @model_validator(mode="after")
    def _has_questions(self) -> Self:
        if self.late_penalty and not self.deadline:
            raise ValueError("late_penalty needs a deadline. Add a line like deadline = 2027-03-01T12:00:00.")
        if self.question and self.section:
            raise ValueError("with sections, every question is in one. Write [[section.question]] for each.")
        count = sum(table.count for _, _, table in self.tables())
        if not count:
            raise ValueError('there are no questions. Add [[question]], and under it template = "...".')
        if count > MOST_QUESTIONS:
            raise ValueError(f"there are {count:,} questions. Set at most {MOST_QUESTIONS}.")
        return self

    def tables(self) -> Iterator[tuple[str, int, QuestionTable]]:
        """Each `[[question]]`, with what a message calls it and the index of its section."""
        for number, table in enumerate(self.question, 1):
            yield f"question {number}", 0, table
        for index, section in enumerate(self.section):
            for number, table in enumerate(section.question, 1):
                yield f"section {index + 1}, question {number}", index, table


def read_toml(path: Path) -> dict[str, Any]:
    """The exam file's data, unchecked."""
    text = text_of(path, "an exam file", MOST_BYTES, "Check the path, or start one with 'vibexam init'.")
    return parsed(path, text)[0]


def read_exam_file(path: Path) -> ExamFile:
    """Read and check it. An error names each key that is at fault."""
    try:
        return ExamFile.model_validate(read_toml(path))
    except ValidationError as error:
        # A misspelt key also makes the real one missing, and says more.
        found = sorted(error.errors(), key=lambda each: each["type"] != "extra_forbidden")
        lines = [f"{path}{_where(each)}: {_cause(each)}" for each in found[:10]]
        raise InputError("\n".join(lines)) from None


def _where(error: ErrorDetails) -> str:
    return "".join(f" {step + 1}" if isinstance(step, int) else f", {step[:40]}" for step in error["loc"])


def _cause(error: ErrorDetails) -> str:
    value, limit = _shown(error["input"]), next(iter(error.get("ctx", {}).values()), "")
    key = next((step for step in reversed(error["loc"]) if isinstance(step, str)), "")
    if error["type"] == "extra_forbidden":
        return _unknown(error["loc"])
    if key in ("question", "section") and error["type"] in ("list_type", "model_type"):
        return f"head each {key} with double brackets, as [[{key}]]."
    example = {"duration": '"90 minutes"', "logo": '"crest.png"'}.get(key, f'"{value}"')
    return {
        "value_error": str(limit),
        "missing": f'it is missing. Add a line like {key} = "Midterm" at the top.',
        "string_type": f"it must be text. Put it in quotes, like {example}.",
        "int_type": f"it must be a whole number with no quotes, not {value}.",
        "float_type": f"it must be a number with no quotes, not {value}.",
        "bool_type": f"it must be true or false with no quotes, not {value}.",
        "list_type": 'it must be a list, like ["one", "another"].',
        "dict_type": 'it must be a table, like { m = "2.5 kg", n = 3 }.',
        "greater_than_equal": f"it is {value}. Give at least {limit}.",
        "less_than_equal": f"it is {value}. Give at most {limit}.",
        "string_too_long": f"it is too long. Keep to {limit} characters.",
        "too_short": "it is empty. Fill it in.",
    }.get(error["type"], f"{error['msg']}.")


def _unknown(place: tuple[int | str, ...]) -> str:
    key, parent = str(place[-1]), place[-3] if len(place) > 2 else ""
    tables: dict[object, type[_Table]] = {"question": QuestionTable, "section": SectionTable}
    if parent == "question" and len(place) > 3 and key in SectionTable.model_fields:
        return "this key belongs to the section or the exam. Move it above the first question."
    if parent and key in ExamFile.model_fields:
        return f"this key is for the whole exam. Move it above the first [[{place[0]}]]."
    if key in QuestionTable.model_fields:
        return "this key belongs to a question. Move it under the question's own heading."
    if key in SectionTable.model_fields:
        return "this key belongs to a section. Add [[section]] above it, and write [[section.question]]."
    return f"there is no such key. {suggest(key.lower(), tables.get(parent, ExamFile).model_fields)}"
