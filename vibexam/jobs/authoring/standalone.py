"""A built-in template as one file, with just the shared code that it uses written into it."""

import ast
import re
import sys
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache
from itertools import count
from pathlib import Path
from typing import NamedTuple

_WIDTH = 110
_DEFINITIONS = (ast.FunctionDef, ast.ClassDef)
_SCOPES = (*_DEFINITIONS, ast.Lambda, ast.ListComp, ast.SetComp, ast.DictComp, ast.GeneratorExp)


class _Origin(NamedTuple):
    """What a name stands for: something of a file of the bank, of an installed module, or built in."""

    home: Path | str  # "" for Python's own
    name: str  # "" for the whole module


class _Use(NamedTuple):
    node: ast.Name | ast.Attribute
    origin: _Origin
    hidden: frozenset[str]  # the local names there


@dataclass(eq=False)
class _Statement:
    file: Path
    node: ast.stmt
    lines: dict[int, str]  # by number, with the comments above it
    defines: set[str] = field(default_factory=set)


@dataclass
class _Module:
    statements: list[_Statement] = field(default_factory=list)
    imported: dict[str, _Origin] = field(default_factory=dict)


def standalone(file: Path, id: str, new_id: str) -> str:
    """The code of the template in this file, under another id, with no relative import."""
    uses: dict[_Statement, list[_Use]] = {}
    waiting = _module(file).statements[::-1]
    while waiting:
        if (statement := waiting.pop()) not in uses:
            uses[statement] = list(_uses(statement))
            for home, name in (use.origin for use in uses[statement]):
                if isinstance(home, Path):
                    waiting += [each for each in _module(home).statements if name in each.defines]
    names = _names([use for each in uses.values() for use in each], list(uses))
    ordered = [each for path in _in_order(file) for each in _module(path).statements if each in uses]
    texts = {each: _rewritten(each, uses[each], names) for each in ordered}
    for each in ordered:
        if each.file == file and isinstance(each.node, ast.FunctionDef) and _can_lead(each.node, uses[each]):
            texts = {each: texts[each]} | texts
    body = ""
    for each, text in texts.items():
        if isinstance(each.node, _DEFINITIONS):
            body = f"{body.rstrip()}\n\n\n{text}\n\n\n"
        else:
            body += f"{text}\n"
    body = re.sub(rf"(template\(\s*[\"']){id}(?=[\"'])", rf"\g<1>{new_id}", body.strip())
    return f"{_imports(names)}\n\n\n{body}\n"


@cache
def _module(file: Path) -> _Module:
    source, module, start = file.read_text("utf-8"), _Module(), 1
    lines = source.split("\n")
    for node in ast.parse(source).body:
        end = node.end_lineno or node.lineno
        if isinstance(node, ast.Import):
            module.imported |= {each.asname or each.name: _Origin(each.name, "") for each in node.names}
        elif isinstance(node, ast.ImportFrom):
            module.imported |= {
                each.asname or each.name: _source(file, node, each.name) for each in node.names
            }
        elif not (isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant)):
            own = {number: lines[number - 1] for number in range(start, end + 1)}
            module.statements.append(_Statement(file, node, own, _bound([node])))
        start = end + 1
    return module


def _source(file: Path, node: ast.ImportFrom, name: str) -> _Origin:
    if not node.level:
        return _Origin(node.module or "", name)
    place = file.parents[node.level - 1].joinpath(*(node.module or "").split("."))
    return _Origin(place / f"{name}.py", "") if place.is_dir() else _origin(place.with_suffix(".py"), name)


def _origin(file: Path, name: str) -> _Origin:
    module = _module(file)
    if any(name in statement.defines for statement in module.statements):
        return _Origin(file, name)
    return module.imported.get(name, _Origin("", name))


def _bound(nodes: list[ast.AST]) -> set[str]:
    """The names that some nodes bind in their own scope."""
    names = set()
    for node in nodes:
        if isinstance(node, _DEFINITIONS):
            names.add(node.name)
        elif isinstance(node, ast.arg):
            names.add(node.arg)
        elif isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store):
            names.add(node.id)
        if not isinstance(node, _SCOPES):
            names |= _bound(list(ast.iter_child_nodes(node)))
    return names


