"""The zips that Moodle and Canvas take. Each route fills in the account of who gets what."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from vibexam.delivery.canvas import read_uploads
from vibexam.delivery.matching import NAME, Person, match
from vibexam.delivery.moodle import Worksheet
from vibexam.delivery.parcels import Delivery, Enclosure, LeftOut, Parcel, Sending, zip_bytes
from vibexam.errors import InputError
from vibexam.exams.folder import Folder
from vibexam.exams.paper import Student
from vibexam.files import write_atomic
from vibexam.jobs.setting.listing import few, itemised

from .packing import Packer


def to_moodle(done: Sending, packer: Packer, parcels: Sequence[Parcel], source: Path, out: Path) -> None:
    """The zip of files; and, with feedback, the worksheet of marks beside it."""
    sheet, marks = Worksheet(source), out.with_name(f"{out.stem}-marks.csv")
    pairs = list(_matched(done, packer.students, parcels, sheet.accounts, "Not in the worksheet."))
    beside = {}
    if packer.graded and done.what == "feedback":
        done.warnings += sheet.fill(
            [(each, packer.graded.total(each.student_id)) for each in done.deliveries]
        )
        beside[marks] = sheet.csv()
    members = [member for each, account in pairs for member in sheet.members(account, each.files)]
    _write(done, source, out, members, beside)


def to_canvas(done: Sending, packer: Packer, parcels: Sequence[Parcel], source: Path, out: Path) -> None:
    """The zip to re-upload."""
    uploads, members = read_uploads(source), []
    missing = "No upload of theirs was found, and Canvas can only reply to one."
    for delivery, account in _matched(done, packer.students, parcels, list(uploads), missing):
        upload = uploads[account]
        members.append((upload.reply_name, delivery.files[0]))
        if not upload.is_pdf:
            delivery.add_note(
                "Canvas shows it under their upload's name, which they must change to end in .pdf."
            )
    _write(done, source, out, members, {})


def zip_path(out: Path | None, home: Folder, done: Sending) -> Path:
    """Where the zip goes."""
    if out is None:
        return home.instructor / f"{done.what}-{done.to}.zip"
    if out.suffix.lower() != ".zip":
        raise InputError(f"{out}: --out names the zip to write, so it must end in .zip.")
    if done.what != "papers" and out.resolve().is_relative_to(home.papers.parent.resolve()):
        raise InputError(f"{out}: this zip reveals answers, so it cannot go in the handout. Change --out.")
    return out


def check_somebody(done: Sending) -> None:
    """A run that reaches nobody is a mistake, which the reasons explain."""
    if not done.deliveries:
        reasons = itemised([f"{each.student_id}: {each.reason}" for each in done.left_out])
        raise InputError(f"No student would get anything, so nothing was done.\n{reasons}".strip())


def _matched(
    done: Sending,
    everyone: Sequence[Student],
    parcels: Sequence[Parcel],
    accounts: list[Person],
    missing: str,
) -> Iterator[tuple[Delivery, Person]]:
    found, doubts, done.strangers = match(everyone, accounts)
    for parcel in parcels:
        student = parcel.student
        if student.id in found:
            account, sign = found[student.id]
            done.deliveries.append(Delivery(student.id, student.name, account.label, parcel.files, sign))
            yield done.deliveries[-1], account
        else:
            done.left_out.append(LeftOut.of(student, "unmatched", doubts.get(student.id, missing)))
    if named := [each.student_id for each in done.deliveries if each.matched_by == NAME]:
        done.warnings.append(f"Matched by name, which nobody else on either list has: {few(named)}.")


def _write(
    done: Sending, source: Path, out: Path, members: list[tuple[str, Enclosure]], beside: dict[Path, bytes]
) -> None:
    for path in (out, *beside):
        if path.exists() and path.samefile(source):
            raise InputError(f"{path}: this would overwrite the file that you gave. Change --out.")
    if not done.preview:
        check_somebody(done)
        for path, data in ({out: zip_bytes(members)} | beside).items():
            write_atomic(path, data)
            done.written.append(str(path))
