"""A whole exam in Chromium, against a real `vibexam desk`, with each page checked by axe-core on the way."""

import csv
import re
import subprocess
import sys
import tomllib

import pytest

import vibexam
from tests.delivery.conftest import SAMPLES
from tests.desk.conftest import EXAM
from tests.web.conftest import browser  # noqa: F401


@pytest.fixture
def link(tmp_path):
    (folder := tmp_path / "desk").mkdir()
    command = [sys.executable, "-m", "vibexam", "desk", str(folder), "--no-browser"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            yield re.search(r"http://127\.0\.0\.1:\d+/\?token=\S+", server.stdout.readline())[0]
        finally:
            server.terminate()


@pytest.fixture
def page(browser, link):  # noqa: F811
    """A laptop's page, which must raise no error, keep to the policy and fetch nothing from elsewhere."""
    context = browser.new_context(viewport={"width": 1366, "height": 768})
    context.set_default_timeout(40_000)
    page, faults = context.new_page(), []
    page.on("pageerror", lambda error: faults.append(str(error)))
    page.on("console", lambda said: "Content Security Policy" in said.text and faults.append(said.text))
    page.on(
        "request", lambda request: request.url.startswith(link.split("?")[0]) or faults.append(request.url)
    )
    yield page
    context.close()
    assert not faults


def set_the_exam(page, arrive, follow, file):
    """By keyboard, with a slip and an edit made elsewhere on the way."""
    keyboard = page.keyboard

    def saved():
        page.get_by_text("Saved.", exact=True).wait_for()

    def enter(label, text):
        page.get_by_label(label, exact=True).fill(text)
        keyboard.press("Enter")

    keyboard.press("a")
    for words in ("dunkerley-derivation", "damped-frequency"):
        page.get_by_label("Search", exact=True).fill(words)
        page.locator(f"[data-id={words}] .sample p").first.wait_for()
        keyboard.press("Enter")
        keyboard.press("Enter")
    arrive("2 questions")
    keyboard.press("b")
    arrive("Question 2", check=False)
    keyboard.press("u")
    arrive("Question 1", check=False)

    enter("Marks", "four")
    arrive("is not a number")
    assert page.locator("[data-field=marks] input").input_value() == "four"
    file.write_text(f'seed = "desk"  # from another editor\n{file.read_text()}')
    enter("Marks", "4")
    page.get_by_role("button", name="Save it").press("Enter")
    saved()
    for name in page.locator("[name=ask]").evaluate_all("boxes => boxes.slice(1).map(box => box.value)"):
        if (box := page.locator(f"#f-ask-{name}")).is_checked() != (name in ("zeta", "f_d")):
            box.press("Space")
            saved()
    keyboard.press("j")
    arrive("Question 2", check=False)
    enter("Marks", "6")
    arrive("10 marks", check=False)
    follow("Title and rules")
    page.get_by_label("Students answer").press("ArrowDown")
    page.get_by_role("link", name="Answer sheet").wait_for()
    page.locator("#pages img:first-child:not(.outdated)").wait_for()
    assert tomllib.loads(file.read_text()) == tomllib.loads(EXAM)
    assert "# from another editor" in file.read_text()


def test_from_an_empty_folder_to_a_gradebook(page, link, tmp_path, issued):
    from axe_playwright_python.sync_playwright import Axe

    axe, keyboard, home = Axe(), page.keyboard, tmp_path / "desk/output/test"

    def arrive(words, check=True):
        page.get_by_text(words).first.wait_for()
        page.wait_for_load_state()
        if check:
            found = axe.run(page).response["violations"]
            assert [(each["id"], each["nodes"][0]["html"]) for each in found] == []

    def follow(name):
        page.get_by_role("link", name=name).first.press("Enter")

    page.goto(link)
    arrive("No exams here yet")
    assert "token" not in page.url
    page.get_by_label("From nothing").press("Space")
    page.get_by_label("Name of its file").fill("test")
    keyboard.press("Enter")
    arrive("No questions yet", check=False)
    set_the_exam(page, arrive, follow, exam := tmp_path / "desk/test.toml")
    follow("Go on to Issue")
    arrive("A paper for each student")
    page.set_input_files("[type=file]", issued / "class.csv")
    arrive("Is this your class?")
    keyboard.press("Enter")
    arrive("The papers are issued")
    with (home / "instructor/key.csv").open(encoding="utf-8-sig") as file:
        key = {(row["student_id"], row["part"]): row["answer"] for row in csv.DictReader(file)}

    follow("Collect")
    arrive("Nobody's answers are in yet", check=False)
    (alone := tmp_path / "004.csv").write_text(
        "student_id,name\n004,Dev Shah\n"
    )  # the same seed, so the same sheet
    vibexam.generate(exam, alone, out=tmp_path / "alone", solutions=False)
    vibexam.simulate(tmp_path / "alone", scans := tmp_path / "scans.pdf", seed=2)
    page.set_input_files("[type=file]", scans)
    arrive("1 of 4 have handed in")
    follow("Review")
    page.wait_for_url("**/review/")
    while page.get_by_text("Your decision").count():  # any handwriting that was doubted
        with page.expect_navigation():
            keyboard.press("1")
    follow("Collect")
    follow("Type answers from paper")
    arrive("It is saved as you leave")
    for id, first in {"001": "?? 1", "002": "?? 2", "003": "smudged"}.items():
        keyboard.type(first)
        keyboard.press("Tab")
        keyboard.type(key[id, "1b"])
        keyboard.press("Enter")
    follow("Review")

    arrive("Query 1 of 3")
    keyboard.press("a")
    keyboard.press("2")
    arrive("Query 1 of 1", check=False)
    keyboard.press("z")
    arrive("Query 1 of 3", check=False)
    keyboard.press("a")
    keyboard.press("1")
    arrive("Query 1 of 1", check=False)
    keyboard.press("m")
    keyboard.type("99")
    keyboard.press("Tab")
    keyboard.type("Too kind\n")
    arrive("cannot be the marks", check=False)
    assert page.get_by_label("Reason, for the student").input_value() == "Too kind"
    keyboard.press("Escape")
    assert page.locator(".key").is_visible()
    keyboard.press("r")
    assert not page.locator(".key").is_visible() and not page.locator(".gives").first.is_visible()
    keyboard.type(key["003", "1a"] + "\n")
    arrive("Nothing is left to review", check=False)
    keyboard.press("Enter")

    arrive("0 of 4 marked")
    follow("Mark question 2")
    for place, keys in enumerate(["14cSay why.", "12345", "2q", "0"], 1):
        arrive(f"00{place} · question 2", check=place == 2)
        keyboard.type(keys + "\n")
    arrive("4 of 4 marked", check=False)
    follow("Go on to Results")
    arrive("4 students marked")
    with page.expect_download() as download:
        follow("Moodle")
    gradebook = download.value.path().read_bytes()
    follow("Chloé Petit")
    arrive("Points of the scheme met: 2. Say why.")
    page.goto(page.url.split("script")[0] + "change?part=1a&action=void")
    arrive("would change 2 totals")
    follow("Send")
    arrive("You see the list first", check=False)
    (sheet := tmp_path / "Grades.csv").write_bytes(
        (SAMPLES / "worksheet-idnumber.csv").read_bytes().replace(b"00123", b"001")
    )
    page.set_input_files("[type=file]", sheet)
    arrive("1 student to receive feedback")

    results = vibexam.grade(home, home / "submissions", out=tmp_path / "command", feedback=False)
    assert gradebook == (tmp_path / "command/gradebooks/moodle.csv").read_bytes()
    second = results.answers.query("part == '1b'").max_marks.iloc[0]
    assert list(results.grades.total) == [second + 3, second + 6, 4 + 1, 4]
    assert set(results.grades.status) == {"graded"}


def test_leaving_the_bank_at_once_loses_no_question_that_was_added(page, link, tmp_path):
    page.goto(link)
    page.get_by_label("From nothing").press("Space")
    page.get_by_label("Name of its file").fill("test")
    page.keyboard.press("Enter")
    page.get_by_role("link", name="Add from the bank").first.click()
    page.locator(".bank .sample p").first.wait_for()
    ids = ["beats", "damped-frequency", "transmissibility"]
    buttons = [*(f"[data-id={id}] [data-add]" for id in ids), ".steps a[href*='/issue/']"]
    page.evaluate("all => all.forEach(each => document.querySelector(each).click())", buttons)
    page.get_by_text("A paper for each student").wait_for()
    saved = tomllib.loads((tmp_path / "desk/test.toml").read_text())
    assert [each["template"] for each in saved["question"]] == ids
