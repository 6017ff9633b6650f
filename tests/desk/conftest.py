import csv
import io
import re
import shutil
from html import unescape

import pytest

import vibexam
from vibexam.exams.folder import Folder
from vibexam.jobs.collecting.columns import kept_meanings
from vibexam.web.desk.app import create_app

TOKEN, PORT = "the-token", 8123
SITE = f"http://127.0.0.1:{PORT}"


class Tab:
    """A browser's tab on the desk, which has opened the link."""

    def __init__(self, app):
        self.app, self.client = app, app.test_client()
        self.get(f"/?token={TOKEN}")

    def get(self, path, **options):
        return self.client.get(path, base_url=SITE, follow_redirects=True, buffered=True, **options)

    def text(self, path):
        """The words of a page."""
        return " ".join(unescape(re.sub(r"<[^>]*>", " ", self.get(path).text)).split())

    def post(self, path, data=None, **fields):
        """As the page's script does: the reply has `location` or `error`."""
        headers = {"Origin": SITE, "X-Requested-With": "fetch"}
        return self.client.post(path, base_url=SITE, data=data or fields, headers=headers).json

    def form(self, path, holding):
        """The address and hidden fields of the first form on the page that holds these words."""
        form = next(
            each for each in re.findall(r"(?s)<form.*?</form>", self.get(path).text) if holding in each
        )
        fields = re.findall(r'type="hidden" name="([^"]+)" value="([^"]*)"', form)
        return re.search(r'action="([^"]+)"', form)[1], {name: unescape(value) for name, value in fields}

    def press(self, path, holding, **typed):
        action, fields = self.form(path, holding)
        return self.post(action, fields | typed)

    def drop(self, path, files):
        return self.post(path, files=[(io.BytesIO(data), name) for name, data in files.items()])


@pytest.fixture
def open_desk():
    """Starts a desk on a folder, and gives a tab on it."""

    def opened(folder):
        app = create_app(folder, TOKEN, PORT)
        app.config["PATIENCE"] = 120
        return Tab(app)

    return opened


EXAM = """
title = "Test"
seed = "desk"
scannable = true
question = [
    { template = "damped-frequency", marks = 4, ask = ["zeta", "f_d"] },
    { template = "dunkerley-derivation", marks = 6 },
]
"""
STUDENTS = {"001": "Asha Rao", "002": "<script>Ben</script>", "003": "Chloé Petit", "004": "Dev Shah"}


@pytest.fixture(scope="session")
def issued(tmp_path_factory):
    folder = tmp_path_factory.mktemp("issued")
    (folder / "test.toml").write_text(EXAM)
    roster = "student_id,name\n" + "".join(f"{id},{name}\n" for id, name in STUDENTS.items())
    (folder / "class.csv").write_text(roster, "utf-8")
    vibexam.generate(
        folder / "test.toml", folder / "class.csv", out=folder / "output" / "test", solutions=False
    )
    return folder


@pytest.fixture
def home(issued, tmp_path):
    """The folder of an issued exam, within a desk's folder of this test's own."""
    return shutil.copytree(issued, tmp_path / "desk") / "output" / "test"


@pytest.fixture(scope="session")
def keys(issued):
    with (issued / "output/test/instructor/key.csv").open(encoding="utf-8-sig") as file:
        return {(row["student_id"], row["part"]): row["answer"] for row in csv.DictReader(file)}


@pytest.fixture
def answers(keys):
    """001 and 002 have like queries on 1a; 003 is 8% out in 1b; 004 is absent."""
    return (
        "student_id,1a,1b\n"
        f"001,<b>7</b>,{keys['001', '1b']}\n002,<b>8</b>,{keys['002', '1b']}\n"
        f"003,{keys['003', '1a']},{1.08 * float(keys['003', '1b'])}\n"
    ).encode()


@pytest.fixture
def tab(home, open_desk, answers):
    """A tab on that exam, with those answers collected."""
    tab = open_desk(home.parents[1])
    assert tab.drop("/exam/test/collect/files", {"answers.csv": answers})["location"]
    return tab


@pytest.fixture
def graded(home):
    """The command's marks by student and part, and its queries. The desk's own must be the same."""

    def marks(tab):
        results = vibexam.grade(home, home / "submissions", dry_run=True, columns=kept_meanings(Folder(home)))
        tab.get("/exam/test/review/decisions")
        live = tab.app.extensions["desk"].sessions[home].live
        found = {
            (row.student_id, row.part): row.marks
            for row in results.answers.dropna(subset="marks").itertuples()
        }
        assert found == {
            (id, k): m.marks for id, o in live.outcomes.items() for k, m in o.script.marks.items()
        }
        assert list(results.grades.status) == [each.script.status for each in live.outcomes.values()]
        queries = sorted(
            (q.student_id, q.kind.name) for q in results.queries if q.student_id in live.outcomes
        )
        assert queries == sorted((id, q.kind.name) for id, o in live.outcomes.items() for q in o.queries)
        return found, [each for each in queries if each[1] != "written"]

    return marks
