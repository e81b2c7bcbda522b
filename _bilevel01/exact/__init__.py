"""The exact methods, and how their parts prove an optimum of problem (8).

All numbers here are whole, so no step of a proof is rounded. Everything is written as
`rows @ point >= needs`, where the point is a 0-1 vector. A cost z_i appears as the row
-z_i, so that "z_i is at most 7" is the need -7, and more is always better.

The proof is built in three layers.

1. Questions with one level (`questions.py`, `one_level.py`). Which point that meets
   some rows is best? We find a point, ask for a better one, and go on until there is
   none. "There is none" is proven by our own exhaustive search (`search.py`), or, if
   that takes too long, by the solver CP-SAT (`cp_sat.py`).

2. The followers' response to one x (`followers.py`). This takes two such questions: the
   highest satisfaction, and then the z_0 that the *tie rule* picks among the y that
   reach it: the least if it is optimistic, and else the greatest. Such a pair (x, y) is
   *verified*, and the cheapest so far is the *incumbent* (`incumbent.py`). Its z_0 is a
   cost that the leader can really have.

3. A *bound*: a proof that no x costs less than some z_0. When the bound reaches the
   incumbent's z_0, the incumbent is optimal. Two searches take turns to raise it
   (`tree.py`), and either could finish alone:

   - The *tree* fixes one x_j after another (`nodes.py`). It drops a branch if the
     leader could not beat the incumbent there even by choosing y itself, which we
     call being a *dictator*.
   - The *master* gives CP-SAT the dictator's whole problem (`master.py`). It adds
     *clauses*, which rule out pairs where the followers would prefer another y
     (`clauses.py`, `steps.py`). No clause rules out a true response, so no x can
     beat the incumbent with less than the least cost that remains.

Afterwards both searches look for an x of equal z_0 that leaves the followers happier.

Work is counted as *effort*, whose unit is one row checked in our search, or roughly a
nanosecond. Turns are shared by effort and not by the clock, so a run without a time
limit can be repeated.

It may use the folders `inputs` and `runtime`.
"""
