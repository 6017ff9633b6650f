import os
from itertools import count, islice

import pytest

from vibexam import InputError
from vibexam.exams.bank import Bank
from vibexam.jobs.workers import mapped, worker_count


def test_results_come_in_order_and_items_are_taken_as_needed():
    results = mapped(abs, count(0, -1), workers=2)
    assert list(islice(results, 50)) == list(range(50))
    results.close()


def test_what_a_worker_prints_is_not_taken_for_a_result():
    assert list(mapped(print, ["noise"], workers=2)) == [None]


@pytest.mark.parametrize(
    ("function", "item", "error", "message"),
    [
        (Bank, ["absent"], InputError, "no such folder"),
        (int, "x", RuntimeError, "ValueError"),
        (os._exit, 1, InputError, "worker process stopped"),
    ],
)
def test_a_failure_reaches_the_caller(function, item, error, message):
    with pytest.raises(error, match=message):
        list(mapped(function, [item], workers=2))


def test_a_small_job_starts_no_workers():
    assert (worker_count(None, 10), worker_count(8, 3), worker_count(2, 1000)) == (1, 3, 2)
