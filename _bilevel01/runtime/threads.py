"""Threads that also work after the main thread has ended.

ThreadPoolExecutor refuses all work from then on, though other threads may still run.
"""

import threading
from collections import deque
from collections.abc import Callable, Iterable
from concurrent.futures import Future
from contextlib import suppress
from typing import Any, TypeVar

# OR-Tools needs this module, and Python refuses to load it after the main thread's end.
with suppress(RuntimeError):
    import concurrent.futures.thread  # noqa: F401

T = TypeVar("T")


class Job(Future[T]):
    """Work to be done, and later its result."""

    def __init__(self, work: Callable[[], T]) -> None:
        super().__init__()
        self.work = work

    def run(self) -> None:
        if self.set_running_or_notify_cancel():
            try:
                self.set_result(self.work())
            except BaseException as error:
                self.set_exception(error)
                # The error refers to this frame. If that referred to the job in turn,
                # the work's tables would stay until Python's next garbage collection.
                del self


def start(jobs: Iterable[Job[Any]], threads: int = 1) -> None:
    """Run the jobs in order, in new threads that end when no job is left."""
    queue = deque(jobs)
    for started in range(min(threads, len(queue))):
        try:
            threading.Thread(target=_run_all, args=[queue]).start()
        except RuntimeError:  # Python 3.12 starts no thread while it exits
            if started == 0:
                _run_all(queue)
            return


def _run_all(queue: deque[Job[Any]]) -> None:
    with suppress(IndexError):  # the queue is empty
        while True:
            queue.popleft().run()
