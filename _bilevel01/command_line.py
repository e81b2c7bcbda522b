"""The arguments of `python -m bilevel01`, and the layout of what it prints."""

import argparse
import errno
import json
import os
import sys
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

import numpy as np

from .runtime.randomness import MAX_SEED
from .runtime.running import CUT_SHORT

Results = Mapping[str, Sequence[float]]
BROKEN_PIPE = 141  # the exit status of a program whose reader has gone, as in `| head`


def show(*parts: object, end: str = "\n") -> None:
    """Print at once, in letters that the console has. Stop if nobody reads on."""
    encoding = getattr(sys.stdout, "encoding", None) or "utf-8"
    text = " ".join(map(str, parts)).encode(encoding, "backslashreplace")
    try:
        print(text.decode(encoding), end=end, flush=True)
    except OSError as error:
        # Python flushes again as it exits, and would complain.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        is_closed = error.errno in (errno.EPIPE, errno.EINVAL)  # EINVAL on Windows
        if is_closed:
            sys.exit(BROKEN_PIPE)
        sys.exit(f"error: the output was not written: {error}")


def parse(arguments: Sequence[str] | None, version: str) -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="python -m bilevel01",
        description="Print Tables 1-3 of the paper, ours beside the printed ones. "
        "Given a file, solve the problem in it.",
    )
    parser.add_argument("--version", action="version", version=version)
    paper = parser.add_argument_group("the paper's tables")
    paper.add_argument("--trials", type=int, help="for each row (default 10)")
    paper.add_argument("--seed", type=int, help="of the first trial (default 0)")
    # Programs may shorten --trials to --t, which --ties would otherwise make ambiguous.
    paper.add_argument("--t", dest="trials", type=int, help=argparse.SUPPRESS)
    own = parser.add_argument_group("a problem in MibS's format")
    own.add_argument("file", nargs="?", metavar="FILE", help="MPS or LP, maybe gzipped")
    own.add_argument("--aux", help="its aux file (default: the one beside it)")
    own.add_argument("--time-limit", type=float, metavar="S", help="in seconds")
    own.add_argument("--ties", choices=["optimistic", "pessimistic"])
    own.add_argument("--json", action="store_true", help="print the whole result")
    try:
        options = parser.parse_args(arguments)
    finally:
        show(end="")  # sends on what --help or --version has printed

    for_tables = options.trials, options.seed
    for_file = options.aux, options.time_limit, options.ties, options.json or None
    if options.file is None and any(value is not None for value in for_file):
        parser.error("--aux, --time-limit, --ties and --json are for a FILE: name one")
    if options.file is not None and any(value is not None for value in for_tables):
        parser.error("--trials and --seed are for the paper's tables: leave them out")
    first = options.seed or 0
    count = 10 if options.trials is None else options.trials
    if first < 0 or count < 1 or first + count - 1 > MAX_SEED:
        parser.error("give --trials of 1 or more, and --seed from 0 to 2**64 - trials")
    options.seeds = range(first, first + count)
    return options


def solve_file(
    options: argparse.Namespace, read: Callable[..., Any], solve: Callable[..., Any]
) -> None:
    """Print the solution. If the run is cut short, print the best one so far."""
    ties = options.ties or "optimistic"
    solution = None
    try:
        problem, goals = read(options.file, options.aux)
        if not options.json:
            show(problem)
        solution = solve(problem, goals, ties=ties, time_limit=options.time_limit)
    except (ValueError, *CUT_SHORT) as error:
        solution = getattr(error, "best", None)
        if isinstance(error, KeyboardInterrupt):
            raise
        sys.exit(f"error: {error}")
    finally:
        if solution is not None:
            show(json.dumps(solution.to_dict()) if options.json else solution)


def print_table_1(problem: Any) -> None:
    show("Table 1. Coefficients, as printed")
    for name, first in ("c", 0), ("A", 1), ("d", 0), ("B", 1):
        for i, row in enumerate(getattr(problem, name), start=first):
            show(f"{name.lower()}{i} ", *row)
    sums = np.hstack([problem.A, problem.B]).sum(axis=1)
    _print_row("e, printed", problem.e)
    _print_row("e, a quarter of each row", sums // 4)


def print_table_2(goals: Mapping[str, Any]) -> None:
    show()
    _print_row("Table 2. Fuzzy goals", ["DM0", "DM1", "DM2", "DM3"])
    for symbol, end in ("z^1", "best"), ("z^0", "worst"):
        for name in goals:
            _print_row(f"{symbol}, {name}", getattr(goals[name], end))


def start_table_3(printed: Results, seeds: range) -> None:
    show(f"\nTable 3. Satisfaction, with seeds {seeds[0]} to {seeds[-1]}")
    # The first two columns have a heading of two lines, such as "followers highest".
    _print_row("in the trial with the", ["followers", "followers"])
    _print_row("", ["highest", "lowest", "mean", "variance"])
    print_results("printed", printed)


def print_results(label: str, results: Results) -> None:
    for who, row in results.items():
        _print_row(f"{label}: {who}", row, "9.4f")


def _print_row(label: str, values: Iterable[Any], style: str = ">9") -> None:
    show(f"{label:<32}", *(format(value, style) for value in values))
