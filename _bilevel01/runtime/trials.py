"""Runs seeded trials on an executor, and loses none that has finished."""

import concurrent.futures
import copy
import inspect
import sys
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import Executor, Future, wait
from contextlib import contextmanager
from functools import partial
from typing import Any

import numba
import numpy as np

from ..checks import of_type, whole_number
from ..display import counted
from .randomness import MAX_SEED
from .running import Run, checkpoint, long_run, progress, report, running
from .threads import Job, start

Trial = Callable[..., Any]


class Trials:
    """The trials of one call, by seed."""

    def __init__(self) -> None:
        self.futures: dict[int, Future[Any]] = {}
        self.stop = threading.Event()

    def run(self, trial: Trial, seeds: list[int], executor: Any) -> list[Any]:
        if executor is not None:
            of_type("executor", executor, Executor)
        if _is_dask(executor):  # it lists its tasks. In a copy, that list has only ours
            executor = copy.copy(executor)
            executor._futures = set()
        try:
            self._submit(trial, list(dict.fromkeys(seeds)), executor)
            futures = list(self.futures.values())
            for k in progress(len(futures), "trial"):
                while not futures[k].done():
                    wait([futures[k]], timeout=0.1)  # short waits let Ctrl-C through
                    checkpoint()
        except BaseException:
            self._cancel(executor)
            raise
        return [self.futures[seed].result() for seed in seeds]

    def _submit(self, trial: Trial, seeds: list[int], executor: Any) -> None:
        stop = self.stop if _uses_threads(executor) else None
        work = partial(_run_quietly, trial, stop)
        if executor is None:
            jobs = {seed: Job(partial(work, seed)) for seed in seeds}
            self.futures.update(jobs)
            start(jobs.values(), threads=numba.config.NUMBA_NUM_THREADS)
        else:
            # Dask would take an equal call for the same task, even a cancelled one.
            options = {"pure": False} if _is_dask(executor) else {}
            for seed in seeds:
                self.futures[seed] = executor.submit(work, seed, **options)

    def _cancel(self, executor: Any) -> None:
        if _is_dask(executor):  # one request: a request for each trial takes seconds
            executor._client.cancel([f for f in executor._futures if not f.done()])
            wait(self.futures.values(), timeout=0.5)  # for results on their way here
            return
        for future in self.futures.values():
            future.cancel()
        self.stop.set()
        if _uses_threads(executor):
            wait([f for f in self.futures.values() if f.running()], timeout=1.2)

    def finished(self) -> dict[int, Any]:
        ended = self._ended().items()
        return {seed: f.result() for seed, f in ended if f.exception() is None}

    def best(self) -> Any:
        """The least z_0, among finished trials and those that were cut short."""
        errors = [future.exception() for future in self._ended().values()]
        found = [*self.finished().values(), *(getattr(e, "best", None) for e in errors)]
        solutions = [solution for solution in found if hasattr(solution, "status")]
        return min(solutions, key=_trust_then_cost, default=None)

    def _ended(self) -> dict[int, Future[Any]]:
        futures = self.futures.items()
        return {seed: f for seed, f in futures if f.done() and not f.cancelled()}


@contextmanager
def keeping_finished() -> Iterator[Trials]:
    """Any exception that leaves this block has the attribute `finished`."""
    trials = Trials()
    try:
        with long_run():
            report(trials.best)
            yield trials
    except BaseException as error:
        finished = trials.finished()
        error.finished = finished  # type: ignore[attr-defined]
        if trials.futures:
            count = counted(len(finished), "trial")
            error.add_note(f"{count} finished: see this error's .finished")
        raise


def checked_seeds(seeds: Any) -> list[int]:
    if not np.iterable(seeds):
        raise ValueError(f"seeds is {seeds!r}: give several, such as range(10)")
    return [whole_number("seed", seed, 0, MAX_SEED) for seed in seeds]


def check_method(method: Any, keywords: dict[str, Any]) -> None:
    """Refuse now what every trial would fail on."""
    if not _takes(method, "seed"):
        raise ValueError(
            "method must be a function with an argument named seed, such as "
            "nested_ga or verified_ga"
        )
    if "seed" in keywords:
        raise ValueError(
            "run_trials gives each trial its own seed: pass seeds=[...] instead of seed"
        )
    for name in keywords:
        if not _takes(method, name):
            raise ValueError(f"method takes no argument {name!r}: leave it out")


def _takes(method: Any, keyword: str) -> bool:
    try:
        signature = inspect.signature(method, follow_wrapped=False)
        if getattr(method, "__module__", None) == "bilevel01":
            signature = inspect.signature(method)
        signature.bind_partial(**{keyword: None})
    except (TypeError, ValueError) as error:
        return isinstance(error, ValueError)  # it has no signature to look at
    return True


def _uses_threads(executor: Executor | None) -> bool:
    return isinstance(executor, concurrent.futures.ThreadPoolExecutor | None)


def _is_dask(executor: Executor | None) -> bool:
    dask = sys.modules.get("distributed.cfexecutor")
    return dask is not None and isinstance(executor, dask.ClientExecutor)


def _run_quietly(trial: Trial, stop: threading.Event | None, seed: int) -> Any:
    with running(Run(stop=stop or threading.Event(), quiet=True)):
        return trial(seed=seed)


def _trust_then_cost(solution: Any) -> tuple[bool, float]:
    return solution.status == "approximate", solution.z[0]
