"""The plain program and the module, in turns, on a small part of the paper's trial."""

import random
from dataclasses import replace
from typing import Any

import bilevel01 as bl

from . import plain_program
from .runner import Row, Study, grid, timed

LEADER = 5, 2  # its population and generations; the followers' GA has the paper's size
PARTS_OF_A_TRIAL = 100 * 100 // (LEADER[0] * LEADER[1])


def time_module(seed: int) -> Row:
    settings = replace(
        bl.paper_settings(), leader_population=LEADER[0], leader_generations=LEADER[1]
    )
    paper = bl.paper_problem(), bl.paper_goals()
    found, seconds = timed(bl.nested_ga, *paper, settings, seed=seed)
    return {"module_z0": found.z[0].item(), "module_seconds": seconds}


def run(seed: int) -> Row:
    program = plain_program.load()
    lists = plain_program.in_lists(bl.paper_problem(), bl.paper_goals())
    case = program.Problem(**lists), LEADER, (100, 100), random.Random(seed)
    _, seconds = timed(program.nested_ga, *case)
    return {"program_seconds": seconds} | time_module(seed)


def confirm(row: Any) -> Row:
    """Only the quick half. The tests hold the program to the module."""
    return time_module(int(row.seed))


STUDY = Study(__file__, grid(seed=range(5)), run, timed=True, confirm=confirm)
