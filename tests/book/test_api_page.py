"""The figures under the API's limits, against the study and the code behind them."""

from studies import peak_bytes
from tools.kernels import BOOK, ROOT

from _bilevel01.exact import tree

TEXT = " ".join((BOOK / "api.md").read_text("utf-8").split())


def test_the_bytes_for_each_entry_are_those_of_the_study():
    rows = peak_bytes.STUDY.results()
    is_dense = rows.nonzeros == rows.entries
    sparse = rows[~is_dense]
    (dense,) = rows[is_dense].itertuples()
    largest = sparse.loc[sparse.entries.idxmax()]
    least, most = sparse.bytes_per_entry.agg(["min", "max"])
    assert (len(sparse), set(rows.time_limit)) == (4, {60})
    assert most <= 60
    assert "15 sites, 500 customers" in largest.family
    for quoted in [
        "up to 60 bytes for each entry",
        f"four such problems took {least:.0f} to {most:.0f} bytes in a minute",
        f"has {largest.entries / 1e6:.0f} million entries",
        f"took {largest.peak_bytes / 1e9:.1f} GB",
        f"with {dense.entries / 1e6:.0f} million entries and no zeros",
        f"took {dense.bytes_per_entry:.0f} bytes for each",
    ]:
        assert quoted in TEXT
    assert "up to 60 bytes for each entry" in (ROOT / "README.md").read_text("utf-8")


def test_the_dictators_problem_gets_the_time_that_is_promised():
    assert "solved within 30% of the time" in TEXT
    assert (1 - tree.FIRST_SEARCH_TIME) * tree.DICTATOR_TIME >= 0.3
