"""Chapter 7's plain program is the module's method, and runs on a bare Python."""

import random
import re
import subprocess
import sys

import pytest
from helpers.randomness import SplitMix64
from studies import plain_program

import bilevel01 as bl

PROGRAM = plain_program.load()


def drawn(seed):
    """Small entries make ties common, and narrow goals cut the satisfactions off."""
    rng = random.Random(seed)
    n0, n, p, m = (rng.randint(1, most) for most in (8, 8, 3, 4))
    top = rng.choice([2, 9, 99])

    def table(height, width, least):
        return [[rng.randint(least, top) for _ in range(width)] for _ in range(height)]

    least_cost = rng.choice([0, -top])
    c, d = table(p + 1, n0, least_cost), table(p + 1, n, least_cost)
    A, B = table(m, n0, 0), table(m, n, 0)
    e = [rng.randint(0, sum(a + b)) for a, b in zip(A, B, strict=True)]
    best = [rng.randint(least_cost, top) for _ in c]
    worst = [z + rng.randint(0, top * (n0 + n)) for z in best]
    return bl.Problem(c, d, A, B, e), bl.Goals(best, worst)


def answers(problem, goals, seed, memory, program=PROGRAM):
    """The x and y of the program, and those of the module."""
    rng = random.Random(seed)
    leader, followers = ((rng.randint(2, 9), rng.randint(1, 6)) for _ in range(2))
    lists = program.Problem(**plain_program.in_lists(problem, goals))
    plain = program.nested_ga(lists, leader, followers, SplitMix64(seed), memory)
    settings = bl.Settings(*leader, *followers, pmx_by_position=True)
    fast = bl.nested_ga(problem, goals, settings, seed=seed, memory=memory)
    return plain, (tuple(fast.x), tuple(fast.y))


@pytest.mark.parametrize("memory", [False, True])
def test_the_program_returns_the_modules_answer(paper, memory):
    for seed in range(150):
        case = paper if seed % 10 == 0 else drawn(seed)
        plain, fast = answers(*case, seed, memory)
        assert plain == fast, seed


@pytest.mark.parametrize(
    ("right", "wrong"),
    [
        ("spare >= 0", "spare > 0"),
        ("population[population.index(worst)] = elite", "pass"),
        ("(index_1, bit_2)", "(index_1, bit_1)"),
        ("reversed(child[start:stop])", "child[start:stop]"),
        ("(index, 1 - bit)", "(index, bit)"),
        ("merit(x, y) > merit(x, kept[x])", "True"),
    ],
)
def test_the_comparison_notices_a_changed_step(monkeypatch, right, wrong):
    source = plain_program.source()
    assert source.count(right) == 1
    monkeypatch.setattr(plain_program, "source", lambda: source.replace(right, wrong))
    changed = plain_program.load()
    pairs = (answers(*drawn(seed), seed, True, changed) for seed in range(150))
    assert any(plain != fast for plain, fast in pairs)


def test_the_download_runs_without_site_packages(site, tmp_path, paper):
    page = (site / "book" / "07_nested_ga.html").read_text("utf-8")
    assert 'href="../plain_ga.py"' in page
    file = site / "plain_ga.py"
    assert plain_program.source() in file.read_text("utf-8")
    command = [sys.executable, "-I", "-S", file]
    output = subprocess.check_output(command, cwd=tmp_path, text=True)
    x, y, (cost,) = (re.findall(r"\d+", line) for line in output.splitlines())
    solution = bl.evaluate(*paper, list(map(int, x)), list(map(int, y)))
    assert solution.z[0] == int(cost)
