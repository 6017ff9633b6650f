"""A range that an exam sets in place of a template's own."""

from collections.abc import Mapping
from typing import Any

from vibexam.errors import InputError

from . import pins
from .ranges import round_between, steps

_MOST = 100_000


def own_range(name: str, setting: Any, unit: str, allow: pins.Allow) -> list[float]:
    """The values, in SI, of `{from, to, step}` or of a list. With no step, they are those of two figures."""
    example = "{{ from = {}, to = {}, step = {} }}".format(
        *(f'"{n} {unit}"' if unit else n for n in (0.2, 0.5, 0.1))
    )
    if isinstance(setting, list) and setting:
        return [pins.number(name, each, unit, allow) for each in setting]
    if not isinstance(setting, Mapping) or not {"from", "to"} <= set(setting) <= {"from", "to", "step"}:
        raise InputError(f"the range of '{name}' must be a list of values, or like {example}.")
    low, high = (pins.number(name, setting[end], unit, allow) for end in ("from", "to"))
    if low > high:
        raise InputError(f"the range of '{name}' is empty: 'from' is above 'to'. Swap them.")
    if "step" in setting:
        step = pins.number(f"{name}: step", setting["step"], unit, "positive")
        if (high - low) / step > _MOST:
            raise InputError(
                f"the range of '{name}' has over {_MOST:,} steps. Give its step a unit, or make it larger."
            )
        return list(steps(low, high, step))
    size = pins.size(setting["to"], unit)
    if not (values := round_between(low, high).shown(size)):
        raise InputError(f"the range of '{name}' needs a step. Write it like {example}.")
    return [value * size for value in values]
