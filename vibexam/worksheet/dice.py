"""Chance that is a pure function of names, and so is the same on every platform and in every version."""

import json
from collections.abc import Sequence
from hashlib import blake2b
from typing import TypeVar

T = TypeVar("T")


class Dice:
    """Each throw depends on the key and its own name alone: not on the throws before it."""

    def __init__(self, *key: str | int) -> None:
        self._key = json.dumps(key).encode()

    def _throw(self, name: str) -> int:
        return int.from_bytes(blake2b(self._key + name.encode(), digest_size=8).digest(), "big")

    def pick(self, name: str, items: Sequence[T]) -> T:
        return items[self._throw(name) % len(items)]

    def shuffled(self, name: str, items: Sequence[T]) -> list[T]:
        return [items[i] for i in sorted(range(len(items)), key=lambda i: self._throw(f"{name}/{i}"))]

    def uniform(self, name: str, low: float, high: float) -> float:
        return low + (high - low) * self._throw(name) / 2**64
