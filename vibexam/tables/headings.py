"""What each column holds, told from its heading or by the user's `--column` options."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from enum import IntEnum, auto
from functools import lru_cache

from vibexam.errors import InputError, suggest


class Role(IntEnum):
    STUDENT_ID = auto()
    CANVAS_ID = auto()
    EMAIL = auto()
    USERNAME = auto()
    NAME = auto()
    FIRST_NAME = auto()
    LAST_NAME = auto()
    SECTION = auto()
    ENROLLED_AS = auto()
    SET = auto()
    TIME = auto()
    STARTED = auto()
    STATUS = auto()
    ATTEMPT = auto()
    LATE = auto()
    PART = auto()
    RESPONSE = auto()
    UNIT = auto()
    IGNORE = auto()


Target = Role | tuple[str, ...]  # a role, or the labels of the parts that the column answers

# Headings as `fold` spells them. Where several columns have one role, the earlier word is preferred.
_WORDS = {
    Role.STUDENT_ID: """studentid sisuserid sisid orgdefinedid idnumber sid studentnumber studentno
        studentidnumber usn universityseatnumber rollno rollnumber rollnum roll regno regdno registerno
        registernumber registrationno registrationnumber enrolmentno enrollmentno enrolmentnumber
        enrollmentnumber prn hallticketno hallticketnumber admissionno admissionnumber matricno matricnumber
        matriculationnumber matrikelnummer matricula candidatenumber candidateno universityid idno idnummer
        numerodeid numerodidentification zipgradeid externalid customid id""",
    Role.CANVAS_ID: "canvasid canvasuserid",
    Role.EMAIL: """email emailaddress emailid studentemail mail mailid emailadresse correo correoelectronico
        direcciondecorreo direcciondecorreoelectronico adressedecourriel adresseemail courriel""",
    Role.USERNAME: "username sisloginid loginid login netid userid",
    Role.NAME: """name studentname fullname studentsname nameofthestudent nameofstudent candidatename
        nameofthecandidate student nombrecompleto""",
    Role.FIRST_NAME: "firstname givenname givennames forename first vorname prenom nombre",
    Role.LAST_NAME: "lastname surname familyname last nachname nom nomdefamille apellido apellidos",
    Role.SECTION: "section sectionname sectionnames sections",
    Role.ENROLLED_AS: "role roles",
    Role.SET: "set paperset questionset setcode keyversion version",
    Role.TIME: """completed completiontime submitted submittedat submittedon submissiontime timesubmitted
        timestamp datetime time date zeitstempel marcatemporal horodateur carimbodedatahora beendet finalizado
        termine""",
    Role.STARTED: "started startedon starttime",
    Role.STATUS: "state status",
    Role.ATTEMPT: "attempt attemptno attemptnumber submissionnumber versuch intento tentative",
    Role.LATE: "late islate lateness",
    Role.PART: "part partlabel question questionno questionnumber qno q label",
    Role.RESPONSE: "response answer studentanswer myanswer ans value",
    Role.UNIT: "unit units",
    Role.IGNORE: """slno sno srno serialno institution department group groups class sectionid sectionids
        sectionsisid sectionsisids rootaccount integrationid duration timetaken elapsedtime lastmodifiedtime
        score totalscore totalpoints quizfeedback ncorrect nincorrect itemid itemtype earnedpoints
        numberofcorrect numberofincorrect noresponse pointspossible overallscore quizname quizclass earnedpts
        possiblepts possiblepoints percentcorrect quizcreated dataexported endoflineindicator template kind
        low high marks maxmarks verdict""",
}
_KNOWN = {word: (role, rank) for role, words in _WORDS.items() for rank, word in enumerate(words.split())}
_OFFERED = {
    role.name.lower(): role
    for role in (
        *(Role.STUDENT_ID, Role.NAME, Role.EMAIL, Role.SET),
        *(Role.TIME, Role.PART, Role.RESPONSE, Role.IGNORE),
    )
}
_CANVAS = {"sisuserid", "sisloginid", "sisid", "ncorrect", "sectionid", "sectionids"}


@lru_cache(maxsize=4096)
def fold(text: str) -> str:
    """Letters and digits alone, with no case and no Latin accents."""
    letters = re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFKD", text.casefold()))
    return "".join(each for each in letters if unicodedata.category(each)[0] in "LNM")


@lru_cache(maxsize=4096)
def recognise(heading: str) -> tuple[Role, int] | None:
    """The heading's role, and its rank among the words for that role."""
    if len(heading) > 120:
        return None
    bare = re.sub(r"^(please )?(enter |type )?your |\([^()]*\)\W*$", "", heading.strip().lower())
    return _KNOWN.get(fold(heading)) or _KNOWN.get(fold(bare))


