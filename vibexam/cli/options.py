"""Options that several commands share. Use one as a parameter's type: `banks: Banks = None`."""

from pathlib import Path
from typing import Annotated

from typer import Option

from vibexam.errors import InputError

Banks = Annotated[
    list[Path] | None,
    Option("--bank", metavar="FOLDER", help="A folder of your own templates. May be repeated."),
]
Columns = Annotated[
    list[str] | None,
    Option(
        "--column",
        metavar="HEADING=ROLE",
        help='What a column holds, such as "Reg No=student_id". May be repeated.',
    ),
]
Jobs = Annotated[
    int | None, Option("--jobs", metavar="N", help="Processes to use. By default, all cores for a long job.")
]
Json = Annotated[bool, Option("--json", help="Print JSON, and nothing else, on standard output.")]
Seed = Annotated[
    str | None, Option("--seed", metavar="S", help="Any text; the same seed gives the same draws.")
]


def column_roles(columns: list[str] | None) -> dict[str, str]:
    """What `--column` said, by heading."""
    roles = {}
    for column in columns or ():
        heading, equals, role = column.rpartition("=")
        if not equals:
            raise InputError(f"--column '{column}' has no '='. Write it like \"Reg No=student_id\".")
        roles[heading.strip()] = role.strip()
    return roles
