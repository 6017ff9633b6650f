"""The email to one student. Only a checked address and one line of plain text reach a header."""

import mimetypes
import re
import unicodedata
from dataclasses import dataclass
from email.headerregistry import Address
from email.message import EmailMessage
from email.policy import SMTP
from email.utils import formatdate

from vibexam.errors import InputError

from .parcels import Delivery

_ATOM = r"[A-Za-z0-9#$&'*+/=^_`{|}~-]+"  # without ?, % and !, which can encode or reroute an address
_ADDRESS = re.compile(rf"{_ATOM}(\.{_ATOM})*@[A-Za-z0-9-]+(\.[A-Za-z0-9-]+)*")


def mailbox(text: str) -> str:
    """The address as a server takes it; empty unless the text is exactly one address."""
    local, _, domain = text.strip().rpartition("@")
    try:
        address = f"{local}@{domain.encode('idna').decode().lower()}"
    except UnicodeError:
        return ""
    return address if len(address) < 255 and _ADDRESS.fullmatch(address) else ""


def sender_address(text: str) -> Address:
    """From `ada@example.edu` or `Ada Byron <ada@example.edu>`."""
    named = re.fullmatch(r"([^<>]*)<([^<>]*)>", text.strip())
    name, address = named.groups() if named else ("", text)
    if not mailbox(address):
        raise InputError(f"--from {text!r} is not one email address. Write it like ada@example.edu.")
    return Address(one_line(name).strip('"'), addr_spec=mailbox(address))


def one_line(text: str) -> str:
    """Without line breaks, even those that `=?...?=` would encode and the email library decode."""
    printable = "".join(" " if unicodedata.category(each) in ("Cc", "Cs") else each for each in text)
    return " ".join(printable.split()).replace("=?", "= ?")


@dataclass(frozen=True)
class Letter:
    """What the messages of one run share."""

    sender: Address
    subject: str
    text: str

    def body(self, delivery: Delivery) -> str:
        greeting = f"Dear {one_line(delivery.name) or 'student'},"
        check = f"This is for ID {one_line(delivery.student_id)}. If that is not you, please reply to say so."
        return f"{greeting}\n\n{self.text.strip()}\n\n{check}\n"

    def message(self, delivery: Delivery, message_id: str) -> EmailMessage:
        message = EmailMessage(SMTP)
        message["From"] = self.sender
        message["To"] = delivery.recipient
        message["Subject"] = one_line(self.subject)
        message["Date"] = formatdate(localtime=True)
        message["Message-ID"] = message_id
        message["Auto-Submitted"] = "auto-generated"  # spares the sender a class's out-of-office replies
        message.set_content(self.body(delivery), cte="quoted-printable")
        for file in delivery.files:
            main, _, sub = (mimetypes.guess_type(file.name)[0] or "application/octet-stream").partition("/")
            message.add_attachment(file.read(), maintype=main, subtype=sub, filename=file.name)
        return message
