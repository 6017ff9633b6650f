"""The seed of an exam that names none: the one that was previewed, until a real class has had it."""

from contextlib import suppress
from hashlib import blake2b
from pathlib import Path

import msgspec

from vibexam.errors import InputError
from vibexam.exams.plan import Plan
from vibexam.files import write_atomic
from vibexam.jobs.seeds import secret_seed


class _Kept(msgspec.Struct):
    waiting: str = ""  # for the next real run
    spent: list[str] = []  # digests of those that real classes have had


class ExamSeeds:
    """Kept in `output/` beside the exam file, from its first preview on."""

    def __init__(self, exam: Path) -> None:
        self._file = exam.parent / "output" / f".{exam.name}.seed"
        self._kept = _Kept()
        with suppress(OSError, msgspec.DecodeError):
            self._kept = msgspec.json.decode(self._file.read_bytes(), type=_Kept)

    def choose(self, present: Plan | None, real: bool) -> str:
        """For a run into a folder that holds the `present` exam, or none."""
        if present and not (real and present.invented and self._is_spent(present.seed)):
            return present.seed
        return self._kept.waiting or secret_seed()

    def previewed(self, seed: str) -> None:
        """Keep the seed for the real run, unless a real class has had it."""
        if not self._is_spent(seed) and seed != self._kept.waiting:
            self._kept.waiting = seed
            self._save()

    def issued(self, seed: str) -> None:
        """No other class is to get this seed unasked."""
        if self._file.exists() and not self._is_spent(seed):
            self._kept.spent.append(_digest(seed))
            if seed == self._kept.waiting:
                self._kept.waiting = ""
            self._save()

    def _is_spent(self, seed: str) -> bool:
        return _digest(seed) in self._kept.spent

    def _save(self) -> None:
        with suppress(InputError):  # an exam file in a read-only place can still be generated
            write_atomic(self._file, msgspec.json.encode(self._kept))


def _digest(seed: str) -> str:
    return blake2b(seed.encode(errors="surrogatepass"), digest_size=8).hexdigest()
