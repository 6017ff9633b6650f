"""The queries that reading submissions can raise."""

from vibexam.marking.queries import Kind, Remedy

FILE, DECISION = Remedy.FILE, Remedy.DECISION

# About a file
UNREAD_FILE = Kind("unread_file", FILE, "Not graded: {cause}")
NOT_ANSWERS = Kind("not_answers", FILE, "Not graded: {cause}")
STRAY_KEY = Kind(
    "stray_key", FILE, "Not graded: this is the exam's key. Leave it out; or, as a trial, grade it alone."
)
REPLACED_PAPER = Kind(
    "replaced_paper",
    FILE,
    "Not graded: the paper that this answers has since been replaced by one with other numbers. "
    "Mark it by hand in the adjustments file, or ask for answers to the new paper.",
)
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
MISSING_SET = Kind("missing_set", FILE, "Not graded: the set is missing. Put in one of {sets}.")
UNKNOWN_SET = Kind("unknown_set", FILE, "Not graded: there is no set '{set}'. Put in one of {sets}.")
UNKNOWN_PART = Kind("unknown_part", FILE, "Not graded: the exam has no such part. Correct its label.")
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
UNCERTAIN_TIME = {
    cause: Kind(
        f"time_{cause}",
        DECISION,
        f"It is not certain which attempt came last: {why}. Write times as 2026-01-31 14:05.",
    )
    for cause, why in {
        "unread": "'{one}' cannot be read as a time",
        "day_or_month": "'{one}' was taken as before '{other}', but day and month could be swapped",
        "zone": "'{one}' and '{other}' may not be in one time zone",
        "grain": "'{one}' is too rough to set against '{other}'",
    }.items()
}

# About an answer
GUESSED_ENCODING = Kind(
    "guessed_encoding",
    DECISION,
    "The file's encoding was guessed as {encoding}. Check this answer's letters.",
)
DATE_CELL = Kind(
    "date_cell",
    DECISION,
    "A spreadsheet has turned this answer into a date or a time. Put back what was typed.",
)
FORMULA_CELL = Kind(
    "formula_cell", DECISION, "A spreadsheet has taken this answer for a formula. Put back what was typed."
)
TWO_ANSWERS = Kind(
    "two_answers", DECISION, "The file gives two answers to this part, '{one}' and '{other}'. Keep one."
)
SHIFTED_ROW = Kind(
    "shifted_row",
    DECISION,
    "The answers of row {row} may be in the wrong columns: {fault}. "
    "Put quotes around an answer that holds a comma.",
)
UNDIVIDED_CELL = Kind(
    "undivided_cell", DECISION, "The cell does not divide into one answer for each of {labels}."
)
WRITTEN_OVER = Kind(
    "written_over",
    DECISION,
    "Something is written or drawn over this answer's box. Open the PDF and read it.",
)
WRITTEN_BESIDE = Kind(
    "written_beside",
    DECISION,
    "This box is empty, but its page has writing outside the boxes. Open the PDF and look for the answer.",
)
