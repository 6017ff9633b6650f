"""Mark by hand: one question at a time, across the class."""

from flask import abort, redirect, render_template, request, url_for
from werkzeug.wrappers import Response

from vibexam.jobs.reviewing.by_hand import Marks, Pile, unmarked
from vibexam.jobs.reviewing.deciding import Decider

from ..frame import Standing, Step, exam_routes, notice
from ..marking import decider, known, picture_links

routes = exam_routes("hand")


def _standing() -> Standing:
    if not (live := known()):
        return Standing()
    if waiting := unmarked(live, live.exam.labels):
        return Standing(f"{len(waiting):,} to mark")
    written = any(part.kind == "written" for _, _, part in live.model.parts())
    return Standing("All marked", True) if written else Standing("Optional")


STEP = Step("Mark by hand", "hand.page", _standing)


@routes.get("/")
def page() -> str:
    """The questions, each with its pile."""
    marking = decider()
    piles = [Pile(marking, slot) for slot in marking.live.record.exam.slots]
    return render_template("hand/page.html", marking=marking, piles=piles)


@routes.get("/<int:number>")
def script(number: int) -> str | Response:
    """One student's answer to a question."""
    marking = decider()
    live, pile = marking.live, _pile(marking, number)
    students = pile.students()
    first = next((id for id in students if id in pile.waiting), students[0] if students else "")
    if not (id := request.args.get("student", first)):
        return redirect(url_for(".page"))
    if id not in live.outcomes:
        abort(404)
    students = students if id in students else [id, *students]
    problem, at = live.paper(id, printed=True).problems[number - 1], students.index(id)
    return render_template(
        "hand/script.html",
        marking=marking,
        pile=pile,
        script=live.outcomes[id].script,
        problem=problem,
        parts=dict(zip(pile.slot.labels, problem.parts, strict=True)),
        solution=pile.solution(id, problem),
        given=pile.given(id),
        pictures=picture_links(live, id),
        students=students,
        at=at,
    )


@routes.post("/<int:number>")
def give(number: int) -> Response:
    """Record the marks, and go on to the next script."""
    marking, form = decider(), request.form
    pile, id = _pile(marking, number), form.get("student", "")
    if id not in marking.live.outcomes:
        abort(404)
    wanted = {
        label: Marks(
            form.get(f"marks-{label}", "").strip(),
            tuple(form.getlist(f"ticks-{label}", type=int)),
            form.get(f"comment-{label}", "").strip(),
        )
        for label in pile.slot.labels
    }
    students = pile.students()
    pile.give(id, form.get("seen", ""), wanted)
    later = students[students.index(id) + 1 :] if id in students else students
    waiting = [each for each in (*later, *students) if each in pile.waiting and each != id]
    if following := waiting or ([] if id in pile.waiting else later):
        return redirect(url_for(".script", number=number, student=following[0]))
    notice(f"That was the last script for question {number}.")
    return redirect(url_for(".page"))


def _pile(marking: Decider, number: int) -> Pile:
    slots = marking.live.record.exam.slots
    return Pile(marking, slots[number - 1]) if 1 <= number <= len(slots) else abort(404)