def _uses(statement: _Statement) -> Iterator[_Use]:
    """Each mention of a name that is not local. `_shared.f` is a mention of that file's `f`."""

    def walk(node: ast.AST, hidden: frozenset[str]) -> Iterator[_Use]:
        base = node.value if isinstance(node, ast.Attribute) else node
        if isinstance(base, ast.Name) and base.id not in hidden:
            origin = _origin(statement.file, base.id)
            if isinstance(node, ast.Attribute) and isinstance(origin.home, Path) and not origin.name:
                yield _Use(node, _origin(origin.home, node.attr), hidden)
            else:
                yield _Use(base, origin, hidden)
            return
        children, inner = list(ast.iter_child_nodes(node)), hidden
        if isinstance(node, _SCOPES) and not isinstance(node, ast.ClassDef):
            inner = hidden | _bound(children)
        outside = _heading(node) if isinstance(node, ast.FunctionDef | ast.Lambda) else []
        for child in children:
            yield from walk(child, hidden if child in outside else inner)

    return walk(statement.node, frozenset())


def _heading(function: ast.FunctionDef | ast.Lambda) -> list[ast.AST]:
    """What is evaluated when it is defined."""
    body = function.body if isinstance(function.body, list) else [function.body]
    return [child for child in ast.iter_child_nodes(function) if child not in body]


def _can_lead(function: ast.FunctionDef, uses: list[_Use]) -> bool:
    """Whether it is the template, and can be defined before the code that it calls."""
    heading = {node for part in _heading(function) for node in ast.walk(part)}
    needed = [use.origin for use in uses if use.node in heading]
    return _Origin("vibexam.kit", "template") in needed and not any(isinstance(o.home, Path) for o in needed)


def _names(uses: list[_Use], statements: list[_Statement]) -> dict[_Origin, str]:
    """A name for each thing: its own, unless another thing has it or a local name would hide it."""
    mentions: dict[_Origin, list[_Use]] = defaultdict(list)
    for use in uses:
        mentions[use.origin].append(use)
    defined = [_Origin(each.file, name) for each in statements for name in sorted(each.defines)]
    names: dict[_Origin, str] = {}
    for origin in sorted(dict.fromkeys([*mentions, *defined]), key=lambda origin: origin.home != ""):
        nodes = [use.node for use in mentions[origin]]
        usual = origin.name or next(node.id for node in nodes if isinstance(node, ast.Name))
        home = origin.home.stem if isinstance(origin.home, Path) else origin.home.rpartition(".")[2]
        longer = f"{home.lstrip('_')}_{usual.lstrip('_')}"
        taken = set(names.values()).union(*(use.hidden for use in mentions[origin]))
        options = (usual if n == 0 else longer if n == 1 else f"{longer}_{n}" for n in count())
        names[origin] = next(name for name in options if name not in taken)
    return names


def _in_order(file: Path) -> list[Path]:
    """The file, after all those that it imports."""
    homes = [origin.home for origin in _module(file).imported.values() if isinstance(origin.home, Path)]
    return list(dict.fromkeys([*(each for home in dict.fromkeys(homes) for each in _in_order(home)), file]))


def _rewritten(statement: _Statement, uses: list[_Use], names: dict[_Origin, str]) -> str:
    lines, top = dict(statement.lines), statement.node
    for node, origin, _ in sorted(uses, key=lambda use: -use.node.col_offset):
        if names[origin] != ast.unparse(node):
            line = lines[node.lineno].encode()  # the offsets count bytes
            before, after = line[: node.col_offset].decode(), line[node.end_col_offset :].decode()
            lines[node.lineno] = before + names[origin] + after
    if isinstance(top, _DEFINITIONS):
        lines[top.lineno] = lines[top.lineno].replace(
            f" {top.name}", f" {names[_Origin(statement.file, top.name)]}", 1
        )
    return "\n".join(lines.values()).strip("\n")


def _imports(names: dict[_Origin, str]) -> str:
    lines: dict[str, list[str]] = defaultdict(list)  # by module
    members: dict[str, list[str]] = defaultdict(list)
    for (home, name), alias in names.items():
        if isinstance(home, str) and home and name:
            members[home].append(name if alias == name else f"{name} as {alias}")
        elif isinstance(home, str) and home:
            lines[home].append(f"import {home}" if alias == home else f"import {home} as {alias}")
    for home, listed in members.items():
        line = f"from {home} import {', '.join(sorted(listed))}"
        wrapped = "".join(f"    {each},\n" for each in sorted(listed))
        lines[home].append(line if len(line) <= _WIDTH else f"from {home} import (\n{wrapped})")
    groups = (
        [line for home in sorted(lines) for line in lines[home] if _is_standard(home) == standard]
        for standard in (True, False)
    )
    return "\n\n".join("\n".join(group) for group in groups if group)


def _is_standard(module: str) -> bool:
    return module.partition(".")[0] in sys.stdlib_module_names
