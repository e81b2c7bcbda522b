"""The figures on the API's page, against the study and the code behind them."""

from fractions import Fraction

from studies import peak_bytes
from tools.kernels import BOOK, ROOT

from _bilevel01.exact import tree
from _bilevel01.inputs.floats import alone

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
        "four such problems were each solved for a minute",
        f"took {least:.0f} to {most:.0f} bytes for each entry",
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


def test_the_largest_denominators_that_a_long_decimal_may_stand_for():
    assert "about 1,400 with ten digits, and 14,000 with twelve" in TEXT
    for digits, within, beyond in (10, 1399, 1499), (12, 13999, 14999):
        for denominator in within, beyond:
            fraction = Fraction(denominator // 4, denominator)
            read = alone(round(float(fraction), digits)).value
            assert (read == fraction) == (denominator == within)
