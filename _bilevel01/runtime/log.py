"""What a GA tells its user: the history, the callback, and what Ctrl-C leaves."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any, TypeVar

import numpy as np

from .running import report

Solution = TypeVar("Solution")


class Log:
    def __init__(self, callback: Callable[[Any], object] | None) -> None:
        if callback is not None and not callable(callback):
            raise ValueError(
                f"callback has type {type(callback).__name__}: pass a function that "
                "takes a Solution, such as print"
            )
        self.callback = callback
        self.history: list[float] = []
        self._reported_z0 = np.inf

    def for_ctrl_c(self, z0: float, solution: Callable[[], Any]) -> None:
        """A generation may be long, and an interruption must lose no part of it."""
        if z0 < self._reported_z0:
            self._reported_z0 = z0
            report(lambda: self.with_history(solution()))

    def end_generation(self, best: Any) -> None:
        self.history.append(best.leader)
        if self.callback is not None:
            self.callback(self.with_history(best))

    def with_history(self, solution: Solution) -> Solution:
        history = np.array(self.history)
        return replace(solution, history=history)  # type: ignore[type-var]
