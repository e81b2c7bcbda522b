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

POLL_SECONDS = 0.1  # Ctrl-C gets through only between two waits
# After Ctrl-C we wait this long for results, within the two seconds that the book
# promises.
THREADS_STOP_SECONDS = 1.2
DASK_STOP_SECONDS = 0.5


class Trials:
    """The trials of one call, by seed."""

    def __init__(self) -> None:
        self.futures: dict[int, Future[Any]] = {}
        self.stop = threading.Event()

    def run(self, trial: Trial, seeds: list[int], executor: Any) -> list[Any]:
        if executor is not None:
            of_type("executor", executor, Executor)
        if _is_dask(executor):
            # Dask's executor keeps a set of its tasks, which `_cancel` needs. A copy
            # with a new set lets us cancel our own trials and no others.
            executor = copy.copy(executor)
            executor._futures = set()
        try:
            each_once = list(dict.fromkeys(seeds))
            self._submit(trial, each_once, executor)
            futures = list(self.futures.values())
            for k in progress(len(futures), "trial"):
                while not futures[k].done():
                    wait([futures[k]], timeout=POLL_SECONDS)
                    checkpoint()
        except BaseException:
            self._cancel(executor)
            raise
        return [self.futures[seed].result() for seed in seeds]

    def _submit(self, trial: Trial, seeds: list[int], executor: Any) -> None:
        # An event cannot be sent to another process.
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
            wait(self.futures.values(), timeout=DASK_STOP_SECONDS)
            return
        for future in self.futures.values():
            future.cancel()
        self.stop.set()
        if _uses_threads(executor):
            stopping = [each for each in self.futures.values() if each.running()]
            wait(stopping, timeout=THREADS_STOP_SECONDS)

    def finished(self) -> dict[int, Any]:
        ended = self._ended().items()
        return {seed: f.result() for seed, f in ended if f.exception() is None}

    def best(self) -> Any:
        """The best Solution among finished trials and those that were cut short."""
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
    """Does the method take this keyword argument?

    A user's decorator may add arguments, so we look at the wrapper. Our own decorator
    takes anything and passes it on, so there we look at the function inside.
    """
    try:
        signature = inspect.signature(method, follow_wrapped=False)
        if getattr(method, "__module__", None) == "bilevel01":
            signature = inspect.signature(method)
        signature.bind_partial(**{keyword: None})
    except TypeError:
        return False
    except ValueError:
        pass  # it has no signature to look at, so only the trials can tell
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
    """A verified solution comes first, as an approximate one may have a false z_0."""
    return solution.status == "approximate", solution.z[0]
