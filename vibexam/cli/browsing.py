"""The commands that look into the bank: `list`, `catalogue` and `solve`."""

from pathlib import Path
from typing import Annotated, Literal

from typer import Argument, Option

from vibexam.errors import InputError
from vibexam.files import write_atomic

from .options import Banks, Json, Seed
from .terminal import counted, say, say_json, warn

Topic = Annotated[str | None, Option(metavar="T", help="Only this topic.")]
Units = Annotated[str, Option(metavar="SI|US", help="US for inches, pounds and weights.")]


def system(units: str) -> Literal["SI", "US"]:
    """What `--units` said."""
    if units.upper() not in ("SI", "US"):
        raise InputError(f"--units is '{units[:20]}'. Give SI or US.")
    return "US" if units.upper() == "US" else "SI"


def list_templates(topic: Topic = None, banks: Banks = None, as_json: Json = False) -> None:
    """List the templates of the bank."""
    from vibexam.exams.bank import Bank

    templates = Bank(banks or ()).templates(topic)
    if as_json:
        fields = ("id", "topic", "title", "level", "kind")
        say_json([{f: getattr(t, f) for f in fields} | {"symbolic": bool(t.symbols)} for t in templates])
        return
    width = max(len(template.id) for template in templates)
    for name in dict.fromkeys(template.topic for template in templates):
        say(name)
        for each in (template for template in templates if template.topic == name):
            form = "symbolic too" if each.symbols else "" if each.kind == "computed" else each.kind
            say(f"  {each.id:<{width}}  level {each.level}  {each.title}{f' ({form})' if form else ''}")
    say(f"\n{counted(len(templates), 'template')}. 'vibexam catalogue' shows a sample of each.")


def catalogue(
    out: Annotated[Path, Option(metavar="FILE", help="Where to write it.")] = Path("output", "catalogue.pdf"),
    topic: Topic = None,
    banks: Banks = None,
    units: Units = "SI",
) -> None:
    """Make a PDF with a sample of every template."""
    from vibexam.exams.bank import Bank
    from vibexam.jobs.authoring.catalogue import catalogue

    _check_pdf_name(out)
    templates = Bank(banks or ()).templates(topic)
    write_atomic(out, catalogue(templates, system(units)))
    say(f"Wrote {out}: {counted(len(templates), 'template')}, each with its givens, results and a sample.")


def solve(
    template: Annotated[str, Argument(metavar="TEMPLATE", help="An id from 'vibexam list'.")],
    values: Annotated[
        list[str] | None,
        Argument(metavar="[NAME=VALUE]...", help='Such as m=1,2,3 or "k=2.5 kN/m". A bare number is SI.'),
    ] = None,
    seed: Seed = None,
    symbolic: Annotated[bool, Option("--symbolic", help="Work it in symbols.")] = False,
    units: Annotated[str, Option(metavar="SI|US", help="By default, those that your values are in.")] = "",
    pdf: Annotated[Path | None, Option(metavar="FILE", help="Also write it as a PDF.")] = None,
    banks: Banks = None,
    as_json: Json = False,
) -> None:
    """Work a problem with your own numbers.

    What you do not give is drawn.
    """
    from vibexam.jobs.authoring.solve import solve

    from .worked import lines

    given = _given(values or [])
    solution = solve(
        template, given, seed, symbolic=symbolic, units=system(units) if units else None, banks=banks or ()
    )
    if pdf:
        from vibexam.documents.printing import problems_pdf

        _check_pdf_name(pdf)
        write_atomic(pdf, problems_pdf("Worked solution", [solution.problem]))
    if as_json:
        say_json({key: getattr(solution, key) for key in ("template", "seed", "given", "values", "warnings")})
        return
    say("\n".join(lines(solution.problem)))
    if drawn := [name for name in solution.given if name not in given]:
        say(f"\nNot given, so drawn or inferred: {', '.join(drawn)}.")
    say(f"To see this again, add --seed {solution.seed}")
    if pdf:
        say(f"Wrote {pdf}.")
    for warning in solution.warnings:
        warn(f"{warning}.")


def _given(values: list[str]) -> dict[str, str]:
    given = {}
    for text in values:
        name, equals, value = (each.strip() for each in text.partition("="))
        if not (name and equals):
            raise InputError(f"'{text[:40]}' is not NAME=VALUE. Quote a value with a space: \"k=2.5 kN/m\".")
        if name in given:
            raise InputError(f"'{name}' is given twice. For a list, write {name}=1,2,3.")
        given[name] = value
    return given


def _check_pdf_name(path: Path) -> None:
    """A slip on the command line should not put a PDF in place of an exam file."""
    if path.is_file() and path.suffix.lower() != ".pdf":
        raise InputError(f"{path} is there already, and is not a PDF. Give a name that ends in .pdf.")
