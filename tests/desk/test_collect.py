import vibexam

COLLECT = "/exam/test/collect/"


def test_a_namesake_is_kept_beside_the_first_under_its_own_name(tab, home, answers, keys):
    tab.drop(f"{COLLECT}files", {"answers.csv": answers})
    assert "Here already" in tab.text(COLLECT)
    other = f"student_id,1a,1b\n004,{keys['004', '1a']},\n".encode()
    tab.drop(f"{COLLECT}files", {"answers.csv": other})
    assert "Nobody is missing" in tab.text(COLLECT)
    assert (home / "submissions/answers.csv").read_bytes() == answers
    assert (home / "submissions/again/answers.csv").read_bytes() == other


def test_a_file_that_is_known_by_its_name_can_be_removed_and_put_back(tab, keys, graded):
    assert "3 of 4 have handed in" in tab.text(COLLECT) and "Dev Shah" in tab.text(COLLECT)
    name = "Dev Shah_17_assignsubmission_file/mine.csv"
    tab.drop(f"{COLLECT}files", {name: f"1a,1b\n{keys['004', '1a']},\n".encode()})
    earned = graded(tab)[0]["004", "1a"]
    assert earned > 0
    tab.press(COLLECT, f"Remove {name}")
    assert ("004", "1a") not in graded(tab)[0]
    tab.press(COLLECT, "Put back")
    assert graded(tab)[0]["004", "1a"] == earned


def test_a_column_that_is_not_understood_can_be_named(tab, keys, graded):
    tab.drop(f"{COLLECT}files", {"odd.csv": f"Kennung,Damping,1b\n004,{keys['004', '1a']},\n".encode()})
    assert "Not understood" in tab.text(f"{COLLECT}columns?name=odd.csv")
    assert "cannot hold" in tab.post(f"{COLLECT}columns", heading="Damping", holds="9z")["error"]
    tab.post(f"{COLLECT}columns", heading=["Kennung", "Damping"], holds=["student_id", "1a"])
    assert graded(tab)[0]["004", "1a"] > 0


def test_a_file_that_cannot_be_read_says_why_and_can_be_removed(home, open_desk):
    tab = open_desk(home.parents[1])
    assert "no answers here yet" in tab.text("/exam/test/results/")
    tab.drop(f"{COLLECT}files", {"empty.csv": b""})
    assert "submissions/empty.csv: the file is empty" in tab.text(COLLECT).replace("\\", "/")
    assert tab.press(COLLECT, "Remove empty.csv")["location"]


def test_a_typed_cell_is_marked_and_is_not_overwritten_from_a_stale_tab(tab, home, keys, graded):
    def enter(was, text, label="1a"):
        return tab.post("/exam/test/grid/cell", student="004", label=label, was=was, text=text)

    assert enter("", " =1/2 ") == {"text": "=1/2"}
    assert "'=1/2" in (home / "submissions/typed-answers.csv").read_text("utf-8-sig")
    assert "is now '=1/2'" in enter("", "9")["error"]
    enter("=1/2", keys["004", "1a"])
    assert graded(tab)[0]["004", "1a"] > 0
    enter(keys["004", "1a"], "-")
    marks, queries = graded(tab)
    assert marks["004", "1a"] == 0 and "004" not in dict(queries)
    enter("-", "")
    assert not (home / "submissions/typed-answers.csv").exists()


def test_answers_to_sets_are_typed_and_decided(home, open_desk):
    folder = home.parents[1]
    (folder / "sets.toml").write_bytes((folder / "test.toml").read_bytes())
    vibexam.generate(folder / "sets.toml", sets=2, out=folder / "output/sets", solutions=False)
    tab = open_desk(folder)
    assert "sets" in tab.post("/exam/sets/grid/student", student="77", name="Kim", set="Z")["error"]
    tab.post("/exam/sets/grid/student", student="77", name="Kim", set="B")
    tab.post("/exam/sets/grid/cell", student="77", label="1a", was="", text="about half")
    assert "set B" in tab.text("/exam/sets/grid/") and "1 student so far" in tab.text("/exam/sets/collect/")
    tab.press("/exam/sets/review/", "Give full marks")
    tab.press("/exam/sets/hand/2", "Save and go on", **{"marks-2": "6"})
    assert "would change 1 total" in tab.text("/exam/sets/results/change?part=1a&action=void")
    answers = vibexam.grade(folder / "output/sets", folder / "output/sets/submissions", dry_run=True).answers
    assert list(answers.verdict) == ["correct", "blank", "correct"]
