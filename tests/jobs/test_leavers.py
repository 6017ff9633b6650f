import vibexam


def test_a_gradebook_names_those_who_have_left_the_roster_until_they_return(course):
    def notes():
        course.generate(solutions=False)
        (answers := course.root / "answers.csv").write_text("student_id,1\na1,7\nb2,7")
        vibexam.grade(course.out, answers, feedback=False)
        return (course.out / "results/gradebooks/before-importing.txt").read_text()

    assert "latest roster" not in notes()
    course.enrol("a1,Ann")
    assert "not on the latest roster: b2." in notes()
    course.enrol("a1,Ann", "b2,Bo")
    assert "latest roster" not in notes()


def test_what_was_said_of_columns_holds_for_the_exams_own_submissions(course):
    course.generate(solutions=False)
    (course.out / "submissions").mkdir()
    (course.out / "submissions/form.csv").write_text("Badge,Guess\na1,7")
    (course.out / "instructor/columns.json").write_text('{"Badge": "student_id", "Guess": "1"}')
    results = vibexam.grade(course.out, course.out / "submissions", dry_run=True)
    assert list(results.answers["response"]) == ["7"]
