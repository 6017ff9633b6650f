"""A student who has left the roster keeps their paper, so sending it is said aloud."""

import pytest

import vibexam


@pytest.mark.parametrize(("only", "warned"), [(None, True), (["00123"], False)])
def test_files_for_a_student_who_left_the_roster_bring_a_warning(course, office, only, warned):
    rows = course.read(course.samples / "grades.csv")
    course.generate(course.write("newer.csv", [row for row in rows if row["ID number"] != "210048"]))
    done = vibexam.send(
        course.folder, "papers", "email", smtp=office.address, sender="a@example.org", only=only
    )
    assert any("latest roster" in each and "210048" in each for each in done.warnings) == warned
