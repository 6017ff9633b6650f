"""`vibexam send`: each student's own paper, solutions or feedback, to that student."""

import os
from collections.abc import Callable, Iterable
from contextlib import nullcontext
from pathlib import Path

from vibexam.delivery.parcels import LeftOut, Parcel, Sending
from vibexam.errors import InputError, suggest
from vibexam.exams.folder import Folder
from vibexam.exams.record import Record
from vibexam.files import locked

from .mailing import Mailing, by_email
from .packing import Packer
from .platforms import to_canvas, to_moodle, zip_path

Where = str | os.PathLike[str]

_KINDS = ("papers", "solutions", "feedback")
_NEEDS = {
    "moodle": {"--worksheet": "the file from the assignment's 'Download grading worksheet'"},
    "canvas": {"--submissions": "the zip from the assignment's 'Download Submissions'"},
    "email": {"--smtp": "your mail server, like smtp.example.edu:587", "--from": "your own address"},
}


def send(
    folder: Where,
    what: str,
    to: str,
    *,
    worksheet: Where | None = None,
    submissions: Where | None = None,
    out: Where | None = None,
    smtp: str | None = None,
    sender: str | None = None,
    user: str | None = None,
    password: str | Callable[[], str] | None = None,
    subject: str | None = None,
    message: str | None = None,
    yes: bool = False,
    again: bool = False,
    pause: float = 0,
    only: str | Iterable[str] | None = None,
    with_queries: bool = False,
    results: Where | None = None,
    dry_run: bool = False,
) -> Sending:
    """Deliver `what` ("papers", "solutions" or "feedback") `to` "moodle", "canvas" or "email".

    The keywords are the command's options, with `sender` for `--from`. Email is only previewed unless `yes`;
    a `dry_run` previews any route. `password` may be a function, which is called only if one is needed.
    """
    what, to = _one_of(what, _KINDS, "what to send"), _one_of(to, _NEEDS, "--to")
    if (what, to) == ("papers", "canvas"):
        raise InputError("Canvas can only reply to a student's upload, so send papers with --to email.")
    _check_options(
        to, {"--worksheet": worksheet, "--submissions": submissions, "--smtp": smtp, "--from": sender}
    )
    if out and to == "email":
        raise InputError("--out is for Moodle and Canvas. Leave it out with --to email.")
    home = Folder(Path(folder))
    Record.open(home.root)  # before a lock makes a folder of a mistyped name
    done = Sending(what, to, preview=dry_run or (to == "email" and not yes))
    unlocked = done.preview or (to != "email" and not os.access(home.root, os.W_OK))
    with nullcontext() if unlocked else locked(home.root):
        packer = Packer(home, what, Path(results) if results else None, with_queries)
        packed = [packer.pack(each) for each in packer.chosen([only] if isinstance(only, str) else only)]
        parcels = [each for each in packed if isinstance(each, Parcel)]
        done.left_out += [each for each in packed if isinstance(each, LeftOut)]
        done.warnings += packer.warnings()
        target = zip_path(Path(out) if out else None, home, done)
        if worksheet:
            to_moodle(done, packer, parcels, Path(worksheet), target)
        elif submissions:
            to_canvas(done, packer, parcels, Path(submissions), target)
        elif smtp and sender:
            how = Mailing(smtp, sender, user, password, subject, message, again, pause)
            by_email(done, packer, parcels, home, how)
        done.warnings += packer.departed(done.deliveries)
    return done


def _one_of(text: str, known: Iterable[str], called: str) -> str:
    word = text.strip().lower()
    if word not in known:
        raise InputError(f"{called} cannot be '{text}'. {suggest(word, known)}")
    return word


def _check_options(to: str, given: dict[str, object]) -> None:
    for route, needs in _NEEDS.items():
        for option, meaning in needs.items():
            if route == to and not given[option]:
                raise InputError(f"--to {to} needs {option}: {meaning}.")
            if route != to and given[option]:
                raise InputError(f"{option} is for --to {route}. Leave it out with --to {to}.")
