"""The command that delivers: `send`."""

import sys
from getpass import getpass
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Exit, Option

from .options import Json
from .terminal import counted, say, say_json, warn

if TYPE_CHECKING:
    from vibexam.delivery.parcels import Delivery, Sending

_UPLOAD = {
    "moodle": "In the Moodle assignment, choose 'Upload multiple feedback files in a zip'.",
    "canvas": "In the Canvas assignment, choose 'Re-Upload Submissions'.",
}
_MARKS = (
    "Then choose 'Upload grading worksheet', and tick 'Allow updating records that have been modified more "
    "recently'. That also undoes grades and comments made in Moodle since you downloaded the worksheet."
)
_STATES = {"ready": "", "sent": "sent", "sent_before": "sent before", "unsent": "NOT SENT"}


def send(
    folder: Annotated[Path, Argument(metavar="DIR", help="The folder that 'generate' wrote.")],
    what: Annotated[str, Argument(metavar="WHAT", help="papers, solutions or feedback.")],
    to: Annotated[str, Option(metavar="moodle|canvas|email", help="The way it goes.")],
    worksheet: Annotated[
        Path | None, Option(metavar="FILE", help="Moodle: the assignment's grading worksheet.")
    ] = None,
    submissions: Annotated[
        Path | None, Option(metavar="ZIP", help="Canvas: the assignment's downloaded submissions.")
    ] = None,
    out: Annotated[
        Path | None, Option(metavar="ZIP", help="The zip to upload. By default in DIR/instructor.")
    ] = None,
    smtp: Annotated[str | None, Option(metavar="HOST:PORT", help="Email: your mail server.")] = None,
    sender: Annotated[str | None, Option("--from", metavar="ADDRESS", help="Email: your address.")] = None,
    user: Annotated[
        str | None,
        Option(
            metavar="NAME", help="Email: your login. The password is asked for, or VIBEXAM_SMTP_PASSWORD."
        ),
    ] = None,
    subject: Annotated[str | None, Option(metavar="TEXT", help="Email: your own subject.")] = None,
    message: Annotated[str | None, Option(metavar="TEXT", help="Email: your own words.")] = None,
    yes: Annotated[bool, Option("--yes", help="Email: send. Without this, only a preview.")] = False,
    again: Annotated[bool, Option("--again", help="Email: also send what has been sent before.")] = False,
    pause: Annotated[float, Option(metavar="SECONDS", help="Email: wait between messages.")] = 0,
    only: Annotated[
        list[str] | None, Option(metavar="ID", help="Just this student. May be repeated.")
    ] = None,
    with_queries: Annotated[
        bool, Option("--with-queries", help="Include students whose marks still await review.")
    ] = False,
    results: Annotated[
        Path | None, Option(metavar="DIR", help="The results, if 'grade' was given --out.")
    ] = None,
    dry_run: Annotated[bool, Option("--dry-run", help="Show who would get what; write nothing.")] = False,
    as_json: Json = False,
) -> None:
    """Get each student's own file to that student."""
    from msgspec import to_builtins

    from vibexam.jobs.sending.send import send

    done = send(
        folder,
        what,
        to,
        worksheet=worksheet,
        submissions=submissions,
        out=out,
        smtp=smtp,
        sender=sender,
        user=user,
        password=lambda: getpass(f"Password for {user}: ") if sys.stdin.isatty() else "",
        subject=subject,
        message=message,
        yes=yes,
        again=again,
        pause=pause,
        only=only or None,
        with_queries=with_queries,
        results=results,
        dry_run=dry_run,
    )
    if as_json:
        say_json(to_builtins(done))
    else:
        _list_students(done)
    for warning in done.warnings:
        warn(warning)
    if not as_json:
        _sum_up(done)
    if any(each.state == "unsent" for each in done.deliveries):
        raise Exit(1)


def _list_students(done: "Sending") -> None:
    for delivery in done.deliveries:
        say(_line(delivery))
        if delivery.note:
            say(f"    {delivery.note}")
    if done.left_out:
        say(f"\nLeft out: {counted(len(done.left_out), 'student')}.")
    for each in done.left_out:
        say(f"  {each.student_id} {each.name}".rstrip() + f": {each.reason}")
    if done.strangers:
        say(f"\nIn {done.to.title()}, but matched to no student: {', '.join(done.strangers)}.")
    say()


def _line(delivery: "Delivery") -> str:
    facts = [file.name for file in delivery.files]
    if delivery.mark is not None:
        facts.append(f"mark {delivery.mark:g}")
    if delivery.matched_by:
        facts.append(f"matched by {delivery.matched_by}")
    if state := _STATES[delivery.state]:
        facts.append(state)
    return f"{delivery.student_id} {delivery.name}".rstrip() + f" -> {delivery.recipient}: {', '.join(facts)}"


def _sum_up(done: "Sending") -> None:
    if done.to == "email":
        _sum_up_emails(done)
        return
    reach = f"{len(done.deliveries):,} of {counted(len(done.deliveries) + len(done.left_out), 'student')}"
    if done.preview:
        say(f"The zip would hold the {done.what} of {reach}. Nothing was written.")
        return
    archive, *worksheet = done.written
    say(f"Wrote {archive}: the {done.what} of {reach}.\n{_UPLOAD[done.to]}")
    if marks := sum(each.mark is not None for each in done.deliveries):
        say(f"Wrote {worksheet[0]}: {counted(marks, 'mark')}.\n{_MARKS}")


def _sum_up_emails(done: "Sending") -> None:
    ready, sent, before, unsent = (sum(each.state == state for each in done.deliveries) for state in _STATES)
    rest = f"{before:,} sent before, {len(done.left_out):,} left out"
    if not done.preview:
        say(f"Sent {counted(sent, 'message')}; {rest}.")
    elif ready:
        say(f"Subject: {done.subject}\n\n{done.body}")
        say(f"This is a preview: nothing was sent. Add --yes to send {counted(ready, 'message')}; {rest}.")
    else:
        say(f"There is nothing to send; {rest}.")
    if unsent:
        say(f"{done.stopped} NOT SENT: {unsent:,}. Run this again to send only what is left.".strip())
