"""The queries about whose answers a row holds."""

from vibexam.marking.queries import Kind, Remedy

FILE, DECISION = Remedy.FILE, Remedy.DECISION

# The row is not graded
NOBODY = Kind("no_student", FILE, "Not graded: nothing says whose answers these are. Add the student's ID.")
UNKNOWN_STUDENT = Kind(
    "unknown_student", FILE, "Not graded: this student is not on the roster. Correct the ID, or add them."
)
NEAR_ID = Kind("near_id", FILE, "Not graded: no ID on the roster matches. If this is {fits}, put in that ID.")
SHORT_ID = Kind("short_id", FILE, "Not graded: the ID fits {fits}. Type it in full.")
ROUNDED = Kind("rounded_id", FILE, "Not graded: a spreadsheet has rounded the ID. Type it again as text.")
TWO_STUDENTS = Kind("two_students", FILE, "Not graded: {signs}. Correct the wrong one.")
BORROWED_ID = Kind(
    "borrowed_id",
    FILE,
    "Not graded: '{name}' gave the ID of {student}, who has other answers. Correct the ID or the name.",
)

# The row is graded
UNKNOWN_ID = Kind("unknown_id", DECISION, "The ID '{id}' is not on the roster; matched by the {sign}.")
OTHER_NAME = Kind(
    "other_name",
    DECISION,
    "The name given is '{name}', but the ID is that of {student}. Marked under that ID: check whose it is.",
)
SHARED_ID = Kind(
    "shared_id",
    DECISION,
    "One ID comes with two {signs}, '{one}' and '{other}', and all was taken as one student's. "
    "If they are two students, correct the ID.",
)
LOST_ZEROS = Kind(
    "lost_zeros",
    FILE,
    "Possibly the wrong ID: a spreadsheet turns {ids} into {id}. "
    "Correct the ID in the file, as text; or, if it is right, 'confirm' {id}.",
)
