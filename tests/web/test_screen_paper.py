"""The HTML paper in a browser: what axe finds, and the answers that it saves."""

import pandas as pd
import pytest
from axe_playwright_python.sync_playwright import Axe

import vibexam

EXAM = """
title = "Quiz"
seed = 1
formula_sheet = true
[[question]]
template = "influence-springs"
[[question]]
template = "damping-ratio"
format = "choice"
"""


@pytest.mark.parametrize(("who", "id"), [({"fake": 1}, "S001"), ({"sets": 1}, "A")])
def test_a_paper_passes_axe_fetches_nothing_and_saves_answers_that_are_graded(browser, tmp_path, who, id):
    (tmp_path / "exam.toml").write_text(EXAM)
    out = vibexam.generate(
        tmp_path / "exam.toml", out=tmp_path / "out", solutions=False, also="html", **who
    ).folder
    page, asked = browser.new_page(viewport={"width": 360, "height": 740}), []
    page.on("request", lambda request: asked.append(request.url))
    page.goto((out / f"handout/papers/{id}.html").as_uri())
    found = Axe().run(page)
    assert not found.violations_count, found.generate_report()
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
    if "sets" in who:
        page.get_by_label("Name:").fill("Asha Rao")
        page.get_by_label("ID:").fill("007")
    for row in pd.read_csv(out / "instructor/key.csv", dtype=str).itertuples():
        if row.kind == "choice":
            page.check(f'[name="{row.part}"][value="{row.answer}"]')
        else:
            page.get_by_label(f"Answer {row.part},").fill(row.answer)
    with page.expect_download() as saved:
        page.get_by_role("button", name="Save my answers").click()
    saved.value.save_as(tmp_path / "answers.csv")
    assert asked == [page.url]
    page.close()
    results = vibexam.grade(out, tmp_path / "answers.csv", feedback=False)
    assert list(results.grades.percent) == [100] and results.review.empty
