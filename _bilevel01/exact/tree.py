"""The upper level of (8): branch and bound on the leader's variables."""

import math
from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

import numpy as np

from .. import Array
from ..runtime import running
from . import one_level
from .incumbent import Incumbent
from .master import MOST_TERMS, Master
from .one_level import feasible_point, minimise
from .questions import ANYTHING, IMPOSSIBLE, Answer
from .search import fix_forced

# The others' effort for each unit of the tree's, and what they count as having spent.
HEURISTIC_SHARE = 0.5
MASTER_SHARE = 1.0
MASTER_SHARE_WHERE_WEAK = 0.08  # on dense rows and on interdiction, the tree wins
HEAD_START = 2**27
EFFORT_FOR_TIES = 2**29  # under a time limit, unless the proof itself took more


class Node(NamedTuple):
    """The (x, y) that agree with `point` wherever they are not `free`."""

    point: Array  # its free entries are a guess
    free: Array


class Tree:
    """Depth-first branch and bound. Its rows are -z_0..-z_p, then the constraints."""

    def __init__(self, incumbent: Incumbent) -> None:
        self.incumbent = incumbent
        self.followers = incumbent.followers
        self.model = incumbent.model
        self.n0 = self.model.n0
        self.constraints = np.hstack([self.model.A, self.model.B])
        costs = np.hstack([self.model.c, self.model.d])
        self.rows = np.vstack([-costs, self.constraints])
        if self.followers.opposition:  # a row without y, which the search seldom finds
            without_y = self.followers.opposition @ self.rows[:2]
            self.rows = np.vstack([self.rows, without_y])
        self.order = self._branching_order()
        self.master: Master | None = None
        agreements = np.sign(self.model.d[0]) * np.sign(self.model.d[1:])
        is_interdiction = (agreements <= 0).all() and not self.model.c[0].any()
        is_weak = is_interdiction or one_level.is_dense(self.constraints)
        self.master_share = MASTER_SHARE_WHERE_WEAK if is_weak else MASTER_SHARE
        if np.count_nonzero(self.constraints) > MOST_TERMS:
            self.master_share = 0
        self.effort = 0
        self.is_finished = False
        self.master_effort: float = HEAD_START
        self.heuristic_effort = HEAD_START + 500 * self.rows.size  # its turns are long
        incumbent.bound = int(self.model.ranges()[0][0])

    def solve(self, heuristic: Iterator[object]) -> None:
        """Prove the incumbent optimal. Each turn of the heuristic may improve it."""
        running.show_bar("node")
        dictate = partial(minimise, -self.rows[0], self.constraints, self.model.e)
        start = dictate(one_level.LOOK)  # as if the leader chose y too
        x, y = np.split(start, [self.n0])
        first = Answer(y)
        self.incumbent.fall_back_on(x, first)
        root = Node(start, np.ones(len(start), np.bool_))
        open_nodes = [root]
        with running.share_of_time(0.65):
            self.incumbent.ask(x, first)
            self._search(open_nodes, heuristic)
        if not self.incumbent.is_optimal:  # time is short: the API promises this bound
            with running.share_of_time(0.9):
                self.incumbent.raise_bound(-self.rows[0] @ dictate())
        with running.share_of_time(0.4):
            self._search(open_nodes, heuristic)
        self._raise_bound(root, open_nodes)
        self._break_tie(root)

    def visit(self, node: Node, cutoff: float) -> list[Node]:
        """The children of a node, or none if no x in it has a z_0 below `cutoff`."""
        x, free_x = node.point[: self.n0], node.free[: self.n0]
        assured = self.followers.assured(x, free_x)  # 1. limits on their costs
        point = self._relaxation(node, assured, cutoff)  # 2. as if the leader chose y
        if point is None:
            return []  # prune
        if free_x.any():
            return self._branch(Node(point, node.free))
        self._ask_followers(node, cutoff)  # 3. their best response to this x
        return []

    def _search(self, open_nodes: list[Node], heuristic: Iterator[object]) -> None:
        """Visit the open nodes, and now and then let the heuristic try its luck."""
        while open_nodes and not self.incumbent.is_optimal:
            self._visit_last(open_nodes)
            if self.heuristic_effort < HEURISTIC_SHARE * self.effort:
                before = running.spent()
                next(heuristic, None)
                self.heuristic_effort += running.spent() - before
        self.incumbent.raise_bound(np.inf)

    def _visit_last(self, open_nodes: list[Node], cutoff: float = np.inf) -> None:
        """Visit a node, and then give the master the turns that it is owed."""
        before = running.spent()
        children = self.visit(open_nodes[-1], cutoff)
        open_nodes[-1:] = children  # only now, so that an interruption drops no node
        self.effort += running.spent() - before
        running.advance()
        allowed = self.master_share * self.effort
        while open_nodes and self.master_effort < allowed and not self.is_finished:
            before = running.spent()
            try:
                self.master = self.master or Master(self.incumbent)
            except ImportError:
                self.master_effort = np.inf  # the tree goes on alone
                return
            # A turn that is too short is lost, so the master may draw in advance.
            self.is_finished = self.master.take_turn(3 * allowed)
            self.master_effort += running.spent() - before

    def _break_tie(self, root: Node) -> None:
        """An x of equal z_0 may leave the followers happier."""
        enough = self.effort + max(self.effort, EFFORT_FOR_TIES)
        most = enough if running.time_left() < np.inf else np.inf
        open_nodes = [root]
        with running.share_of_time(0.5):
            while open_nodes and not self.is_finished and self.effort <= most:
                self._visit_last(open_nodes)

    def _raise_bound(self, root: Node, open_nodes: list[Node]) -> None:
        """Close the gap from below, a quarter at a time. A low cutoff prunes fast."""
        incumbent = self.incumbent
        while not incumbent.is_optimal:
            pair = incumbent.best_feasible()
            assert pair is not None and incumbent.bound is not None
            gap = pair.z0 - incumbent.bound
            if gap <= 0:  # an approximate z_0 may be below the optimum
                incumbent.ask(pair.x, Answer(pair.y))
                continue
            cutoff = incumbent.bound + math.ceil(gap / 4)
            nodes = open_nodes.copy() if self.visit(root, cutoff) else []
            while nodes and incumbent.bound < min(cutoff, incumbent.z0):
                self._visit_last(nodes, cutoff)
            incumbent.raise_bound(cutoff)

    def _ask_followers(self, leaf: Node, cutoff: float) -> None:
        """Search for their answer until it is proven, or is known to be of no use."""
        x = leaf.point[: self.n0]
        answer = Answer()
        effort: float = one_level.LOOK
        while not self.incumbent.ask(x, answer, effort).proven:
            effort = one_level.next_effort(effort)
            if answer.point is not None:
                reached = self.followers.needs_to_match(x, answer.point, beat=False)
                if self._relaxation(leaf, reached, cutoff) is None:
                    return

    def _relaxation(self, node: Node, assured: Array, cutoff: float) -> Array | None:
        """A point of the node that beats the cutoff and meets the assured needs.

        None is a proof that there is no such point. In doubt, it is the node's guess.
        """
        needs = np.append(self.incumbent.needs_to_beat(cutoff), self.model.e)
        goals = slice(1, 1 + len(assured))
        needs[goals] = np.maximum(needs[goals], assured)
        if self.followers.opposition:
            a, b = self.followers.opposition
            on_both = a * int(needs[0]) + b * int(needs[1])
            needs = np.append(needs, min(max(on_both, ANYTHING), IMPOSSIBLE))
        if (self.rows.dot(node.point) >= needs).all():
            return node.point
        needs -= self.rows.dot(node.point * ~node.free)
        free_columns = self.rows.compress(node.free, axis=1)
        rest = feasible_point(free_columns, needs, one_level.LOOK)
        if rest.point is not None:
            point = node.point.copy()
            point[node.free] = rest.point
            return point
        return None if rest.proven else node.point

    def _branch(self, node: Node) -> list[Node]:
        """Both values of the next x, with the one to try first at the end."""
        j = self.order[node.free[self.order].argmax()]
        first = node.point[j]
        if self.model.c[0, j] == 0:  # it costs nothing, so try hindering the followers
            first = int(self.model.A[:, j].sum() < 0)
        children = []
        for value in 1 - first, first:
            child = Node(node.point.copy(), node.free.copy())
            child.point[j] = value
            child.free[j] = False
            fix = partial(fix_forced, self.constraints, self.model.e, *child)
            if running.run_kernel(fix, self.constraints.size > one_level.LARGE):
                children.append(child)
        return children

    def _branching_order(self) -> Array:
        """First the x that weigh most in the rows that matter most to the followers."""
        y_weights = abs(self.model.B)
        y_costs = abs(self.model.d[1:]).sum(axis=0, dtype=float)
        mean_cost = (y_weights * y_costs).sum(axis=1) / (1 + y_weights.sum(axis=1))
        stakes = mean_cost / (1 + abs(self.constraints).sum(axis=1))
        x_stakes = (abs(self.model.A) * stakes[:, np.newaxis]).sum(axis=0)
        return np.argsort(-x_stakes, kind="stable")
