"""The most main memory that a problem and `solve_exact` take up together.

Each run has a new process, and counts all that this process gains after compiling: the
arrays that state the problem, the `Problem`, and the solver with CP-SAT.
"""

import multiprocessing
import sys
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from functools import partial

import numpy as np
import psutil

import bilevel01 as bl

from .problems import facility_location, interdiction
from .runner import Row, Study, grid


def covering(rows: int, n0: int, n: int, nonzeros: int = 10) -> bl.Problem:
    """Each row needs some of its variables. Its numbers are decimals."""
    rng = np.random.default_rng(0)
    table = np.zeros((rows, n0 + n))
    for row in table:
        used = rng.choice(n0 + n, nonzeros, replace=False)
        row[used] = rng.integers(1, 10, nonzeros) / 10
    c, d = np.hsplit(rng.integers(10, 100, (2, n0 + n)), [n0])
    A, B = np.hsplit(table, [n0])
    return bl.Problem(c, d, A, B, np.ones(rows))


FAMILIES: dict[str, Callable[[], bl.Problem]] = {
    "facility location, 15 sites, 500 customers": partial(
        facility_location, 15, 500, 0
    ),
    "interdiction, 3000 items": partial(interdiction, 3000, 0),
    "covering, mostly the leader's": partial(covering, 4000, 5000, 100),
    "covering, mostly the followers'": partial(covering, 4000, 100, 5000),
    "covering, without zeros": partial(covering, 1000, 1000, 1000, nonzeros=2000),
}


def peak_so_far() -> int:
    """The most bytes that this process has had in main memory."""
    if sys.platform == "win32":
        return int(psutil.Process().memory_info().peak_wset)
    import resource

    unit = 1 if sys.platform == "darwin" else 1024
    return unit * resource.getrusage(resource.RUSAGE_SELF).ru_maxrss


def measure(family: str, time_limit: float) -> Row:
    bl.compile_kernels()
    before = psutil.Process().memory_info().rss
    problem = FAMILIES[family]()
    status = bl.solve_exact(problem, time_limit=time_limit).status
    entries = problem.A.size + problem.B.size
    peak = peak_so_far() - before
    return {
        "entries": entries,
        "nonzeros": int(np.count_nonzero(problem.A) + np.count_nonzero(problem.B)),
        "status": status,
        "peak_bytes": peak,
        "bytes_per_entry": round(peak / entries, 1),
    }


def run(family: str, time_limit: float) -> Row:
    context = multiprocessing.get_context("spawn")
    with ProcessPoolExecutor(1, context) as new_process:
        return new_process.submit(measure, family, time_limit).result()


STUDY = Study(__file__, grid(family=FAMILIES, time_limit=[60]), run, timed=True)
