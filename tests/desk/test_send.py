"""Each route delivers the student's own file. Email goes only to the tests' server on 127.0.0.1."""

import csv
import io
import shutil
import zipfile

import pytest
from aiosmtpd.smtp import AuthResult

import vibexam
from tests.delivery.conftest import SAMPLES, open_office  # noqa: F401
from vibexam.exams.folder import Folder

SEND = "/exam/quiz/send/"


@pytest.fixture(scope="module")
def made(tmp_path_factory):
    """00123 has full marks, 00124 an open query, and the rest are absent."""
    root = tmp_path_factory.mktemp("sending")
    (root / "quiz.toml").write_text(
        'title = "Quiz"\nquestion = [{ template = "damped-frequency", marks = 50 }]'
    )
    home = vibexam.generate(root / "quiz.toml", SAMPLES / "grades.csv", out=root / "output/quiz").folder
    with Folder(home).key.open(encoding="utf-8-sig") as file:
        key = {row["part"]: row["answer"] for row in csv.DictReader(file) if row["student_id"] == "00123"}
    (home / "submissions").mkdir()
    rows = [["student_id", *key], ["00123", *key.values()], ["00124", *["see my working"] * len(key)]]
    (home / "submissions/a.csv").write_text("\n".join(map(",".join, rows)))
    return root


@pytest.fixture
def home(made, tmp_path):
    return shutil.copytree(made, tmp_path / "desk") / "output/quiz"


@pytest.fixture
def tab(home, open_desk):
    return open_desk(home.parents[1])


def upload(tab, query, name):
    return tab.drop(f"{SEND}source?{query}", {name: (SAMPLES / name).read_bytes()})["location"]


def members(reply):
    with zipfile.ZipFile(io.BytesIO(reply.data)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def test_moodle_gets_the_feedback_and_the_marks(tab, home):
    address = upload(tab, "what=feedback&to=moodle", "worksheet-idnumber.csv")
    words = tab.text(address)
    assert "1 student to receive feedback" in words and "A query is open. Settle it in Review." in words
    ((name, data),) = members(tab.get(address.replace("/?", "/files?"))).items()
    assert "_4_" in name and data == (home / "results/feedback/00123.pdf").read_bytes()
    rows = csv.DictReader(io.StringIO(tab.get(address.replace("/?", "/marks?")).data.decode("utf-8-sig")))
    assert {row["ID number"]: float(row["Grade"]) for row in rows if row["Grade"]} == {"00123": 50}


def test_canvas_gets_the_solutions(tab, home):
    found = members(
        tab.get(upload(tab, "what=solutions&to=canvas", "uploads_canvas.zip").replace("/?", "/files?"))
    )
    (data,) = (data for name, data in found.items() if "_48211_" in name)
    assert data == Folder(home).solution("00123").read_bytes()


def test_a_wrong_file_is_explained_and_no_other_can_be_named(tab):
    assert "worksheet" in tab.get(upload(tab, "to=moodle&what=papers", "grades.csv")).text.split('"alert"')[1]
    assert tab.get(f"{SEND}?what=papers&to=moodle&source=../key.csv").status_code == 404


def test_email_is_previewed_then_sent_once_and_the_password_is_kept_nowhere(tab, home, open_office, caplog):  # noqa: F811
    def check(server, session, envelope, mechanism, login):
        return AuthResult(success=login.password == b"s3cret-word", handled=False)

    office = open_office(authenticator=check, auth_require_tls=False)
    address = f"{SEND}?what=papers&to=email&smtp={office.address}&sender=ada@example.org&only=00123,00124"
    assert "Send 2 emails" in tab.text(address) and not office.messages
    after = tab.press(address, "Send 2", password="wrong")["location"]
    assert "refused the login" in tab.text(after) and not office.messages

    action, fields = tab.form(address, "Send 2")
    after = tab.post(action, fields | {"password": "s3cret-word"})["location"]
    page = tab.get(after).text
    assert "Your server took 2 messages" in page and "Send 2" not in page
    sent = {to: next(message.iter_attachments()).get_content() for to, message in office.messages}
    papers = [Folder(home).paper(id).read_bytes() for id in ("00123", "00124")]
    assert sent == dict(zip(("s1@example.org", "s2@example.org"), papers, strict=True))
    assert "nothing was sent" in tab.post(action, fields)["error"]
    files = b"".join(path.read_bytes() for path in home.parents[1].rglob("*") if path.is_file())
    assert "s3cret" not in after + page + caplog.text and b"s3cret" not in files


def test_a_paper_can_be_had_for_word_and_for_a_screen_reader(tab):
    assert "word/document.xml" in members(tab.get("/exam/quiz/issue/paper.docx?student=00123"))
    reply = tab.get("/exam/quiz/issue/paper.html?student=00123")
    assert "Asha Rao" in reply.text and "attachment" in reply.headers["Content-Disposition"]
    assert tab.get("/exam/quiz/issue/paper.html?student=nobody").status_code == 404
