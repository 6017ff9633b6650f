"""The problems on offer in their teaching order, and the links that name them."""

import logging
import re
from collections.abc import Iterable
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from werkzeug.exceptions import InternalServerError, NotFound

from vibexam.errors import InputError
from vibexam.exams.bank import Bank
from vibexam.exams.paper import Exam, Paper
from vibexam.jobs.practising.mock import ready_exams, sitting
from vibexam.jobs.practising.practice import by_topic
from vibexam.jobs.seeds import fresh_seed, practice_seed
from vibexam.worksheet.authoring.template import Template
from vibexam.worksheet.draw import work
from vibexam.worksheet.grid import Grid
from vibexam.worksheet.problem import Problem
from vibexam.worksheet.replays.us_fitness import OnlySI
from vibexam.worksheet.request import Request, Units

FORMS = {"standard": "Numbers", "choice": "Multiple choice", "symbolic": "Symbols"}
_SEED = re.compile(r"[A-Za-z0-9_-]{1,64}")
_ORDER = (
    "free-vibration", "damping", "forced-vibration", "isolation", "harmonics", "transient", "beams",
    "balancing", "whirling", "two-degrees", "torsion", "influence", "modal", "dunkerley", "rayleigh",
    "stodola", "matrix-iteration", "holzer", "continuous",
)  # fmt: skip
# Among templates of one level, these come first.
_OPENERS = {"spring-mass", "damping-ratio", "forced-response", "transmissibility", "single-rotor"}
_KINDS = ("computed", "concept", "written")
_TOPIC_TITLES = {
    "continuous": "Continuous systems",
    "dunkerley": "Dunkerley’s method",
    "harmonics": "Harmonic analysis",
    "holzer": "Holzer’s method",
    "influence": "Influence coefficients",
    "modal": "Modal analysis",
    "rayleigh": "Rayleigh’s method",
    "stodola": "Stodola’s method",
    "transient": "Transient vibration",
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
    """The heading for a topic."""
    return _TOPIC_TITLES.get(topic) or topic.replace("-", " ").capitalize()


def forms(template: Template) -> list[str]:
    """Those in which the template can be practised."""
    offered = {"standard": True, "choice": template.kind == "computed", "symbolic": bool(template.symbols)}
    return [form for form in FORMS if offered[form]]


def _place(template: Template) -> tuple[object, ...]:
    """Topics in teaching order, with an instructor's own last; within each, easiest first."""
    topic = _ORDER.index(template.topic) if template.topic in _ORDER else len(_ORDER)
    kind = _KINDS.index(template.kind)
    return topic, template.topic, template.level, kind, template.id not in _OPENERS, template.id


class Course:
    """The templates of the chosen topics, loaded once. Nothing outside them can be reached."""

    def __init__(self, topics: Iterable[str], banks: Iterable[str | Path]) -> None:
        offered = (each for found in by_topic(Bank(banks), topics).values() for each in found)
        self.templates = {each.id: each for each in sorted(offered, key=_place)}
        self.topics: dict[str, list[Template]] = {}
        for template in self.templates.values():
            self.topics.setdefault(template.topic, []).append(template)
        self.exams = ready_exams(self.topics)
        # Each hint, step and marking needs them again.
        self._drawn = lru_cache(maxsize=512)(self._draw)
        self.sitting = lru_cache(maxsize=128)(self._sitting)

    def following(self, topic: str = "", template: str = "", form: str = "", after: str = "") -> Template:
        """The template that comes `after` another, or else the first; if it can be, one with this form."""
        fitting = [t for t in self.templates.values() if topic in ("", t.topic) and template in ("", t.id)]
        if not fitting:
            raise NotFound
        fitting = [each for each in fitting if form in forms(each)] or fitting
        last = self.templates.get(after)
        return next((each for each in fitting if last and _place(each) > _place(last)), fitting[0])

    def fresh(
        self, topic: str = "", template: str = "", form: str = "", after: str = "", units: Units | None = None
    ) -> Link:
        """A new problem of the `following` template."""
        chosen = self.following(topic, template, form, after)
        return Link(chosen.id, form if form in forms(chosen) else "standard", fresh_seed(), units)

    def problem(self, link: Link) -> Problem:
        """In SI, where its template cannot be set in the link's units."""
        return self._drawn(link)[0]

    def grids(self, link: Link) -> list[Grid]:
        """The tables that the problem offers to be filled in."""
        return self._drawn(link)[1]

    def _draw(self, link: Link) -> tuple[Problem, list[Grid]]:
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
            worked = work(template, request)
            problem = worked.problem()
        except OnlySI:
            return self._drawn(link._replace(units=None))
        except InputError as error:
            _log.error("%s cannot be set: %s", template.id, error)  # its path is for the instructor alone
            raise InternalServerError from None
        grids = [Grid() for _ in worked.sheet.offers]
        for lay_out, grid in zip(worked.sheet.offers, grids, strict=True):
            lay_out(grid)
        return problem, grids

    def _sitting(self, name: str, seed: str, units: Units | None) -> tuple[Exam, Paper]:
        if name not in self.exams or not _SEED.fullmatch(seed):
            raise NotFound
        return sitting(self.exams[name], seed, units or "SI")