def roles(headings: Sequence[str], chosen: Mapping[int, Target]) -> dict[Role, list[int]]:
    """The columns of each role, the likeliest first. A role that the user gave a column has no other."""
    words = {fold(heading) for heading in headings}
    ranked: list[tuple[int, int, Role]] = []
    for place, heading in enumerate(headings):
        role, rank = recognise(heading) or (None, 0)
        if fold(heading) == "id" and words & _CANVAS:
            role = Role.CANVAS_ID
        elif (fold(heading) == "id" and _counts_responses(headings)) or (
            role is Role.NAME and words >= {"template", "kind"}
        ):
            role = Role.IGNORE
        if isinstance(target := chosen.get(place), Role):
            ranked.append((0, place, target))
        elif role and not target:
            ranked.append((rank, place, Role.IGNORE if role in chosen.values() else role))
    found: dict[Role, list[int]] = {}
    for _, place, role in sorted(ranked):
        found.setdefault(role, []).append(place)
    return found


def _counts_responses(headings: Sequence[str]) -> bool:
    """Microsoft Forms numbers its responses under "ID", ahead of two times and an email, in any language."""
    first = [fold(heading) for heading in headings[:4]]
    timed = re.compile("time|zeit|hora|heure")
    return len(first) == 4 and first[0] == "id" and all(timed.search(word) for word in first[1:3])


class Options:
    """The user's `--column "HEADING=TARGET"` options. A heading may be `#3`, for the third column."""

    def __init__(self, columns: Mapping[str, str], labels: Sequence[str] = ()) -> None:
        self._targets = {_plain(key): _target(key, value, labels) for key, value in columns.items()}
        self._unused = {_plain(key): key for key in columns}
        self._seen: dict[str, None] = {}

    def names(self, heading: str) -> bool:
        return bool(self._targets) and _plain(heading) in self._targets

    def apply(self, headings: Sequence[str]) -> dict[int, Target]:
        chosen = {}
        for place, heading in enumerate(headings if self._targets else ()):
            self._seen[heading] = None
            for key in (_plain(heading), f"#{place + 1}"):
                if key in self._targets:
                    chosen[place] = self._targets[key]
                    self._unused.pop(key, None)
        return chosen

    def check_used(self) -> None:
        for key in self._unused.values() if self._seen else ():
            raise InputError(f"--column: no column is headed '{key}'. {suggest(key, self._seen)}")


def option(headings: Sequence[str], place: int, target: str) -> str:
    """The option that gives this column its target, safe to paste into any shell."""
    heading = headings[place]
    simple = re.fullmatch(r"\w[\w .,:;/()\[\]?'-]{0,39}", heading) and headings.count(heading) == 1
    name = heading if simple else f"#{place + 1}"
    return f'--column "{name}={target}"'


def _plain(heading: str) -> str:
    return " ".join(unicodedata.normalize("NFC", heading).casefold().split())


def _target(heading: str, text: str, labels: Sequence[str]) -> Target:
    words = tuple(word.strip() for word in text.lower().split(","))
    if len(words) == 1 and words[0] in _OFFERED:
        return _OFFERED[words[0]]
    for word in words:
        if word not in labels:
            advice = suggest(word, [*_OFFERED, *labels]) if len(words) == 1 else suggest(word, labels)
            raise InputError(f"--column \"{heading}={text}\": a column cannot hold '{word}'. {advice}")
    return words
