"""Imports run down the list of rooms in docs/architecture.md, never up."""

import ast
from pathlib import Path

ROOT = Path(__file__).parents[1]
FLOORS = [
    "__init__ __main__",
    "cli web",
    "jobs",
    "lms delivery",
    "scans",
    "documents",
    "tables",
    "marking",
    "exams",
    "question_banks",
    "kit",
    "worksheet figures",
    "mechanics units",
    "errors files markup spelling",
]
DEPTH = {room: depth for depth, rooms in enumerate(FLOORS) for room in rooms.split()}


def room(parts):
    """Of a dotted name; None for another library, or for such a name as `vibexam.solve`."""
    if parts[0] == "vibexam":
        return parts[1] if parts[1:] and parts[1] in DEPTH else None
    return parts[0] if parts[0] == "question_banks" else None


def imports(file):
    """Every name that the file imports, inside functions too, in full."""
    package = file.relative_to(ROOT).parent.parts
    for node in ast.walk(ast.parse(file.read_text("utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name.split(".") for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            base = package[: len(package) + 1 - node.level] if node.level else ()
            module = node.module.split(".") if node.module else ()
            yield from ([*base, *module, alias.name] for alias in node.names)


def test_every_file_is_in_a_room_and_imports_only_from_its_floor_or_below():
    files = [*ROOT.glob("vibexam/**/*.py"), *ROOT.glob("question_banks/**/*.py")]
    rooms = {file: room(file.relative_to(ROOT).with_suffix("").parts) for file in files}
    assert set(rooms.values()) <= set(DEPTH)
    upward = [
        f"{file.relative_to(ROOT)} imports {'.'.join(name)}"
        for file, own in rooms.items()
        for name in imports(file)
        if room(name) and DEPTH[room(name)] < DEPTH[own]
    ]
    assert not upward
