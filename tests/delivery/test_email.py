"""Against a real SMTP server on 127.0.0.1. The rule for other hosts is tested by disowning that one."""

import ssl
import subprocess
import sys
from pathlib import Path

import pytest
from aiosmtpd.smtp import AuthResult

import vibexam
from vibexam import InputError
from vibexam.delivery import smtp
from vibexam.delivery.letters import Letter, mailbox, sender_address
from vibexam.delivery.parcels import Delivery

IDS = ["00123", "00124", "ME/21/008", "210045", "210046", "210047", "210048"]
OWNERS = {f"s{n}@example.org": id for n, id in enumerate(IDS, 1)}
CERTIFICATE = Path(__file__).parent / "samples" / "loopback.pem"
SENDER = "Ada Byron <ada@example.org>"

pytestmark = pytest.mark.filterwarnings("ignore:Session.login_data")


def mail(course, office, what="papers", **options):
    options = {"smtp": office.address, "sender": SENDER, "yes": True} | options
    return vibexam.send(course.folder, what, "email", **options)


def words(office, *more):
    return ["papers", "--to", "email", "--smtp", office.address, "--from", SENDER, *more]


def assert_own_files(course, office, what="papers"):
    for address, message in office.messages:
        assert message["To"] == address
        attached = [part.get_content() for part in message.iter_attachments()]
        assert attached == [course.own(what, OWNERS[address]).read_bytes()]


def server_context():
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.load_cert_chain(CERTIFICATE)
    return context


@pytest.fixture
def remote(monkeypatch):
    monkeypatch.setattr(smtp, "is_loopback", lambda host: False)


def test_each_student_gets_their_own_file_once(course, office):
    for what, count in [("papers", 7), ("solutions", 7), ("feedback", 5)]:
        office.messages.clear()
        assert {each.state for each in mail(course, office, what).deliveries} == {"sent"}
        assert {each.state for each in mail(course, office, what).deliveries} == {"sent_before"}
        assert len(set(office.recipients)) == len(office.messages) == count
        assert_own_files(course, office, what)


def test_without_yes_nothing_is_sent_or_written(course, office, monkeypatch):
    monkeypatch.delattr(smtp.smtplib, "SMTP")
    before = set(course.root.rglob("*"))
    result = course.run(*words(office, "--user", "ada"))
    assert result.exit_code == 0 and "00123 Asha Rao -> s1@example.org: paper-00123.pdf" in result.output
    assert "Add --yes to send 7" in result.output and set(course.root.rglob("*")) == before


def test_own_words_to_one_student(course, office):
    options = "--yes", "--only", "00124", "--subject", "Prüfung", "--message", "Due at noon.\n.\nGood luck"
    assert course.run(*words(office, *options)).exit_code == 0
    ((address, message),) = office.messages
    assert (address, message["Subject"], message["From"]) == ("s2@example.org", "Prüfung", SENDER)
    lines = message.get_body().get_content().splitlines()
    assert lines[:5] == ["Dear José Núñez,", "", "Due at noon.", ".", "Good luck"]


def test_after_a_regrade_only_changed_feedback_goes_again(course, office):
    mail(course, office, "feedback")
    course.adjust("00123,1a,marks,0,Checked", "210047,1a,marks,1,Checked")
    course.grade()
    office.messages.clear()
    mail(course, office, "feedback")
    assert sorted(office.recipients) == ["s1@example.org", "s6@example.org"]
    assert_own_files(course, office, "feedback")
    mail(course, office, "feedback", only="00124", again=True)
    assert office.recipients[2:] == ["s2@example.org"]


def test_a_kill_in_the_middle_loses_no_message(course, office):
    command = [sys.executable, "-m", "vibexam", "send", str(course.folder), *words(office, "--yes")]

    def kill_before_the_reply(server):
        if len(office.messages) == 3:
            process.kill()
            process.wait()

    office.on_message = kill_before_the_reply
    process = subprocess.Popen(command)
    assert process.wait(120) != 0 and len(office.messages) == 3
    with (course.folder / "instructor" / "sent.jsonl").open("ab") as log:
        log.write(b'{"what":"pap')  # as a power cut leaves it
    done, (unsure, first) = mail(course, office), office.messages[2]
    assert sorted(office.recipients) == sorted([*OWNERS, unsure])
    assert office.messages[-1][1]["Message-ID"] == first["Message-ID"]
    assert [each.recipient for each in done.deliveries if "twice" in each.note] == [unsure]
    assert_own_files(course, office)
    assert {each.state for each in mail(course, office).deliveries} == {"sent_before"}


