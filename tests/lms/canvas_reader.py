"""Reads a QTI zip by the rules of Canvas's importer, and marks answers as Classic Quizzes does. It shares
no code with the exporter."""

import html
import re
from dataclasses import dataclass, field
from decimal import Decimal
from io import BytesIO
from urllib.parse import unquote
from xml.etree import ElementTree
from zipfile import ZipFile

from PIL import Image

# Of those that Canvas's sanitiser keeps.
TAGS = {"div", "p", "span", "strong", "em", "h4", "figure", "img", "table", "caption", "thead", "tbody"}
TAGS |= {"tr", "td", "th", "wbr"}


@dataclass
class Item:
    kind: str
    title: str
    points: float
    text: str
    feedback: dict
    images: int
    ends: tuple = ()
    options: dict = field(default_factory=dict)  # by id
    right: set = field(default_factory=set)  # their ids

    def in_range(self, number):
        return self.ends[0] <= Decimal(f"{number:.4f}") <= self.ends[1]


@dataclass
class Group:
    points: float
    items: list


@dataclass
class Quiz:
    title: str
    points: float
    description: str
    contents: list


def read(data):
    archive = ZipFile(BytesIO(data))
    manifest = _parsed(archive, "imsmanifest.xml")
    resources = {each.get("identifier"): each for each in manifest.iter("resource")}
    files = {each.get("href"): archive.read(each.get("href")) for each in manifest.iter("file")}
    quizzes, idents = [], []
    for resource in (each for each in resources.values() if each.get("type") == "imsqti_xmlv1p2"):
        assessment = _parsed(archive, resource.find("file").get("href")).find("assessment")
        path = resources[resource.find("dependency").get("identifierref")].find("file").get("href")
        assert path == f"{assessment.get('ident')}/assessment_meta.xml"
        meta = _parsed(archive, path)
        contents = [(_group if e.tag == "section" else _item)(e, files) for e in assessment.find("section")]
        points = float(meta.findtext("points_possible"))
        assert abs(points - sum(each.points for each in contents)) < 0.011
        quizzes.append(Quiz(meta.findtext("title"), points, meta.findtext("description"), contents))
        idents += [each.get("ident") for each in assessment.iter("item")]
    assert None not in idents and len(set(idents)) == len(idents)
    return quizzes


def _parsed(archive, path):
    root = ElementTree.fromstring(archive.read(path))
    assert root.tag.startswith("{http://")
    for element in root.iter():
        element.tag = element.tag.partition("}")[2]
    return root


def _group(section, files):
    selection = section.find("selection_ordering/selection")
    assert selection.findtext("selection_number") == "1"
    points = float(selection.findtext("selection_extension/points_per_item"))
    return Group(points, [_item(each, files) for each in section.findall("item")])


def _item(element, files):
    meta = {e.findtext("fieldlabel"): e.findtext("fieldentry") for e in element.iter("qtimetadatafield")}
    text = element.findtext("presentation/material/mattext")
    assert len(text) <= 16 * 1024
    feedback = {each.get("ident"): each.findtext(".//mattext") for each in element.iter("itemfeedback")}
    assert {each.get("linkrefid") for each in element.iter("displayfeedback")} == set(feedback)
    images = sum(_images(e.text or "", files) for e in element.iterfind(".//mattext[@texttype='text/html']"))
    item = Item(
        meta["question_type"], element.get("title"), float(meta["points_possible"]), text, feedback, images
    )
    scoring = [e.find("conditionvar") for e in element.iter("respcondition") if e.find("setvar") is not None]
    item.right = {
        e.text for test in scoring for path in ("varequal", "and/varequal") for e in test.findall(path)
    }
    if item.kind == "numerical_question":
        (test,) = scoring
        item.ends = Decimal(test.findtext("vargte")), Decimal(test.findtext("varlte"))
        assert all(end == round(end, 4) for end in item.ends)
    for response in element.iter("response_lid"):
        labels = {e.get("ident"): e.findtext("material/mattext") for e in response.iter("response_label")}
        assert labels.keys().isdisjoint(item.options)
        item.options |= labels
    return item


def _images(text, files):
    assert set(re.findall(r"<(\w+)", text)) <= TAGS
    count = 0
    for tag in re.findall(r"<img [^>]*>", text):
        attributes = {name: html.unescape(value) for name, value in re.findall(r'([\w-]+)="([^"]*)"', tag)}
        if attributes.get("class") == "equation_image":
            latex = unquote(unquote(attributes["src"].removeprefix("/equation_images/")))
            assert latex == attributes["data-equation-content"]
        else:
            assert attributes["alt"]
            data = files[unquote(attributes["src"]).removeprefix("$IMS-CC-FILEBASE$/")]
            Image.open(BytesIO(data), formats=["PNG", "JPEG"]).verify()
            count += 1
    return count
