"""The connection to a mail server. Beyond this computer, nothing is sent without verified TLS."""

import ipaddress
import re
import smtplib
import ssl
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from typing import NamedTuple

from vibexam.errors import InputError

IMPLICIT_TLS_PORT = 465
_SUBMISSION_PORT = 587
_TIMEOUT = 120  # seconds
_GREETING = "[127.0.0.1]"  # in place of this computer's name, which can be slow to look up


class Server(NamedTuple):
    host: str
    port: int

    @classmethod
    def of(cls, text: str) -> "Server":
        found = re.fullmatch(r"(?:([\w.-]+)|\[([0-9A-Fa-f:]+)\])(?::([0-9]{1,5}))?", text.strip())
        if not found or not 0 < (port := int(found[3] or _SUBMISSION_PORT)) < 65536:
            raise InputError(f"--smtp {text!r} is not HOST:PORT. Write it like smtp.example.edu:587.")
        return cls(found[1] or found[2], port)

    def __str__(self) -> str:
        return f"{self.host}:{self.port}"


def is_loopback(host: str) -> bool:
    """Told from the spelling alone: what another name resolves to can change."""
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host.lower() == "localhost"


@contextmanager
def connected(server: Server, user: str, password: str) -> Iterator[smtplib.SMTP]:
    """A session that is ready for messages; logged in, if there is a password."""
    local, context = is_loopback(server.host), ssl.create_default_context()
    if local:  # where even plain text is allowed, a relay's self-signed certificate will do
        context.check_hostname, context.verify_mode = False, ssl.CERT_NONE
    with _explained(server):
        if server.port == IMPLICIT_TLS_PORT:
            session: smtplib.SMTP = smtplib.SMTP_SSL(*server, _GREETING, timeout=_TIMEOUT, context=context)
        else:
            session = smtplib.SMTP(*server, _GREETING, timeout=_TIMEOUT)
    with closing(session):
        with _explained(server):
            session.ehlo_or_helo_if_needed()
            if server.port != IMPLICIT_TLS_PORT:
                _start_tls(session, context, required=not local)
            if password:
                _log_in(session, user, password)
        yield session
        with suppress(OSError):
            session.quit()


def reply(error: OSError) -> tuple[int, str]:
    """The server's code, or 0 if it gave none; and the fault in words."""
    if isinstance(error, smtplib.SMTPRecipientsRefused):
        ((code, said),) = error.recipients.values()
    elif isinstance(error, smtplib.SMTPResponseException):
        code, said = error.smtp_code, error.smtp_error  # type: ignore[assignment]
    else:
        return 0, str(error.strerror or error)
    words = said.decode(errors="replace") if isinstance(said, bytes) else said
    return code, f"{code} {' '.join(words.split())[:300]}"


def _start_tls(session: smtplib.SMTP, context: ssl.SSLContext, required: bool) -> None:
    if session.has_extn("starttls"):
        session.starttls(context=context)
        session.ehlo()
    elif required:
        raise InputError("The mail server offers no TLS, so nothing was sent. Try its port 587 or 465.")


def _log_in(session: smtplib.SMTP, user: str, password: str) -> None:
    if not f"{user}{password}".isascii():
        raise InputError("The user and the password for email must be ASCII. Use an app password.")
    session.login(user, password)


@contextmanager
def _explained(server: Server) -> Iterator[None]:
    try:
        yield
    except ssl.SSLCertVerificationError as error:
        raise InputError(
            f"{server}: its certificate cannot be verified ({error.verify_message}), so nothing was sent. "
            "Check the host's name. If your institution signs its own, set SSL_CERT_FILE to its certificate."
        ) from None
    except smtplib.SMTPAuthenticationError as error:
        raise InputError(
            f"{server} refused the login ({reply(error)[1]}), so nothing was sent. "
            "Check --user and the password; many servers need an app password."
        ) from None
    except OSError as error:
        raise InputError(
            f"{server}: nothing was sent ({reply(error)[1]}). Check the host and the port, and whether the "
            "server takes a login."
        ) from None
    except UnicodeError:
        raise InputError(f"--smtp: '{server.host}' is not a host's name. Check its spelling.") from None
