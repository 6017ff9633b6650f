"""Items and groups in QTI 1.2, as Canvas itself writes them."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple
from xml.etree.ElementTree import Element

from vibexam.errors import InputError

from .conversion import node

_LONGEST = 16_000  # Canvas replaces a longer question text with an apology
_RESPONSE = "response1"
_FIRST_ID = 1001


class Answering(NamedTuple):
    """How an item is answered and marked."""

    kind: str
    inputs: Sequence[Element] = ()
    conditions: Sequence[Element] = ()
    feedback: Sequence[Element] = ()


class Choice(NamedTuple):
    text: str
    right: bool
    feedback: str = ""


TEXT_ONLY = Answering("text_only_question")


def item(title: str, points: float, text: str, answering: Answering, solution: str = "") -> Element:
    """It has no `ident` until it is put in a quiz."""
    if len(text) > _LONGEST:
        raise InputError(f"its text is over Canvas's {_LONGEST:,} characters. Shorten it, or ask for less.")
    fields = {"question_type": answering.kind, "points_possible": f"{points:g}"}
    metadata = (
        node("qtimetadatafield", node("fieldlabel", k), node("fieldentry", v)) for k, v in fields.items()
    )
    body = [
        node("itemmetadata", node("qtimetadata", *metadata)),
        node("presentation", _material(f"<div>{text}</div>"), *answering.inputs),
    ]
    if answering.inputs:
        score = node("decvar", maxvalue=100, minvalue=0, varname="SCORE", vartype="Decimal")
        always = [_showing("general_fb", node("other"))] if solution else []
        body.append(node("resprocessing", node("outcomes", score), *always, *answering.conditions))
        body += [*([_feedback("general_fb", solution)] if solution else []), *answering.feedback]
    return node("item", *body, title=title)


def group(title: str, points: float, items: Iterable[Element]) -> Element:
    """A section from which each student gets one item."""
    each = node("selection_extension", node("points_per_item", f"{points:g}"))
    selection = node("selection", node("selection_number", "1"), each)
    return node("section", node("selection_ordering", selection), *items, title=title)


def numerical(low: str, high: str) -> Answering:
    """A box for a number, which is right from `low` to `high`."""
    box = node("render_fib", node("response_label", ident="answer1"), fibtype="Decimal")
    ends = node("vargte", low, respident=_RESPONSE), node("varlte", high, respident=_RESPONSE)
    return Answering("numerical_question", [_typed(box)], [_scoring(*ends)])


def essay() -> Answering:
    """A box for an answer that a person marks."""
    box = node("render_fib", node("response_label", ident="answer1", rshuffle="No"))
    return Answering("essay_question", [_typed(box)], [_condition("No", [node("other")])])


def choices(options: Sequence[Choice], several: bool) -> Answering:
    """Options, of which one or `several` are to be chosen."""
    by_id = dict(enumerate(options, _FIRST_ID))
    labels = (node("response_label", _material(each.text), ident=id) for id, each in by_id.items())
    cardinality = "Multiple" if several else "Single"
    buttons = node("response_lid", node("render_choice", *labels), ident=_RESPONSE, rcardinality=cardinality)
    if several:
        ticks = (_is(id) if each.right else node("not", _is(id)) for id, each in by_id.items())
        right = [_scoring(node("and", *ticks))]
    else:
        right = [_scoring(_is(id)) for id, each in by_id.items() if each.right]
    told = {id: each.feedback for id, each in by_id.items() if each.feedback}
    return Answering(
        "multiple_answers_question" if several else "multiple_choice_question",
        [buttons],
        [*(_showing(f"{id}_fb", _is(id)) for id in told), *right],
        [_feedback(f"{id}_fb", text) for id, text in told.items()],
    )


def _material(text: str) -> Element:
    return node("material", node("mattext", text, texttype="text/html"))


def _typed(box: Element) -> Element:
    return node("response_str", box, ident=_RESPONSE, rcardinality="Single")


def _is(id: int) -> Element:
    return node("varequal", str(id), respident=_RESPONSE)


def _condition(goes_on: str, tests: Sequence[Element], *results: Element) -> Element:
    return node("respcondition", node("conditionvar", *tests), *results, **{"continue": goes_on})


def _scoring(*tests: Element) -> Element:
    return _condition("No", tests, node("setvar", "100", action="Set", varname="SCORE"))


def _showing(ident: str, test: Element) -> Element:
    return _condition("Yes", [test], node("displayfeedback", feedbacktype="Response", linkrefid=ident))


def _feedback(ident: str, html: str) -> Element:
    return node("itemfeedback", node("flow_mat", _material(html)), ident=ident)
