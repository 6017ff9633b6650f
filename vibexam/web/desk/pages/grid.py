"""The grid for typing answers from paper. Each cell is saved as it is left."""

from flask import redirect, render_template, request, url_for
from werkzeug.wrappers import Response

from vibexam.exams.paper import Student
from vibexam.jobs.collecting.typed import NAME, TypedAnswers
from vibexam.jobs.collecting.uploads import submissions

from ..frame import entry, exam_routes, inside
from ..marking import issued

routes = exam_routes("grid")
_PAGE = 50  # students


@routes.get("/")
def page() -> str:
    """The grid."""
    record, rows = issued(), _typed().rows()
    students = record.students
    if record.exam.sets:  # the newest first
        students = [Student(id, cells["name"]) for id, cells in reversed(rows.items())]
    wanted = request.args.get("find", "").strip().casefold()
    students = [each for each in students if wanted in f"{each.id} {each.name}".casefold()]
    start = max(request.args.get("start", 0, type=int), 0)
    parts = {label: part for label, _, part in record.paper(record.students[0].id, printed=False).parts()}
    return render_template(
        "collect/grid.html",
        record=record,
        parts={label: part for label, part in parts.items() if part.kind != "written"} or parts,
        students=students[start : start + _PAGE],
        rows=rows,
        start=start,
        size=_PAGE,
        count=len(students),
    )


@routes.post("/cell")
def cell() -> dict[str, str]:
    """Keep one typed answer."""
    return {"text": _typed().enter(*(request.form[name] for name in ("student", "label", "was", "text")))}


@routes.post("/student")
def student() -> Response:
    """Add a student to an exam in sets."""
    id = _typed().enrol(*(request.form.get(name, "") for name in ("student", "name", "set")))
    return redirect(url_for(".page", student=id))


def _typed() -> TypedAnswers:
    inside(submissions(entry().folder) / NAME)
    return TypedAnswers(entry().folder, issued())