@pytest.mark.parametrize("reply", ["550 No such user", "450 Mailbox busy"])
def test_a_refusal_holds_nobody_else_up(course, office, reply):
    office.refuse = {"s4@example.org": reply}
    result = course.run(*words(office, "--yes"))
    assert result.exit_code == 1 and reply in result.output and len(office.messages) == 6
    office.refuse = {}
    assert course.run(*words(office, "--yes")).exit_code == 0
    assert sorted(office.recipients) == list(OWNERS)


@pytest.mark.parametrize("reply", ["421 Too many messages", "452 Over the hourly limit"])
def test_a_rate_limit_stops_the_run_and_a_rerun_finishes_it(course, office, reply):
    def limit(server):
        office.refuse = dict.fromkeys(OWNERS, reply) if len(office.messages) == 2 else {}

    office.on_message = limit
    done = mail(course, office)
    assert reply in done.stopped and [each.state for each in done.deliveries] == ["sent"] * 2 + ["unsent"] * 5
    office.refuse = {}
    mail(course, office)
    assert sorted(office.recipients) == list(OWNERS)


def test_a_lost_connection_loses_no_message(course, office):
    office.on_message = lambda server: server.transport.abort()
    assert "connection was lost" in mail(course, office).stopped
    office.on_message = lambda server: None
    mail(course, office)
    assert set(office.recipients) == set(OWNERS) and len(office.messages) == 8


def test_doubtful_addresses_are_left_out(blank, office):
    emails = ["home@example.org", "HOME@example.org", "a@example.org, b@example.org", "", "e@example.org"]
    rows = [{"id": str(n), "name": "A B", "email": email} for n, email in enumerate(emails)]
    blank.generate(blank.write("roster.csv", rows), solutions=False)
    done = mail(blank, office, only=["0", "2", "3", "4"])
    assert [each.kind for each in done.left_out] == ["shared_address", "no_address", "no_address"]
    assert office.recipients == ["e@example.org"]


@pytest.mark.parametrize("gap", ["\r\n", "\n", "\u2028", "\x85", "=?utf-8?q?=0D=0A?=", "=\x00?utf-8?q?=0A?="])
def test_text_cannot_alter_a_header(gap):
    text = f"Zoë{gap}Bcc: x@example.org"
    letter = Letter(sender_address(f"{text} <ada@example.org>"), text, text)
    data = letter.message(Delivery(text, text, "s1@example.org", ()), "<1@example.org>").as_bytes()
    lines = data.partition(b"\r\n\r\n")[0].decode("ascii").splitlines()
    assert [line.partition(":")[0] for line in lines if line[0] != " "] == [
        *("From", "To", "Subject", "Date", "Message-ID", "Auto-Submitted"),
        *("Content-Type", "Content-Transfer-Encoding", "MIME-Version"),
    ]
    assert not mailbox(f"s1@example.org{gap}Bcc: x@example.org") and not mailbox(f"a{gap}b@example.org")


def test_only_this_computer_is_loopback():
    assert all(map(smtp.is_loopback, ["127.0.0.1", "::1", "LocalHost"]))
    assert not any(map(smtp.is_loopback, ["localhost.example.org", "127.0.0.1.example.org", "192.0.2.1", ""]))


def test_a_remote_server_without_tls_gets_nothing(course, office, remote):
    with pytest.raises(InputError, match="no TLS"):
        mail(course, office, password="secret")
    assert not office.messages


@pytest.mark.parametrize("implicit", [False, True])
def test_a_remote_server_needs_a_trusted_certificate(course, open_office, remote, monkeypatch, implicit):
    office = open_office(**{"ssl_context" if implicit else "tls_context": server_context()})
    if implicit:
        monkeypatch.setattr(smtp, "IMPLICIT_TLS_PORT", office.port)
    with pytest.raises(InputError, match="cannot be verified"):
        mail(course, office)
    assert not office.messages
    monkeypatch.setenv("SSL_CERT_FILE", str(CERTIFICATE))
    mail(course, office)
    assert office.secure == [True] * 7
    assert_own_files(course, office)


def test_a_password_is_used_and_never_stored(course, open_office, monkeypatch):
    def check(server, session, envelope, mechanism, login):
        return AuthResult(success=login == (b"ada", b"invented-secret"), handled=False)

    office = open_office(tls_context=server_context(), authenticator=check, auth_required=True)
    with pytest.raises(InputError, match="needs a password"):
        mail(course, office, user="ada")
    with pytest.raises(InputError, match="refused the login"):
        mail(course, office, user="ada", password="wrong")
    assert "Authentication required" in mail(course, office).stopped
    mail(course, office, user="ada", password=lambda: "invented-secret", only="00123")
    monkeypatch.setenv("VIBEXAM_SMTP_PASSWORD", "invented-secret")
    result = course.run(*words(office, "--yes", "--user", "ada"))
    assert sorted(office.recipients) == list(OWNERS) and "secret" not in result.output
    assert not any(b"invented-secret" in f.read_bytes() for f in course.root.rglob("*") if f.is_file())
