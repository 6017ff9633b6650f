"""The zip that Canvas imports: a manifest, two files for each quiz, and the images."""

from collections.abc import Iterable, Mapping, Sequence
from copy import deepcopy
from hashlib import blake2b
from io import BytesIO
from typing import NamedTuple
from xml.etree.ElementTree import Element, tostring
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from .conversion import node, xml_bytes

IMAGES = "images"
_QTI = "http://www.imsglobal.org/xsd/ims_qtiasiv1p2"
_MANIFEST = "http://www.imsglobal.org/xsd/imsccv1p1/imscp_v1p1"
_CANVAS = "http://canvas.instructure.com/xsd/cccv1p0"
_SETTINGS_TYPE = "associatedcontent/imscc_xmlv1p1/learning-application-resource"


class Quiz(NamedTuple):
    title: str
    description: str  # HTML
    points: float
    contents: Sequence[Element]  # groups and items


def cartridge(quizzes: Iterable[Quiz], images: Mapping[str, bytes]) -> bytes:
    """The zip that Canvas imports. `images` are by file name."""
    files, resources = {}, []
    for quiz in quizzes:
        section = deepcopy(node("section", *quiz.contents))
        # Canvas overwrites what it imported before under the same name, so the name follows the contents.
        ident = "v" + blake2b(quiz.title.encode() + tostring(section), digest_size=12).hexdigest()
        for number, element in enumerate(e for e in section.iter() if e.tag in ("section", "item")):
            element.set("ident", f"{ident}_{number}" if number else "root_section")
        questions, settings = f"{ident}/{ident}.xml", f"{ident}/assessment_meta.xml"
        assessment = node("assessment", section, ident=ident, title=quiz.title)
        files[questions] = xml_bytes(node("questestinterop", assessment, xmlns=_QTI))
        files[settings] = xml_bytes(_settings(quiz, ident))
        needs = node("dependency", identifierref=f"{ident}_meta")
        resources += [
            node("resource", node("file", href=questions), needs, identifier=ident, type="imsqti_xmlv1p2"),
            _resource(f"{ident}_meta", _SETTINGS_TYPE, settings),
        ]
    for name, data in sorted(images.items()):
        files[f"{IMAGES}/{name}"] = data
        resources.append(_resource(name.partition(".")[0], "webcontent", f"{IMAGES}/{name}"))
    about = node("metadata", node("schema", "IMS Content"), node("schemaversion", "1.1.3"))
    body = about, node("organizations"), node("resources", *resources)
    manifest = node("manifest", *body, identifier=f"{ident}_manifest", xmlns=_MANIFEST)
    return _zipped({"imsmanifest.xml": xml_bytes(manifest), **files})


def _settings(quiz: Quiz, ident: str) -> Element:
    """Unpublished, and with the solutions hidden until the instructor shows them."""
    settings = {
        "title": quiz.title,
        "description": quiz.description,
        "quiz_type": "assignment",
        "points_possible": f"{quiz.points:g}",
        "shuffle_answers": "false",
        "allowed_attempts": "1",
        "hide_results": "always",
        "available": "false",
    }
    return node("quiz", *(node(k, v) for k, v in settings.items()), identifier=ident, xmlns=_CANVAS)


def _resource(ident: str, kind: str, path: str) -> Element:
    return node("resource", node("file", href=path), identifier=ident, type=kind, href=path)


def _zipped(files: Mapping[str, bytes]) -> bytes:
    """With no dates, so that the same files give the same bytes."""
    with ZipFile(buffer := BytesIO(), "w") as archive:
        for path, data in files.items():
            info = ZipInfo(path)
            info.create_system, info.external_attr = 3, 0o100644 << 16  # a plain file, on any system
            archive.writestr(info, data, ZIP_DEFLATED)
    return buffer.getvalue()
