"""Every public function of the solver core has a worked example, and it runs."""

import doctest
import inspect
import pkgutil
from importlib import import_module

import pytest

import vibexam.mechanics

NAMES = [each.name for each in pkgutil.iter_modules(vibexam.mechanics.__path__)]


@pytest.mark.parametrize("name", NAMES)
def test_each_function_has_an_example_that_runs(name):
    module = import_module(f"vibexam.mechanics.{name}")
    functions = [
        function
        for called, function in inspect.getmembers(
            module, lambda each: inspect.isfunction(inspect.unwrap(each))
        )
        if function.__module__ == module.__name__ and not called.startswith("_")
    ]
    assert [each.__name__ for each in functions if ">>>" not in (each.__doc__ or "")] == []
    failed, attempted = doctest.testmod(module)
    assert not failed
    assert attempted >= len(functions) > 0
