"""Finding templates: the bank that ships with the package, and an instructor's own folders.

Both are loaded by path, so neither can shadow the other. A file whose name starts with `_` holds no
template; files beside it may import it relatively.
"""

import importlib
import sys
from collections.abc import Iterable
from functools import cache, cached_property
from hashlib import sha256
from importlib.machinery import ModuleSpec
from importlib.util import module_from_spec
from pathlib import Path
from types import ModuleType

from vibexam.errors import InputError, suggest
from vibexam.worksheet.authoring.template import Template
from vibexam.worksheet.blame import fault_in

_PACKAGE = Path(__file__).resolve().parents[1]
# Beside the package in a checkout; inside it once installed.
BUILT_IN = (_PACKAGE.parent if (_PACKAGE.parent / "pyproject.toml").exists() else _PACKAGE) / "question_banks"


class Bank:
    def __init__(self, folders: Iterable[str | Path] = ()) -> None:
        """The built-in templates, with those of each extra folder or file."""
        self.folders = tuple(dict.fromkeys(Path(folder).resolve() for folder in folders))
        self.own: dict[str, Template] = {}
        for folder in self.folders:
            if folder == BUILT_IN:
                continue
            if not folder.exists():
                raise InputError(f"{folder}: there is no such folder of templates. Check the path.")
            root, files = (folder, template_files(folder)) if folder.is_dir() else (folder.parent, [folder])
            package = f"_vibexam_bank_{_edition(root, files)}"
            for template in (each for file in files for each in _load(package, root, file)):
                if is_built_in(template.id) or self.own.get(template.id, template).source != template.source:
                    raise InputError(f"{template.source}: the id '{template.id}' is taken. Choose another.")
                self.own[template.id] = template

    def get(self, id: str) -> Template:
        if id in self.own:
            return self.own[id]
        if id not in _built_in():
            raise InputError(f"There is no template '{id}'. {suggest(id, [*self.own, *_built_in()])}")
        (template,) = _load("_vibexam_bank", BUILT_IN, _built_in()[id])
        return template

    def templates(self, topic: str | None = None) -> list[Template]:
        """All of them, or one topic's, in order of topic and id."""
        if topic is not None and topic not in self.topics:
            raise InputError(f"There is no topic '{topic}'. {suggest(topic, self.topics)}")
        ids = [id for id, file in _built_in().items() if topic in (None, _hyphens(file.parent.name))]
        found = [*map(self.get, ids), *(each for each in self.own.values() if topic in (None, each.topic))]
        return sorted(found, key=lambda template: (template.topic, template.id))

    @cached_property
    def topics(self) -> list[str]:
        built_in = {_hyphens(file.parent.name) for file in _built_in().values()}
        return sorted(built_in | {template.topic for template in self.own.values()})


def is_built_in(id: str) -> bool:
    """Whether a template that ships with the package has this id."""
    return id in _built_in()


def _hyphens(name: str) -> str:
    return name.replace("_", "-")


@cache
def _built_in() -> dict[str, Path]:
    """Each built-in template has a file named after it, in a folder named after its topic."""
    return {_hyphens(file.stem): file for file in template_files(BUILT_IN)}


def template_files(folder: Path) -> list[Path]:
    """Those in the folder or one level down, but none whose name starts with `_` or `.`."""
    return sorted(
        file
        for pattern in ("*.py", "*.toml", "*/*.py", "*/*.toml")
        for file in folder.glob(pattern)
        if not any(name.startswith(("_", ".")) for name in file.relative_to(folder).parts)
    )


def _edition(root: Path, files: list[Path]) -> str:
    """A name that changes with the folder's code, so that a program that edits a template sees the edit."""
    shared = {each for file in files for each in (*root.glob("_*.py"), *file.parent.glob("_*.py"))}
    return sha256(
        b"\0".join([bytes(root), *(file.read_bytes() for file in sorted({*files, *shared}))])
    ).hexdigest()[:16]


def _import_afresh(name: str) -> ModuleType:
    """Python's caches go by the clock, and can miss a quick edit."""
    if name not in sys.modules:
        importlib.invalidate_caches()
    usual, sys.dont_write_bytecode = sys.dont_write_bytecode, True
    try:
        return importlib.import_module(name)
    finally:
        sys.dont_write_bytecode = usual


def _load(package: str, root: Path, file: Path) -> tuple[Template, ...]:
    if file.suffix == ".toml":
        from vibexam.worksheet.question_files.loading import load

        return load(file)
    if package not in sys.modules:
        spec = ModuleSpec(package, None, is_package=True)
        spec.submodule_search_locations = [str(root)]
        sys.modules[package] = module_from_spec(spec)
    name = ".".join([package, *file.relative_to(root).with_suffix("").parts])
    if root == BUILT_IN:
        return _defined_in(importlib.import_module(name), file)

    from vibexam.exams.own.code import advised, explained

    try:
        module = _import_afresh(name)
    except Exception as error:
        raise explained(file, error) or fault_in(str(file), error) from error
    return tuple(advised(each, root) for each in _defined_in(module, file))


def _defined_in(module: ModuleType, file: Path) -> tuple[Template, ...]:
    found = [
        each for each in vars(module).values() if isinstance(each, Template) and each.source == str(file)
    ]
    if len({each.id for each in found}) < len(found):
        raise InputError(f"{file}: two templates have the same id. Rename one.")
    return tuple(found)
