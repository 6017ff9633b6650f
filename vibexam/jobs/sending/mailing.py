"""One email to each student."""

import os
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from vibexam.delivery.letters import Letter, one_line, sender_address
from vibexam.delivery.log import NAME as LOG
from vibexam.delivery.log import Log
from vibexam.delivery.outbox import Outbox, addressed
from vibexam.delivery.parcels import Delivery, Parcel, Sending
from vibexam.delivery.smtp import Server, connected
from vibexam.errors import InputError
from vibexam.exams.folder import Folder
from vibexam.jobs.progress import track

from .packing import Packer
from .platforms import check_somebody

PASSWORD = "VIBEXAM_SMTP_PASSWORD"
_CALLED = {"papers": "your paper", "solutions": "your worked solutions", "feedback": "your feedback"}


@dataclass(frozen=True)
class Mailing:
    """The options of `send` that are for email."""

    smtp: str
    sender: str
    user: str | None
    password: str | Callable[[], str] | None = field(repr=False)
    subject: str | None
    message: str | None
    again: bool
    pause: float


def by_email(done: Sending, packer: Packer, parcels: Sequence[Parcel], home: Folder, how: Mailing) -> None:
    """A preview opens no connection, and asks for no password."""
    if not 0 <= how.pause <= 3600:
        raise InputError("--pause is in seconds, from 0 to 3600.")
    server, exam, called = Server.of(how.smtp), packer.exam, _CALLED[done.what]
    title = one_line(", ".join(filter(None, (exam.course, exam.title))))
    done.subject = one_line(how.subject or f"{title}: {called}")
    text = how.message or f"Please find attached {called} for {title}."
    letter = Letter(sender_address(how.sender), done.subject, text)
    for each in addressed(parcels, packer.students):
        if isinstance(each, Delivery):
            done.deliveries.append(each)
        else:
            done.left_out.append(each)
    outbox = Outbox(Log(home.instructor / LOG), done.what, letter, server.host)
    due = outbox.due(done.deliveries, how.again)
    done.body = letter.body(due[0]) if due else ""
    if done.preview:
        return
    check_somebody(done)
    if due:
        with connected(server, how.user or letter.sender.addr_spec, _password(how)) as session:
            for delivery in due:
                delivery.state = "unsent"
            done.stopped = outbox.send(session, track(due, "Sending", len(due)), how.pause)


def _password(how: Mailing) -> str:
    """Empty if there is to be no login."""
    password = how.password if isinstance(how.password, str) else os.environ.get(PASSWORD, "")
    if how.user and not password and callable(how.password):
        password = how.password()
    if how.user and not password:
        raise InputError(f"--user needs a password. Type it when asked, or set {PASSWORD}.")
    return password
