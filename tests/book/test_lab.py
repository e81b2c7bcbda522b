"""`make lab`: a chapter opens and runs in JupyterLab."""

import re
import subprocess
import sys
import time

import nbformat
import pytest
from book_fixtures import PATIENCE, copy_checkout, new_users_environment
from chapters import execute
from nbval.kernel import CURRENT_ENV_KERNEL_NAME, RunningKernel
from playwright.sync_api import expect
from tools.kernels import BOOK

CHAPTER = "01_leaders_and_followers.ipynb"
ADDRESS_AND_TOKEN = re.compile(r"(http://127\.0\.0\.1:\d+)/\S*token=(\w+)\s")
OPTIONS = [
    "--no-browser",
    "--allow-root",
    "--ip=127.0.0.1",
    # Keep the server off the network.
    "--LabApp.news_url=None",
    "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
    "--LabApp.extension_manager=readonly",
]


@pytest.fixture
def checkout(tmp_path):
    """A copy whose chapter stops after its imports, and says what it runs on."""
    folder = copy_checkout(tmp_path / "checkout")
    notebook = nbformat.read(folder / "book" / CHAPTER, as_version=4)
    first = next(cell for cell in notebook.cells if cell.cell_type == "code")
    assert "from helpers" in first.source
    last = "import sys, bilevel01\nprint(sys.prefix, bilevel01.__file__)"
    notebook.cells[1:] = map(nbformat.v4.new_code_cell, [first.source, last])
    nbformat.write(notebook, folder / "book" / CHAPTER)
    return folder


@pytest.fixture
def lab(checkout, tmp_path):
    """The address and the token of a running server."""
    # A pipe holds only 4 kB on Windows, and a full one would stop the server.
    log = tmp_path / "server.log"
    with log.open("wb") as errors:
        server = subprocess.Popen(
            [sys.executable, "book/booklab.py", *OPTIONS],
            cwd=checkout,
            env=new_users_environment(tmp_path / "home"),
            stderr=errors,
        )
    try:
        yield announced_address(server, log)
    finally:
        server.terminate()
        server.wait()


def announced_address(server, log):
    while server.poll() is None:
        if match := ADDRESS_AND_TOKEN.search(log.read_text("utf-8", "replace")):
            return match.groups()
        time.sleep(0.1)
    pytest.fail(log.read_text("utf-8", "replace"))


def test_a_chapter_runs_on_this_python_and_the_checkout(browser, checkout, lab):
    address, token = lab
    page = browser.new_page()
    page.set_default_timeout(PATIENCE)
    page.goto(f"{address}/lab/tree/{CHAPTER}?token={token}")
    page.get_by_text(re.compile(r"\| Idle")).wait_for()
    page.get_by_role("menuitem", name="Run", exact=True).click()
    page.get_by_text("Run All Cells", exact=True).click()
    answer = f"{sys.prefix} {checkout / 'bilevel01.py'}"
    expect(page.get_by_text(answer)).to_be_attached()
    page.close()


EAGER_BARS = """
import bilevel01 as bl
from _bilevel01.runtime import running
eager = {"delay": 0, "mininterval": 0}
running.tqdm = lambda tqdm=running.tqdm, **options: tqdm(**options | eager)"""
LONG_RUN = "bl.solve_exact(bl.paper_problem(), bl.paper_goals());"


def test_a_live_notebook_sees_progress_that_leaves_nothing_behind():
    kernel = RunningKernel(CURRENT_ENV_KERNEL_NAME, cwd=str(BOOK))
    messages = []
    try:
        execute(kernel, EAGER_BARS)
        kernel.kc.execute_interactive(
            LONG_RUN, allow_stdin=True, output_hook=messages.append
        )
    finally:
        kernel.stop()
    assert "stream" not in {message["msg_type"] for message in messages}
    outputs = [each["content"] for each in messages if "data" in each["content"]]
    assert len({output["transient"]["display_id"] for output in outputs}) == 1
    assert any("best z_0" in str(output["data"]) for output in outputs)
    assert outputs[-1]["data"] == {}
