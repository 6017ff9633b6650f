"""The queries about scanned pages, and the words for what is wrong with an answer."""

from vibexam.marking.queries import Kind, Remedy
from vibexam.scans.results import Flag

FILE, DECISION = Remedy.FILE, Remedy.DECISION
_DISCARD = "'discard' {tag} in the adjustments file."

UNKNOWN_PAGE = Kind(
    "unknown_page",
    FILE,
    "Not graded: no code was found on it. If it is an answer sheet, scan it again with all four corners. "
    "If it is a student's working, 'assign' it to them; otherwise " + _DISCARD,
)
UNREADABLE_PAGE = Kind("unreadable_page", FILE, "Not graded: {cause}. Scan it again, and " + _DISCARD)
OVERSIZE_PAGE = Kind(
    "oversize_page",
    FILE,
    "Not graded: it has {size} megapixels, and the limit is {most}. Scan it again at 200 dpi, and "
    + _DISCARD,
)
OTHER_EXAM = Kind(
    "other_exam", FILE, "Not graded: this is a sheet of another exam. Remove it, or " + _DISCARD
)
OLD_LAYOUT = Kind(
    "old_layout",
    FILE,
    "Not graded: this sheet was printed before the exam's sheets were rearranged. "
    "Type its answers in, and " + _DISCARD,
)
UNLISTED = Kind(
    "unlisted_sheet",
    FILE,
    "Not graded: this sheet's student or set is not in the exam's record. Mark it by hand, and " + _DISCARD,
)
REPLACED_SHEET = Kind(
    "replaced_sheet",
    FILE,
    "Not graded: this sheet's paper has since been replaced by one with other numbers. If the student sat "
    "the new paper, 'assign' the page to them; otherwise mark it by hand, and " + _DISCARD,
)
DOUBTFUL_ID = Kind(
    "doubtful_id",
    FILE,
    "Not graded: the ID is in doubt, as {faults}.{guess} "
    "'assign' {tag} to its student in the adjustments file, or 'discard' it.",
)
DIFFERING_PAGES = Kind(
    "differing_pages",
    FILE,
    "Not graded: this ({tag}) differs in {labels} from page {page} of {other} ({marked}), which was marked "
    "as page {number} of this student's sheet. In the adjustments file, 'discard' the one that should not "
    "count, or 'assign' it to another student.",
)
MISSING_PAGE = Kind(
    "missing_page",
    FILE,
    "Page {number} of this student's sheet was not read, so nothing is earned for {labels}. "
    "Scan it; or, if it was not handed in, 'confirm' those parts.",
)
EMPTY_SHEET = Kind(
    "empty_sheet",
    DECISION,
    "Nothing is written on this sheet. If the student was absent, 'discard' {tags} in the adjustments file. "
    "Otherwise look at the paper, as a scan can lose pencil; 'confirm' keeps the 0.",
)

CAUSES = {
    "damaged": "its image is damaged",
    "too_few_codes": "too few of the codes in its corners can be read",
    "several_pages": "it shows more than one page",
}
FAULTS: dict[Flag, str] = {
    "faint": "the ink is faint",
    "outside": "there is writing outside the boxes",
    "overwritten": "one figure is on top of another",
    "crossed_out": "something is crossed out",
    "gap": "there is a gap within the number",
    "malformed": "it does not make a number",
    "two_bubbles": "two bubbles are marked",
    "unclear_bubble": "a mark on a bubble may not be meant",
    "both_rows": "both rows are used",
    "id_differs": "a figure and its bubble differ",
    "obscured": "the boxes are covered, creased or washed out",
}
