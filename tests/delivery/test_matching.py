import random

import pytest

from vibexam.delivery.matching import Person, match
from vibexam.exams.paper import Student

ASHA, WEI, TWIN = (
    Student("00123", "Asha Rao", "a@example.org"),
    Student("45", "Wei Chen", "w1@example.org"),
    Student("46", "Wei Chen", "w2@example.org"),
)
CLASS = [ASHA, WEI, TWIN]
ZEROS = [Student("007", "Ann Lee"), Student("7", "Bo Kim", "b@example.org")]
SHARED = [Student("1", "Ann Lee", "home@example.org"), Student("2", "Amy Lee", "home@example.org")]

CASES = {
    "ID": (CLASS, [{"id": "46", "name": "Wei Chen"}], ["46"]),
    "email in capitals": (CLASS, [{"email": "W1@Example.org", "name": "Wei Chen"}], ["45"]),
    "unique name": (CLASS, [{"name": "Rao, Asha"}], ["00123"]),
    "ID with a second address": (CLASS, [{"id": "00123", "email": "x@example.org"}], ["00123"]),
    "namesakes on the roster": (CLASS, [{"name": "Wei Chen"}], [None]),
    "namesakes on the platform": (CLASS, [{"name": "Asha Rao"}, {"name": "Asha Rao"}], [None, None]),
    "name against email": (CLASS, [{"name": "Asha Rao", "email": "x@example.org"}], [None]),
    "name against ID": (CLASS, [{"name": "Asha Rao", "id": "999"}], [None]),
    "email against ID": (CLASS, [{"email": "a@example.org", "id": "999"}], [None]),
    "one's ID, another's email": (CLASS, [{"id": "45", "email": "w2@example.org"}], [None]),
    "one's ID, another's name": (CLASS, [{"id": "45", "name": "Asha Rao"}], [None]),
    "ID with a stranger's name": (CLASS, [{"id": "45", "name": "Olga Petrova"}], [None]),
    "a near name alone": (CLASS, [{"name": "Asha Rai"}], [None]),
    "two accounts": (CLASS, [{"id": "00123"}, {"email": "a@example.org"}], [None, None]),
    "one ID twice": (CLASS, [{"id": "45"}, {"id": "45"}], [None, None]),
    "lost zeros alone": (CLASS, [{"id": "123"}], [None]),
    "lost zeros with the name": (CLASS, [{"id": "123", "name": "Asha Rao"}], ["00123"]),
    "zeros kept apart": (ZEROS, [{"id": "7"}, {"id": "007"}], ["7", "007"]),
    "zeros perhaps lost": (ZEROS, [{"id": "7"}], [None]),
    "zeros lost, names kept": (ZEROS, [{"id": "7", "name": s.name} for s in ZEROS], ["007", "7"]),
    "zeros against email": (ZEROS, [{"id": "007", "email": "b@example.org"}], [None]),
    "shared email alone": (SHARED, [{"email": "home@example.org"}], [None]),
    "shared email with the name": (SHARED, [{"email": "home@example.org", "name": "Amy Lee"}], ["2"]),
    "Canvas ID is no student ID": (CLASS, [{"canvas_id": "45"}], [None]),
    "name against Canvas ID": (
        [Student("1", "Ann Lee", details={"canvas_id": "8"})],
        [{"name": "leeann", "canvas_id": "9"}],
        [None],
    ),
    "a stand-in is no ID": (
        [Student("8", details={"no_id": "yes", "canvas_id": "8"})],
        [{"id": "8"}],
        [None],
    ),
}


@pytest.mark.parametrize(("students", "accounts", "owners"), CASES.values(), ids=CASES)
def test_an_account_is_matched_only_beyond_doubt(students, accounts, owners):
    people = [Person(f"account {n}", **account) for n, account in enumerate(accounts)]
    found, _, strangers = match(students, people)
    owner = {each.account: id for id, each in found.items()}
    assert [owner.get(person) for person in people] == owners
    assert strangers == [person.label for person in people if person not in owner]


def test_whatever_a_platform_leaves_out_nobody_gets_anothers_account():
    rng, matched = random.Random(1), 0
    for _ in range(400):
        ids = rng.sample(["7", "07", "007", "8", "08", "9", "A9"], 5)
        names = ["Wei Chen", "Chen Wei", "Ann Lee", "Amy Lee", "Bo Kim"]
        students = [Student(id, rng.choice(names), f"{rng.randrange(6)}@example.org") for id in ids]
        id = rng.choice([str, lambda id: id.lstrip("0"), lambda id: ""])
        email = rng.choice([str, lambda email: ""])
        accounts = [Person(s.id, s.name, id(s.id), email(s.email)) for s in rng.sample(students, 4)]
        found = match(students, accounts).found
        assert all(each.account.label == id for id, each in found.items())
        matched += len(found)
    assert matched > 800
