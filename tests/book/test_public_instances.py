"""The public instances that the studies read, from the folder that BILEVELLIB names."""

import os
import re

import pytest
from studies import instances, mibs, mibs_unseen

import bilevel01 as bl

LIBRARY = os.environ.get("BILEVELLIB")
needs_library = pytest.mark.skipif(not LIBRARY, reason="BILEVELLIB is not set")
QUICK = {
    row.instance: row.leader_cost
    for row in instances.BEST_KNOWN.itertuples()
    if re.search("p0033|stein27|2AP05|K50[12]0", row.instance)
}


@needs_library
@pytest.mark.parametrize("name", QUICK)
def test_a_public_optimum(name):
    solution = bl.solve_exact(*instances.read(name))
    assert (solution.z[0], solution.status) == (QUICK[name], "optimal")


@needs_library
@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("general/moore90", "only 0-1"),
        ("general/linderoth", "only 0-1|coupling"),
        ("interdiction/Assignment/2AP05-12", "line 91"),
    ],
)
def test_a_public_file_that_must_be_refused(name, message):
    with pytest.raises(ValueError, match=message):
        instances.read(name)


@needs_library
def test_the_studies_of_public_instances_are_not_stale():
    instance = "general/IBLP-FIS/p0033-0.500000"
    for study in instances, mibs:
        study.STUDY.check(instance=instance)


@needs_library
def test_the_study_of_unseen_instances_is_not_stale():
    instance = mibs_unseen.ASSIGNMENTS[0]
    if not (instances.library() / f"{instance}.mps").exists():
        pytest.skip("BILEVELLIB names only a part of BilevelLib")
    mibs_unseen.STUDY.check(instance=instance)
