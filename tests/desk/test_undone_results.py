import csv


def test_undoing_the_only_decision_reopens_its_query_in_the_results(tab, home):
    def status():
        tab.get("/exam/test/results/")
        with (home / "results" / "review.csv").open(encoding="utf-8-sig") as file:
            return [row["student_id"] for row in csv.DictReader(file) if row["kind"] == "unreadable"]

    tab.press("/exam/test/review/", "Keep the marks")
    assert status() == ["002"]
    tab.press("/exam/test/review/", "Undo")
    assert status() == ["001", "002"]
