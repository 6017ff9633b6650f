"""An invented class with a small exam, generated and graded once, and a mail server on 127.0.0.1."""

import csv
import email
import email.policy
import shutil
import socket
from pathlib import Path

import pytest
from aiosmtpd.controller import Controller
from typer.testing import CliRunner

import vibexam
from vibexam.cli import app
from vibexam.files import file_name

SAMPLES = Path(__file__).parent / "samples"
EXAM = 'title = "Quiz"\n[[question]]\ntemplate = "log-decrement"\nmarks = 50\n'


class Course:
    def __init__(self, root):
        self.root, self.folder, self.samples = root, root / "exam", SAMPLES
        self.zip = root / "upload.zip"

    def generate(self, roster=None, exam=EXAM, **options):
        (self.root / "quiz.toml").write_text(exam, encoding="utf-8")
        vibexam.generate(self.root / "quiz.toml", roster, seed=1, out=self.folder, jobs=1, **options)
        return self

    def key(self, paper):
        rows = self.read(self.folder / "instructor" / "key.csv")
        return {row["part"]: row["answer"] for row in rows if row["student_id"] == paper}

    def grade(self, rows=None, **options):
        if rows:
            self.write("answers.csv", rows)
        return vibexam.grade(self.folder, self.root / "answers.csv", jobs=1, **options)

    def adjust(self, *lines):
        text = "\n".join(["student_id,part,action,value,reason", *lines])
        (self.folder / "instructor" / "adjustments.csv").write_text(text, encoding="utf-8")

    def own(self, what, id):
        place = {
            "papers": "handout/papers",
            "solutions": "instructor/solutions",
            "feedback": "results/feedback",
        }
        return self.folder / place[what] / f"{file_name(id)}.pdf"

    def read(self, path):
        with Path(path).open(encoding="utf-8-sig", newline="") as file:
            return list(csv.DictReader(file))

    def write(self, name, rows):
        with (self.root / name).open("w", encoding="utf-8", newline="") as file:
            writer = csv.DictWriter(file, list(rows[0]))
            writer.writeheader()
            writer.writerows(rows)
        return self.root / name

    def run(self, *words):
        return CliRunner().invoke(app, ["send", str(self.folder), *map(str, words)])


@pytest.fixture(scope="session")
def graded_once(tmp_path_factory):
    """00124 has left every answer blank, 210047 has an unreadable one, and 210048 is absent."""
    course = Course(tmp_path_factory.mktemp("class")).generate(SAMPLES / "grades.csv")
    ids = ("00123", "00124", "ME/21/008", "210045", "210046", "210047")
    rows = {id: {"student_id": id, **course.key(id)} for id in ids}
    rows["00124"] |= dict.fromkeys(course.key("00124"), "")
    rows["210047"]["1a"] = "see my working"
    course.grade(list(rows.values()))
    return course.root


@pytest.fixture
def course(graded_once, tmp_path):
    return Course(shutil.copytree(graded_once, tmp_path / "class"))


@pytest.fixture
def blank(tmp_path):
    return Course(tmp_path)


class PostOffice:
    """`refuse` maps an address to a reply. `on_message` sees each message once it is stored."""

    def __init__(self, **options):
        self.messages, self.refuse, self.on_message, self.secure = [], {}, lambda server: None, []
        with socket.socket() as spare:
            spare.bind(("127.0.0.1", 0))
            self.port = spare.getsockname()[1]
        self.address = f"127.0.0.1:{self.port}"
        self.controller = Controller(self, "127.0.0.1", self.port, server_hostname="test", **options)

    async def handle_RCPT(self, server, session, envelope, address, options):
        if address in self.refuse:
            return self.refuse[address]
        envelope.rcpt_tos.append(address)
        return "250 OK"

    async def handle_DATA(self, server, session, envelope):
        (address,) = envelope.rcpt_tos
        self.messages.append(
            (address, email.message_from_bytes(envelope.content, policy=email.policy.default))
        )
        self.secure.append(server.transport.get_extra_info("ssl_object") is not None)
        self.on_message(server)
        return "250 OK"

    @property
    def recipients(self):
        return [address for address, _ in self.messages]


@pytest.fixture
def open_office(monkeypatch):
    monkeypatch.delenv("VIBEXAM_SMTP_PASSWORD", raising=False)
    offices = []

    def start(**options):
        offices.append(PostOffice(**options))
        offices[-1].controller.start()
        return offices[-1]

    yield start
    for each in offices:
        each.controller.stop()


@pytest.fixture
def office(open_office):
    return open_office()
