"""The problems on offer, and the links that name them."""

import logging
import random
import re
from collections.abc import Iterable
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from werkzeug.exceptions import InternalServerError, NotFound

from vibexam.errors import InputError
from vibexam.exams.bank import Bank
from vibexam.jobs.practising.practice import by_topic
from vibexam.jobs.seeds import fresh_seed, practice_seed
from vibexam.worksheet.authoring.template import Template
from vibexam.worksheet.draw import draw
from vibexam.worksheet.problem import Problem
from vibexam.worksheet.replays.us_fitness import OnlySI
from vibexam.worksheet.request import Request, Units

FORMS = {"standard": "Numbers", "choice": "Multiple choice", "symbolic": "Symbols"}
_SEED = re.compile(r"[A-Za-z0-9_-]{1,64}")
_TOPIC_TITLES = {
    "continuous": "Continuous systems",
    "dunkerley": "Dunkerley’s method",
    "holzer": "Holzer’s method",
    "influence": "Influence coefficients",
    "rayleigh": "Rayleigh’s method",
    "stodola": "Stodola’s method",
    "two-degrees": "Two degrees of freedom",
}
_log = logging.getLogger("vibexam.web")


class Link(NamedTuple):
    """All that decides a problem."""

    template: str
    form: str
    seed: str
    units: Units | None = None


def topic_title(topic: str) -> str:
    return _TOPIC_TITLES.get(topic) or topic.replace("-", " ").capitalize()


def forms(template: Template) -> list[str]:
    offered = {"standard": True, "choice": template.kind == "computed", "symbolic": bool(template.symbols)}
    return [form for form in FORMS if offered[form]]


class Course:
    """The templates of the chosen topics, loaded once. Nothing outside them can be reached."""

    def __init__(self, topics: Iterable[str], banks: Iterable[str | Path]) -> None:
        self.topics = {topic: found for topic, found in by_topic(Bank(banks), topics).items() if found}
        self.templates = {template.id: template for found in self.topics.values() for template in found}
        self.problem = lru_cache(maxsize=512)(self._problem)  # each hint, step and marking needs it again

    def fresh(
        self, topic: str = "", template: str = "", form: str = "", after: str = "", units: Units | None = None
    ) -> Link:
        """A new problem: if it can be, in this form and not of the template `after`."""
        fitting = [t for t in self.templates.values() if topic in ("", t.topic) and template in ("", t.id)]
        if not fitting:
            raise NotFound
        fitting = [each for each in fitting if form in forms(each)] or fitting
        chosen = random.choice([each for each in fitting if each.id != after] or fitting)
        return Link(chosen.id, form if form in forms(chosen) else "standard", fresh_seed(), units)

    def _problem(self, link: Link) -> Problem:
        template = self.templates.get(link.template)
        if not (template and link.form in forms(template) and _SEED.fullmatch(link.seed)):
            raise NotFound
        request = Request(
            practice_seed(link.seed),
            place="practice",
            choice=link.form == "choice",
            symbolic=link.form == "symbolic",
            units=link.units or "SI",
        )
        try:
            return draw(template, request)
        except OnlySI:
            return self._problem(link._replace(units=None))
        except InputError as error:
            _log.error("%s cannot be set: %s", template.id, error)  # its path is for the instructor alone
            raise InternalServerError from None
