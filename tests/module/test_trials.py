"""One seed gives one answer wherever it runs, and finished trials survive a failure."""

import multiprocessing
import os
import subprocess
import sys
import time
from collections import Counter
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import replace
from unittest.mock import patch

import pytest
from distributed import Client, LocalCluster

import bilevel01 as bl

SMALL = bl.Settings(10, 5, 10, 10)


def dask_would_hang():
    """On Windows before Python 3.13, Dask waits for five equal readings of the clock.

    Windows' own clock gives them at once, but Wine's never repeats itself.
    """
    if sys.platform != "win32" or sys.version_info >= (3, 13):
        return False
    readings = Counter([time.time() for _ in range(1000)])
    return max(readings.values()) < 5


@contextmanager
def dask_executor():
    if dask_would_hang():
        pytest.skip("Dask cannot start with a clock that never repeats, as Wine's")
    options = {"host": "127.0.0.1", "dashboard_address": None}
    options["scheduler_kwargs"] = {"dashboard_address": "127.0.0.1:0"}
    with LocalCluster(n_workers=2, **options) as cluster, Client(cluster) as client:
        yield client.get_executor()


EXECUTORS = {
    "one thread": lambda: ThreadPoolExecutor(1),
    "two threads": lambda: ThreadPoolExecutor(2),
    "processes": lambda: ProcessPoolExecutor(2, multiprocessing.get_context("spawn")),
    "dask": dask_executor,
}


@pytest.mark.parametrize("make", EXECUTORS.values(), ids=EXECUTORS)
def test_every_executor_gives_the_serial_results_and_keeps_them_on_failure(paper, make):
    def fails_on_seed_1(*arguments, seed):
        return 1 / 0 if seed == 1 else bl.nested_ga(*arguments, seed=seed)

    with make() as executor:
        for method in bl.verified_ga, bl.nested_ga:
            serial = [method(*paper, SMALL, seed=seed) for seed in (2, 0, 2)]
            assert (
                bl.run_trials(method, *paper, SMALL, seeds=(2, 0, 2), executor=executor)
                == serial
            )
            assert serial[0] != serial[1]
        # A process pool cannot pickle a local function, nor Dask import this file.
        failing = (
            divides_by_zero
            if isinstance(executor, ProcessPoolExecutor)
            else fails_on_seed_1
        )
        with pytest.raises(ZeroDivisionError) as caught:
            bl.run_trials(failing, *paper, SMALL, seeds=range(3), executor=executor)
    assert caught.value.finished == {0: serial[1], 2: serial[0]}


def test_ctrl_c_cancels_the_trials_on_dask_in_one_request(toy, monkeypatch):
    def waits(*arguments, seed):
        time.sleep(0.1)

    def interrupt():
        raise KeyboardInterrupt

    monkeypatch.setattr("_bilevel01.runtime.trials.checkpoint", interrupt)
    with dask_executor() as executor:
        someone_elses = executor.submit(time.sleep, 1)
        client = Client.current()
        with (
            patch.object(client, "cancel", wraps=client.cancel) as cancel,
            pytest.raises(KeyboardInterrupt) as caught,
        ):
            bl.run_trials(waits, *toy, seeds=range(200), executor=executor)
        assert someone_elses.result() is None
    (request,) = cancel.call_args_list
    assert len(request.args[0]) > 100 > len(caught.value.finished)


def test_the_same_trials_run_again_on_dask_straight_after_ctrl_c(toy):
    def waits(*arguments, seed):
        time.sleep(0.1)
        return seed

    interrupt = patch(
        "_bilevel01.runtime.trials.checkpoint", side_effect=KeyboardInterrupt
    )
    with dask_executor() as executor:
        client = Client.current()
        with patch.object(client, "submit", wraps=client.submit) as submit:
            with interrupt, pytest.raises(KeyboardInterrupt):
                bl.run_trials(waits, *toy, seeds=range(8), executor=executor)
            again = bl.run_trials(waits, *toy, seeds=range(8), executor=executor)
    assert again == list(range(8))
    # A shared task is cancelled only if it loses a race, so rule out the sharing too.
    assert {call.kwargs.get("pure") for call in submit.call_args_list} == {False}


def divides_by_zero(*arguments, seed):
    return 1 / 0 if seed == 1 else bl.nested_ga(*arguments, seed=seed)


def test_one_answer_with_and_without_compilation():
    script = (
        "import bilevel01 as bl; p = bl.random_problem(6, [3, 4], 7, seed=1); "
        "g = bl.widen_goals(p, bl.zimmermann_goals(p)); s = bl.Settings(6, 5, 7, 6); "
        "runs = bl.nested_ga(p, g, s), bl.verified_ga(p, g, s), bl.solve_exact(p, g); "
        "print(g, *map(vars, runs))"
    )
    command = [sys.executable, "-W", "error", "-c", script]
    compiled, plain = (
        subprocess.check_output(command, env=os.environ | {"NUMBA_DISABLE_JIT": flag})
        for flag in "01"
    )
    assert compiled == plain


def test_keywords_reach_the_method(toy):
    lax = bl.Goals([10, 50, 50], [32, 60, 60])
    for ties, z0 in ("optimistic", 10), ("pessimistic", 22):
        trials = bl.run_trials(
            bl.verified_ga, toy[0], lax, seeds=[0], ties=ties, time_limit=99
        )
        assert trials[0].z[0] == z0


@pytest.mark.parametrize(
    "bad",
    [{"seeds": 3}, {"seeds": [-1]}, {"executor": 2}, {"settings": {}}, {"ties": "?"}],
)
def test_every_error_says_what_was_finished(toy, bad):
    with pytest.raises(ValueError) as caught:
        bl.run_trials(bl.verified_ga, *toy, **bad)
    assert caught.value.finished == {}


def test_table_3_of_a_worked_example(toy):
    xs = [1, 0, 1], [1, 1, 0]  # z_0 is 16 and 20
    trials = [bl.best_response(*toy, x) for x in xs]
    table = bl.table_3(trials)
    assert table["leader"] == pytest.approx((16 / 22, 12 / 22, 14 / 22, (2 / 22) ** 2))
    assert table["followers"] == pytest.approx((6 / 9, 4 / 9, 5 / 9, 1 / 81))


def short_ga(problem, goals, settings, *, seed=0, method=bl.nested_ga):
    return method(problem, goals, replace(settings, leader_generations=2), seed=seed)


def test_the_command_line(paper, capsys, monkeypatch):
    monkeypatch.setattr(bl, "nested_ga", short_ga)
    bl.main(["--trials", "1", "--seed", "3"])
    output, errors = capsys.readouterr()
    lines = [" ".join(line.split()) for line in output.splitlines()]
    assert {"z^1, printed 178 457 396 375", "z^1, computed 178 288 207 200"} <= set(
        lines
    )
    assert "printed: leader 0.8870 0.8920 0.8880 0.0000" in lines
    for reading, by_position in ("by index", False), ("by position", True):
        trial = short_ga(*paper, bl.Settings(pmx_by_position=by_position), seed=3)
        leader = f"{trial.leader:.4f}"
        row = lines[lines.index(f"PMX {reading}") + 1]
        assert row == f"ours, printed goals: leader {leader} {leader} {leader} 0.0000"
    assert errors == ""  # no progress bar, as nobody is watching
    with pytest.raises(SystemExit):
        bl.main(["--trials", "0"])
    assert "--trials of 1 or more" in capsys.readouterr().err
