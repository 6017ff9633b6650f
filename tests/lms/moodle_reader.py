"""Reads Moodle XML by the rules of Moodle's importer, and marks answers as Moodle does. It shares no code
with the exporter."""

import html
import re
from base64 import b64decode
from dataclasses import dataclass, field
from io import BytesIO
from xml.etree import ElementTree

from PIL import Image

OPENING = re.compile(r"\{(\d*):(NUMERICAL|NM|MULTICHOICE\w*|MC\w*|MULTIRESPONSE\w*|MR\w*|SHORTANSWER\w*|SA):")
NUMBER = r"-?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?"
GRADES = [100, 90, 83.33333, 80, 75, 70, 66.66667, 60, 50, 40, 33.33333, 30, 25, 20, 16.66667, 14.28571]
GRADES += [12.5, 11.11111, 10, 5, 0]


@dataclass
class Answer:
    text: str
    share: float
    feedback: str


@dataclass
class Field:
    kind: str  # "number", "one" or "several"
    weight: float
    answers: list

    def match(self, number):
        """The first answer whose band holds the number."""
        for answer in self.answers:
            centre, tolerance = map(float, answer.text.split(":"))
            if abs(number - centre) <= tolerance + 1e-14 * max(abs(centre), tolerance):
                return answer
        return Answer("", 0, "")

    def ticked(self, places):
        total = sum(self.answers[place].share for place in places)
        return min(max(total, 0), 1) if self.kind == "several" else total


@dataclass
class Question:
    kind: str
    name: str
    text: str
    feedback: str
    images: int
    worth: float = 0
    fields: list = field(default_factory=list)
    grader: str = ""


def read(data):
    """The questions of each category, by its path."""
    root, categories = ElementTree.fromstring(data), {}
    assert root.tag == "quiz"
    for element in root:
        if element.get("type") == "category":
            steps = re.split(r"(?<!/)/(?!/)", element.findtext("category/text"))
            current = categories.setdefault(tuple(step.replace("//", "/").strip() for step in steps), [])
        else:
            current.append(_question(element))
    return categories


def _question(element):
    kind = element.get("type")
    (text, images), (feedback, more) = (
        _html(element.find(tag)) for tag in ("questiontext", "generalfeedback")
    )
    question = Question(kind, element.findtext("name/text"), text, feedback, images + more)
    assert 0 < len(question.name) <= 255
    if kind == "cloze":
        question.text, question.fields = _cloze(text)
        question.worth = sum(each.weight for each in question.fields)
        assert 0 < question.worth < 100_000
    elif kind != "description":
        question.worth = float(element.findtext("defaultgrade"))
        question.grader = _html(element.find("graderinfo"))[0]
        assert kind in ("essay", "multichoice")
    if kind == "multichoice":
        answers = [
            Answer(each.findtext("text"), float(each.get("fraction")) / 100, each.findtext("feedback/text"))
            for each in element.findall("answer")
        ]
        assert all(any(abs(100 * abs(a.share) - grade) < 1e-3 for grade in GRADES) for a in answers)
        several = element.findtext("single") == "false"
        assert round((sum if several else max)(a.share for a in answers if a.share > 0), 2) == 1
        question.fields = [Field("several" if several else "one", question.worth, answers)]
    return question


def _html(element):
    """The text, and how many images it shows. Each must be a file of this very element."""
    if element is None:
        return "", 0
    text, files = element.findtext("text"), {each.get("name"): each for each in element.findall("file")}
    tags = re.findall(r"<img [^>]*>", text)
    for tag in tags:
        file = files[re.search(r'src="@@PLUGINFILE@@/([^"]+)"', tag)[1]]
        assert (file.get("path"), file.get("encoding")) == ("/", "base64")
        assert re.search(r'alt="[^"]', tag)
        Image.open(BytesIO(b64decode(file.text)), formats=["PNG", "JPEG"]).verify()
    assert text.count(r"\(") == text.count(r"\)")
    return text, len(tags)


def _cloze(text):
    assert not re.search(r"\{#\d+\}", text), "Moodle's own placeholder"
    fields = []
    while opening := OPENING.search(text):
        body, rest = re.split(r"(?<!\\)\}", text[opening.end() :], maxsplit=1)
        answers = [_answer(each) for each in re.split(r"(?<!\\)~", body)]
        kind = {"NUMERICAL": "number", "MULTICHOICE_V": "one", "MULTIRESPONSE": "several"}[opening[2]]
        if kind == "number":
            assert all(re.fullmatch(f"{NUMBER}:{NUMBER}", each.text) for each in answers)
        assert any(each.share == 1 for each in answers) and (kind == "number" or len(answers) > 1)
        if kind == "several":
            total = sum(each.share for each in answers if each.share > 0)
            for each in answers:
                each.share /= total if each.share > 0 else 1
        fields.append(Field(kind, int(opening[1] or 1), answers))
        text = f"{text[: opening.start()]}{{#{len(fields)}}}{rest}"
    assert not re.search(r"\{[\d.]*:NUMERICAL:", text), "a field was not recognised, so its answer shows"
    return text, fields


def _answer(source):
    prefix = re.match(r"=|%(-?\d+)%|", source)
    text, *feedback = re.split(r"(?<!\\)#", source[prefix.end() :], maxsplit=1)
    share = 1 if prefix[0] == "=" else int(prefix[1] or 0) / 100
    return Answer(_decoded(text), share, _decoded("".join(feedback)))


def _decoded(text):
    return html.unescape(text).replace("\\}", "}").replace("\\#", "#")
