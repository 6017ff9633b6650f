"""The class report: one page of HTML with no script, that fetches nothing."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from html import escape
from importlib.resources import files
from statistics import fmean, median, stdev

from vibexam.exams.paper import Exam
from vibexam.figures import bars
from vibexam.marking.script import Script
from vibexam.marking.statistics.analysis import Analysis, Attainment, Item, OptionCount
from vibexam.marking.statistics.copying import CHANCE, LEAST_QUESTIONS, Suspicion, odds
from vibexam.units import number_text

from .html import inline
from .svg import svg

_NONE = "–"
_MOST_ROWS = 15  # of mistakes, or of one part's options
_MOST_PAIRS = 200
_FEW = 20  # students: below this, a correlation says little


def report_html(
    exam: Exam,
    scripts: Sequence[Script],
    analysis: Analysis,
    options: Mapping[str, list[OptionCount]],
    suspicions: Sequence[Suspicion],
) -> str:
    """The instructor's report on a marked class, as one self-contained page."""
    sections = {"Marks": _marks(exam, analysis) if analysis.totals else _p("Nobody has marks yet.")}
    if analysis.totals:
        sections |= {
            "Parts": _parts(analysis),
            "Options": _options(exam, options),
            "Mistakes": _mistakes(analysis),
            "Reliability": _reliability(analysis),
            "Attainment": _attainment("Topic", analysis.topics) + _attainment("Outcome", analysis.outcomes),
            "Possible copying": _copying(exam, scripts, suspicions),
        }
    shown = [(title.split()[-1].lower(), title, body) for title, body in sections.items() if body]
    links = "".join(f'<a href="#{id}">{title}</a>' for id, title, _ in shown)
    body = "".join(f'<section id="{id}"><h2>{title}</h2>{body}</section>\n' for id, title, body in shown)
    above = " · ".join(filter(None, (exam.institution, exam.course, exam.date)))
    style = files(__package__).joinpath("report.css").read_text("utf-8")
    return (
        '<!doctype html>\n<html lang="en"><head><meta charset="utf-8">'
        '<meta name="viewport" content="width=device-width, initial-scale=1">'
        f"<title>{escape(exam.title)}: class report</title><style>{style}</style></head>\n"
        f"<body><header>{_p(escape(above), 'above')}<h1>{escape(exam.title)}: class report</h1>"
        f'{_attendance(scripts)}<nav aria-label="Sections">{links}</nav></header>\n<main>{body}</main>'
        "</body></html>\n"
    )


def _p(html: str, kind: str = "note") -> str:
    return f'<p class="{kind}">{html}</p>' if html else ""


def _table(caption: str, columns: Mapping[str, str], rows: Iterable[Sequence[object]]) -> str:
    """`columns` gives each heading its class. The cells are HTML already."""
    head = "".join(f'<th scope="col" class="{kind}">{heading}</th>' for heading, kind in columns.items())
    lines = []
    for first, *rest in rows:
        pairs = zip(list(columns.items())[1:], rest, strict=True)
        cells = "".join(f'<td class="{kind}" data-name="{name}">{cell}</td>' for (name, kind), cell in pairs)
        lines.append(f'<tr><th scope="row">{first}</th>{cells}</tr>')
    return (
        f"<table><caption>{caption}</caption><thead><tr>{head}</tr></thead>"
        f"<tbody>{''.join(lines)}</tbody></table>"
    )


def _fixed(value: float | None, places: int = 2) -> str:
    return _NONE if value is None else f"{round(value, places) + 0.0:.{places}f}".replace("-", "−")


def _short(marks: float) -> str:
    return number_text(round(marks, 2), 6)


def _share(share: float | None, kind: str = "") -> str:
    """A percentage beside its bar."""
    if share is None:
        return _NONE
    bar = (
        f'<span class="bar {kind}" aria-hidden="true"><i style="width:{100 * max(share, 0):.0f}%"></i></span>'
    )
    return f'<span class="share"><span>{_fixed(100 * share, 0)}%</span>{bar}</span>'


def _attendance(scripts: Sequence[Script]) -> str:
    sat = sum(script.total is not None for script in scripts)
    absent, waiting = (sum(s.status == status for s in scripts) for status in ("absent", "review"))
    warning = f"The marks of {waiting:,} of them await review, so these figures may change: see review.csv."
    return _p(f"Students: {sat:,} marked, {absent:,} absent.") + _p(warning if waiting else "", "warning")


def _marks(exam: Exam, analysis: Analysis) -> str:
    totals = analysis.totals
    figures = {
        f"Mean, of {_short(exam.total)}": _fixed(fmean(totals), 1),
        "Median": _short(median(totals)),
        "Standard deviation": _fixed(stdev(totals) if totals[1:] else None, 1),
        "Lowest": _short(min(totals)),
        "Highest": _short(max(totals)),
    }
    tiles = "".join(f"<div><dt>{name}</dt><dd>{value}</dd></div>" for name, value in figures.items())
    tenths = [min(math.floor(10 * total / (exam.total or 1) + 1e-9), 9) for total in totals]
    steps = range(min(0, *tenths), 11)
    counts, edges = [tenths.count(step) for step in steps[:-1]], [number_text(10 * step) for step in steps]
    plot = svg(bars(counts, edges, "Total (%)", "Students", width=300, height=115))
    return f'<div class="spread"><dl>{tiles}</dl><figure>{plot}</figure></div>'


