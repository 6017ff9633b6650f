"""The institution's logo, which the record keeps so that later papers and feedback need no file."""

from hashlib import blake2b
from pathlib import Path

from msgspec.structs import replace

from vibexam.worksheet.authoring.pictures import NARROWEST, picture
from vibexam.worksheet.blocks import Picture

from .folder import beside
from .plan import Plan

_WIDTH, _HEIGHT = 170.0, 52.0  # its room on the page, in points: 60 by 18 mm
_MM_A_POINT = 0.6  # more than there are, so that fine lettering stays sharp


def with_logo(plan: Plan, name: str, folder: Path, issued: Plan | None) -> Plan:
    """The issued logo stands if its file is the same, or has gone."""
    file = beside(folder, name).absolute()
    if issued and issued.logo_name == name and not file.exists():
        logo, digest = issued.exam.logo, issued.logo_digest
    else:
        logo, digest = _fitted(file), blake2b(file.read_bytes(), digest_size=8).hexdigest()
        if issued and issued.logo_digest == digest:
            logo = issued.exam.logo
    return replace(plan, exam=replace(plan.exam, logo=logo), logo_name=name, logo_digest=digest)


def _fitted(file: Path) -> Picture:
    shape = picture(file, width=NARROWEST)
    scale = min(_WIDTH / shape.width, _HEIGHT / shape.height)
    width, height = scale * shape.width, scale * shape.height
    return Picture(picture(file, width=max(_MM_A_POINT * width, NARROWEST)).data, width, height, "Logo")
