"""When the verified GA searches locally, and when it starts afresh."""

import math

from ..checks import flag

LEAST_PATIENCE = 30  # generations without a new record, before a fresh start
USUAL_POPULATION = 100
LEAST_WAIT = 5
MOST_WAIT = 50


class Schedule:
    """Local search and a fresh start are costly, so both wait until breeding stalls."""

    def __init__(
        self, n0: int, local_search: bool = True, restarts: bool = True
    ) -> None:
        self.local_search = flag("local_search", local_search)
        # We wait for about as many generations as one local search would cost.
        swaps = n0**2 // 4  # of a 1 and a 0, if half of the x are 1
        as_costly = swaps // USUAL_POPULATION
        self.wait = min(max(as_costly, LEAST_WAIT), MOST_WAIT)
        self.patience = math.inf
        if flag("restarts", restarts):
            self.patience = max(n0, LEAST_PATIENCE)
        self.record = -math.inf
        self.stalled = 0  # generations since the last new record or fresh start

    def note(self, record: float) -> None:
        """Count a generation that has ended with this record."""
        is_new = record != self.record or self.wants_fresh_start
        self.stalled = 0 if is_new else self.stalled + 1
        self.record = record

    @property
    def wants_local_search(self) -> bool:
        """After one wait, and then again after every two more."""
        return self.local_search and self.stalled % (2 * self.wait) == self.wait

    @property
    def wants_fresh_start(self) -> bool:
        return self.stalled >= self.patience
