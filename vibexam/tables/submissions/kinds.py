"""The queries that reading submissions can raise."""

from vibexam.marking.queries import Kind, Remedy

FILE, DECISION = Remedy.FILE, Remedy.DECISION

# About a file
UNREAD_FILE = Kind("unread_file", FILE, "Not graded: {cause}")
EMPTY_FILE = Kind("empty_file", FILE, "The file has headings but no answers under them.")
UNREAD_SHEET = Kind(
    "unread_sheet", FILE, "The sheet '{sheet}' was not read. If it holds answers, save it as its own file."
)
UNREAD_COLUMN = Kind(
    "unread_column",
    FILE,
    "Column {column} matches no part and was left out. Say what it holds, as in {use}, or give {skip}.",
)
REPEATED_COLUMN = Kind(
    "repeated_column",
    FILE,
    "Columns {first} and {second} both hold part {label}; whichever is filled was read. "
    "To leave one out, give {skip}.",
)
MISSING_COLUMN = Kind(
    "missing_column",
    FILE,
    "The file has no column or row for {labels}, so nothing is earned there. "
    'If a column holds it, name it, as in --column "HEADING={first}".',
)
MATCHED_LOOSELY = Kind(
    "matched_loosely", FILE, "Matched by {means}, each fitting one student only: {examples}."
)

# About a row
ABOVE_HEADINGS = Kind("above_headings", FILE, "Not graded: this row is above the headings. Move it down.")
UNKNOWN_STUDENT = Kind("unknown_student", FILE, "{cause}")
UNKNOWN_SET = Kind("unknown_set", FILE, "Not graded: {cause}. Put in one of {sets}.")
UNKNOWN_PART = Kind("unknown_part", FILE, "Not graded: the exam has no such part. Correct its label.")
UNKNOWN_ID = Kind("unknown_id", DECISION, "{cause}")
LOST_ZEROS = Kind(
    "lost_zeros",
    FILE,
    "Possibly the wrong ID: a spreadsheet turns {ids} into {id}. "
    "Correct the ID in the file, as text; or, if it is right, 'confirm' {id}.",
)
SHORT_ROW = Kind(
    "short_row",
    DECISION,
    "The row has fewer cells than there are headings; its last answers were taken as blank. "
    "Check that none has slipped a column.",
)
EMPTY_FORM = Kind(
    "empty_form",
    DECISION,
    "Every field of the form is empty. Open it: the answers may be written over the boxes.",
)
UNCERTAIN_TIME = Kind(
    "uncertain_time",
    DECISION,
    "It is not certain which attempt came last: {cause}. Write times as 2026-01-31 14:05.",
)

# About an answer
GUESSED_ENCODING = Kind(
    "guessed_encoding",
    DECISION,
    "The file's encoding was guessed as {encoding}. Check this answer's letters.",
)
SPOILED_CELL = Kind("spoiled_cell", DECISION, "{cause}")
