"""The paper's experiment with another reading of PMX at each level."""

from dataclasses import replace
from unittest.mock import patch

import bilevel01 as bl

from .runner import Row, Study, grid, judged


def run(leader_by_position: bool, followers_by_position: bool, seed: int) -> Row:
    case = bl.paper_problem(), bl.paper_goals()
    leader = replace(bl.paper_settings(), pmx_by_position=leader_by_position)
    followers = replace(leader, pmx_by_position=followers_by_position)
    inner = bl._FollowersGA
    # Settings has one reading for both levels, so the followers' GA gets its own here.
    with patch.object(bl, "_FollowersGA", lambda m, _, rng: inner(m, followers, rng)):
        return judged(*case, bl.nested_ga(*case, leader, seed=seed))


CASES = [
    *grid(leader_by_position=[True], followers_by_position=[False], seed=range(30)),
    *grid(leader_by_position=[False], followers_by_position=[True], seed=range(30)),
]
STUDY = Study(__file__, CASES, run)
