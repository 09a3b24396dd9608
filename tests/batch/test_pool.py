"""The items here are calls into the standard library, which a spawned worker can import."""

import faulthandler
import multiprocessing
import operator
import os
import signal
import subprocess
import time
from functools import partial

import pytest
from ceniky.batch import pool, worker
from ceniky.batch.worker import Failure
from ceniky.errors import NoTariffError, UsageError


@pytest.fixture(
    params=[m for m in ("fork", "spawn") if m in multiprocessing.get_all_start_methods()]
)
def any_start(request, monkeypatch):
    monkeypatch.setattr(worker, "START_METHOD", request.param)


@pytest.fixture(autouse=True)
def no_worker_is_left():
    yield
    assert multiprocessing.active_children() == []


def calls(*items, jobs=2, seconds=30):
    return list(pool.run(operator.call, items, jobs, seconds))


def throw(error):
    raise error


def test_results_keep_the_order_of_the_items(any_start):
    slow = partial(time.sleep, 0.2)
    assert calls(slow, *(partial(pow, 2, n) for n in range(4))) == [None, 1, 2, 4, 8]


def test_workers_are_reused_and_no_more_than_asked_for():
    assert len(set(calls(*[os.getpid] * 50, jobs=2))) == 2


def test_a_worker_that_exits_is_replaced(any_start):
    results = calls(partial(os._exit, 7), partial(abs, -1), partial(os._exit, 0), partial(abs, -2))
    assert results[1::2] == [1, 2]
    assert results[0] == Failure("the process that was reading it crashed (exit status 7)")
    assert "crashed" in results[2].cause


def test_a_segmentation_fault_costs_one_item():
    crash = partial(signal.raise_signal, signal.SIGSEGV)
    _, failure, after = calls(faulthandler.disable, crash, partial(abs, -3), jobs=1)
    assert "Segmentation fault" in failure.cause
    assert after == 3


def test_a_hang_costs_one_item():
    hung, after = calls(partial(time.sleep, 600), partial(abs, -3), jobs=1, seconds=1)
    assert hung == Failure("not read within the time limit of 1 s (--timeout)")
    assert after == 3


def test_a_hang_in_native_code_is_killed(monkeypatch):
    monkeypatch.setattr(worker, "GRACE_SECONDS", 0.05)
    [hung] = calls(partial(sum, range(10**14)), seconds=0.2)
    assert "time limit" in hung.cause


def test_a_hung_worker_takes_its_own_program_with_it(tmp_path):
    program = ["sh", "-c", 'echo $$ > "$0"; exec sleep 600', tmp_path / "pid"]
    calls(partial(subprocess.run, program), seconds=1)
    with pytest.raises(ProcessLookupError):
        os.kill(int((tmp_path / "pid").read_text()), 0)


def test_a_slow_consumer_does_not_use_up_the_time_limit():
    results = pool.run(abs, [-1, -2], 2, 0.5)
    assert next(results) == 1
    time.sleep(0.7)
    assert list(results) == [2]


def test_exceptions_become_one_line():
    expected, unexpected = calls(
        partial(throw, NoTariffError("no prices")), partial(throw, RuntimeError("two\nlines"))
    )
    assert expected == Failure("no prices")
    assert unexpected == Failure("internal error (RuntimeError: two lines)")


def test_a_wrong_call_ends_the_batch():
    with pytest.raises(UsageError, match="bad profile"):
        calls(partial(throw, UsageError("bad profile")), partial(time.sleep, 600))


def test_work_does_not_run_far_ahead_of_a_slow_item(tmp_path):
    touches = [(tmp_path / str(n)).touch for n in range(500)]
    results = pool.run(operator.call, [partial(time.sleep, 0.5), *touches], 2, 30)
    next(results)
    assert len(list(tmp_path.iterdir())) <= 2 * pool.AHEAD
    assert len(list(results)) == len(list(tmp_path.iterdir())) == 500