def _remark(item: Item) -> str:
    if item.facility is None:
        return "Not marked yet"
    if item.students >= _FEW and item.discrimination is not None and item.discrimination < 0:
        return "<strong>Check the key</strong>"
    remarks = ["hard"] if item.facility < 0.3 else ["easy"] if item.facility > 0.9 else []
    if item.students >= _FEW and item.discrimination is not None and item.discrimination < 0.2:
        remarks.append("separates little")
    return ", ".join(remarks).capitalize()


def _parts(analysis: Analysis) -> str:
    columns = {"Part": "", "Question": "words", "Marks": "n", "Students": "n", "Blank": "n", "Mean score": ""}
    rows = (
        (
            *(item.label, escape(item.slot.title), _short(item.marks), f"{item.students:,}", item.blank),
            *(_share(item.facility), _fixed(item.discrimination), _remark(item)),
        )
        for item in analysis.items
    )
    return _p(
        "The lower the <em>mean score</em>, the harder the part. <em>Discrimination</em> is the correlation "
        "of a part's marks with the rest of the paper: 0.3 or more is good, and below zero the stronger "
        "students did worse."
        + (" In a class so small it is only a rough guide." if len(analysis.totals) < _FEW else "")
    ) + _table("Difficulty and discrimination", columns | {"Discrimination": "n", "Remark": "remark"}, rows)


def _options(exam: Exam, options: Mapping[str, list[OptionCount]]) -> str:
    titles = {label: slot.title for slot in exam.slots for label in slot.labels}
    tables = []
    for label, counts in options.items():
        shown = sorted(counts, key=lambda each: each.chosen - each.offered if each.right else -each.chosen)
        rows = (
            (
                inline(each.meaning) + (' <span class="tag">right</span>' if each.right else ""),
                *(f"{each.offered:,}", f"{each.chosen:,}"),
                _share(each.chosen / each.offered, "" if each.right else "wrong"),
            )
            for each in counts
            if each in shown[:_MOST_ROWS]
        )
        some = (
            f" (the {_MOST_ROWS} most often misjudged, of {len(counts)})" if len(counts) > _MOST_ROWS else ""
        )
        columns = {"Option": "wide", "Offered": "n", "Chosen": "n", "Share": ""}
        tables.append(_table(f"{label}. {escape(titles[label])}{some}", columns, rows))
    note = "Letters differ from paper to paper, so options are counted by what they mean."
    return _p(note) + "".join(tables) if tables else ""


def _mistakes(analysis: Analysis) -> str:
    rows = [
        (label, inline(why), f"{count:,}", _share(count / len(analysis.totals), "wrong"))
        for label, why, count in analysis.mistakes[:_MOST_ROWS]
    ]
    columns = {"Part": "", "Mistake": "words wide", "Students": "n", "Of the class": ""}
    return _table("The commonest", columns, rows) if rows else _p("No answer matched a known mistake.")


def _reliability(analysis: Analysis) -> str:
    if (alpha := analysis.alpha) is None:
        return _p(
            "Cronbach's α needs three students whose totals differ, and two parts that all of them sat."
        )
    verdict = "high" if alpha >= 0.8 else "fair" if alpha >= 0.6 else "low"
    return _p(f"Cronbach's α is <strong>{_fixed(alpha)}</strong>, which is {verdict}.", "lead") + _p(
        "It tells how consistently the parts rank the students, and is taken over the parts that everyone "
        "has a mark for. Parts of one question tend to stand or fall together, which raises it; "
        "a short paper lowers it."
    )


def _attainment(kind: str, groups: list[Attainment]) -> str:
    columns = {kind: "wide", "Questions": "", "Mean score": "", "Earned half or more": ""}
    rows = [(escape(g.name), _listed(g.questions), _share(g.share), _share(g.reached)) for g in groups]
    return _table("By topic" if kind == "Topic" else "By course outcome", columns, rows) if rows else ""


def _listed(numbers: Iterable[int]) -> str:
    return ", ".join(map(str, numbers))


def _copying(exam: Exam, scripts: Sequence[Script], suspicions: Sequence[Suspicion]) -> str:
    if exam.sets:
        return ""
    names = {script.student.id: escape(f"{script.student.name} ({script.student.id})") for script in scripts}

    def rows() -> Iterator[tuple[str, ...]]:
        for each in suspicions[:_MOST_PAIRS]:
            yield names[each.student], names[each.source], _listed(each.questions), odds(each.chance)

    note = (
        f"A student is listed whose wrong answers to {LEAST_QUESTIONS} or more questions are right for one "
        f"other paper, if fewer than 1 honest class in {1 / CHANCE:.0f} would show any pair as striking. "
        "Swapped papers or a mistyped ID look the same, and the other student may know nothing of it. "
        "It is a reason to ask, not proof, and it changes no mark."
    )
    if not suspicions:
        return _p("Nobody is listed.", "lead") + _p(note)
    columns = {"Student": "", "Right for the paper of": "", "Questions": "", "Odds by chance": ""}
    caption = "Pairs" if len(suspicions) <= _MOST_PAIRS else f"The first {_MOST_PAIRS}; copying.csv has all"
    return _p(note) + _table(caption, columns, rows())
