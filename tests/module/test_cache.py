"""The cache of machine code saves time, and can never stop or falsify a run."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
INVERT = "import bilevel01 as bl; print(bl.invert([[0, 1], [0, 1]], 0, 2).tolist())"
INVERTED = "[[1, 0], [1, 0]]\n"
MISSES = """
print(sum(len(f.stats.cache_misses) for f in vars(bl).values() if hasattr(f, "stats")))
"""
DAMAGE = {
    "empty": lambda content: b"",
    "cut": lambda content: content[: len(content) // 2],
    "overwritten": lambda content: content[:-99] + bytes(40) + content[-59:],
}


def python(script, folder, **environment):
    inherited = os.environ | {"PYTHONPATH": "", "NUMBA_CACHE_DIR": ""}
    command = [sys.executable, "-c", script]
    return subprocess.check_output(
        command, text=True, cwd=folder, env=inherited | environment
    )


@pytest.fixture
def copy(tmp_path):
    """The module and its machinery, without a cache."""
    folder = tmp_path / "copy"
    no_cache = shutil.ignore_patterns("__pycache__")
    shutil.copytree(ROOT / "_bilevel01", folder / "_bilevel01", ignore=no_cache)
    shutil.copy(ROOT / "bilevel01.py", folder)
    return folder


def test_a_second_process_compiles_nothing():
    script = f"import bilevel01 as bl; bl.compile_kernels(){MISSES}"
    python(script, ROOT)
    assert python(script, ROOT) == "0\n"


def test_a_damaged_file_is_compiled_again_and_replaced(copy):
    cold = python(INVERT + MISSES, copy)
    assert cold.startswith(INVERTED)
    for damage in DAMAGE:
        for file in copy.rglob("*.nbc"):
            file.write_bytes(DAMAGE[damage](file.read_bytes()))
        assert python(INVERT + MISSES, copy) == cold, damage
    assert python(INVERT + MISSES, copy) == INVERTED + "0\n"


@pytest.mark.parametrize("zipped", [False, True])
def test_it_works_with_nowhere_to_cache(copy, zipped):
    place = shutil.make_archive(copy, "zip", copy) if zipped else str(copy)
    blocked = copy / "__pycache__"
    blocked.touch()  # a file in the folder's place stops even root
    for package in copy.rglob("__init__.py"):
        package.with_name("__pycache__").touch()
    homes = dict.fromkeys(["HOME", "XDG_CACHE_HOME", "NUMBA_CACHE_DIR"], str(blocked))
    script = f"{INVERT}; print(bl.__file__)"
    output = python(script, copy.parent, PYTHONPATH=place, **homes)
    assert output == f"{INVERTED}{Path(place, 'bilevel01.py')}\n"


@pytest.mark.parametrize(
    ("helper", "old", "new"),
    [
        ("runtime/randomness.py", "0x9E37", "0x9E39"),
        ("genetic/strings.py", "2 * index + bit\n", "2 * index + 1 - bit\n"),
    ],
)
def test_a_changed_helper_is_not_hidden_by_the_cache(copy, helper, old, new):
    script = "import bilevel01 as bl; print(bl.random_strings(3, 9).tolist())"
    before = python(script, copy)
    path = copy / "_bilevel01" / helper
    path.write_text(path.read_text("utf-8").replace(old, new), "utf-8")
    assert python(script, copy) != before


PRIVATE_NAMES = (
    "CompileResultCacheImpl NullCache serialize dumps _locator_classes locator "
    "get_source_stamp get_cache_path ensure_cache_path filename_base load_overload "
    "save_overload check_cachable reduce rebuild refresh codegen magic_tuple"
)
WITH_EACH_NAME_LOST = f"""
import pathlib, re, sys
from _bilevel01.runtime.compiling import compiled
from twice import twice

path = pathlib.Path("_bilevel01/runtime/caching.py")
source = path.read_text("utf-8")
for name in {PRIVATE_NAMES!r}.split():
    compiled(twice)(21)  # so that there is a file to load
    path.write_text(re.sub(rf"\\b{{name}}\\b", "lost", source), "utf-8")
    sys.modules.pop("_bilevel01.runtime.caching", None)
    print(compiled(twice)(21), compiled(twice)(21))
    path.write_text(source, "utf-8")
    sys.modules.pop("_bilevel01.runtime.caching", None)
"""


def test_any_name_that_numba_changes_costs_only_the_cache(copy):
    source = (copy / "_bilevel01" / "runtime" / "caching.py").read_text("utf-8")
    names = PRIVATE_NAMES.split()
    assert all(re.search(rf"\b{name}\b", source) for name in names)
    (copy / "twice.py").write_text("def twice(n): return 2 * n")
    output = python(WITH_EACH_NAME_LOST, copy, PYTHONDONTWRITEBYTECODE="1")
    assert output == "42 42\n" * len(names)


def test_the_module_works_without_numbas_cache_classes(copy):
    removal = "import numba.core.caching as c; del c.CompileResultCacheImpl; "
    assert python(removal + INVERT, copy) == INVERTED
    assert not list(copy.rglob("*.nbc"))
