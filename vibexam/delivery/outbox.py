"""Who is still owed an email, and the sending of each."""

import smtplib
import time
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from email.utils import make_msgid
from hashlib import blake2b

from vibexam.exams.paper import Student

from .letters import Letter, mailbox
from .log import Entry, Log
from .parcels import Delivery, LeftOut, Parcel
from .smtp import reply

_REFUSALS = (smtplib.SMTPRecipientsRefused, smtplib.SMTPSenderRefused, smtplib.SMTPDataError)
_CLOSING = 421
_PATIENCE = 3  # so many refusals in a row, other than of an address, mean a limit on the account


def addressed(parcels: Iterable[Parcel], everyone: Sequence[Student]) -> Iterator[Delivery | LeftOut]:
    """Each parcel with its address, if that is the address of nobody else in the class."""
    owners: defaultdict[str, list[str]] = defaultdict(list)
    for student in everyone:
        owners[mailbox(student.email).lower()].append(student.id)
    for parcel in parcels:
        student, address = parcel.student, mailbox(parcel.student.email)
        if not student.email:
            yield LeftOut.of(student, "no_address", "No email address is known.")
        elif not address:
            yield LeftOut.of(student, "no_address", f"'{student.email}' is not one plain email address.")
        elif others := [id for id in owners[address.lower()] if id != student.id]:
            yield LeftOut.of(student, "shared_address", f"{address} is also the address of {others[0]}.")
        else:
            yield Delivery(student.id, student.name, address, parcel.files)


class Outbox:
    """The messages of one run, set against the log of the runs before."""

    def __init__(self, log: Log, what: str, letter: Letter, host: str) -> None:
        self._log, self._what, self._letter, self._host = log, what, letter, host

    def due(self, deliveries: Iterable[Delivery], again: bool) -> list[Delivery]:
        """Those still to send; the rest become "sent_before". Failed ones go last, to hold nobody up."""
        queue = []
        for delivery in deliveries:
            last = self._log.last(self._what, delivery.student_id)
            if last and last.state == "sent" and _is_same(last, delivery) and not again:
                delivery.state = "sent_before"
                if last.host != self._host:
                    delivery.add_note(f"It went through {last.host}. To send it again, add --again.")
                continue
            if last:
                delivery.add_note(_history(last, delivery))
            queue.append((last.time if last and last.state != "sent" else "", delivery))
        return [delivery for _, delivery in sorted(queue, key=lambda pair: pair[0])]

    def send(self, session: smtplib.SMTP, deliveries: Iterable[Delivery], pause: float) -> str:
        """Send each in turn. Returns why it stopped early, if it did."""
        refusals = 0
        for place, delivery in enumerate(deliveries):
            time.sleep(pause if place else 0)
            if not (error := self._send(session, delivery)):
                refusals = 0
                continue
            code, words = reply(error)
            if not isinstance(error, _REFUSALS):
                return f"The connection was lost ({words})."
            if code < 500 or not isinstance(error, smtplib.SMTPRecipientsRefused):
                refusals += 1
            if code == _CLOSING or refusals == _PATIENCE:
                return f"The server will take no more for now ({words})."
        return ""

    def _send(self, session: smtplib.SMTP, delivery: Delivery) -> OSError | None:
        sender, last = self._letter.sender, self._log.last(self._what, delivery.student_id)
        # A second copy keeps the first one's ID, by which a mail program can tell that it is one.
        repeat = last and last.state == "sending" and _is_same(last, delivery)
        message_id = last.message_id if last and repeat else make_msgid(domain=sender.domain)
        data = self._letter.message(delivery, message_id).as_bytes()
        about = self._what, delivery.student_id, delivery.recipient, _digest(delivery), self._host, message_id
        self._log.add(Entry(*about, "sending"))
        try:
            session.sendmail(sender.addr_spec, [delivery.recipient], data)
        except _REFUSALS as error:
            self._log.add(Entry(*about, "refused", reply(error)[1]))
            delivery.note = f"The server refused it ({reply(error)[1]})."
            return error
        except OSError as error:
            delivery.note = "The connection was lost, so it may not have gone."
            return error
        self._log.add(Entry(*about, "sent"))
        delivery.state = "sent"
        return None


def _digest(delivery: Delivery) -> str:
    each = b"".join(blake2b(file.read()).digest() for file in delivery.files)
    return blake2b(each, digest_size=16).hexdigest()


def _is_same(entry: Entry, delivery: Delivery) -> bool:
    return entry.address.lower() == delivery.recipient.lower() and entry.digest == _digest(delivery)


def _history(last: Entry, delivery: Delivery) -> str:
    if last.state == "sending":
        return "An earlier run stopped at this message, so the student may get it twice."
    if last.state == "refused":
        return f"It was refused before ({last.reply})."
    if last.address.lower() != delivery.recipient.lower():
        return f"An earlier one went to {last.address}."
    return "It was sent before." if _is_same(last, delivery) else "A file has changed since it was sent."
