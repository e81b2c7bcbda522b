"""The command line works on any console, and ends quietly when nobody reads on."""

import io
import json
import os
import subprocess
import sys

import pytest

import bilevel01 as bl

MODEL = "min\n - 4 Łódź - é\nst\n r: Łódź + é <= 2\nbin\n Łódź é\nend\n"
AUX = "N 1\nM 1\nLC 1\nLR 0\nLO -1\nOS 1\n"


@pytest.fixture
def model(tmp_path):
    (tmp_path / "model.aux").write_text(AUX)
    (tmp_path / "model.lp").write_text(MODEL, "utf-8")
    return tmp_path / "model.lp"


def command(*arguments, stdout=subprocess.PIPE, **environment):
    return subprocess.run(
        [sys.executable, "-m", "bilevel01", *arguments],
        stdout=stdout,
        stderr=subprocess.PIPE,
        env=os.environ | environment,
    )


@pytest.mark.parametrize(
    ("encoding", "x", "y"),
    [
        ("utf-8", "Łódź", "é"),
        ("utf-16", "Łódź", "é"),
        ("cp1252", r"\u0141ód\u017a", "é"),
        ("ascii", r"\u0141\xf3d\u017a", r"\xe9"),
    ],
)
def test_only_letters_that_the_console_lacks_are_escaped(
    model, monkeypatch, encoding, x, y
):
    def output(*flags):
        monkeypatch.setattr(sys, "stdout", io.TextIOWrapper(io.BytesIO(), encoding))
        bl.main([str(model), *flags])
        assert sys.stdout.errors == "strict"  # the caller's stream is left as it was
        return sys.stdout.buffer.getvalue().decode(encoding)

    assert output().splitlines()[-2:] == [f"  x is 1 for: {x}", f"  y is 1 for: {y}"]
    assert json.loads(output("--json"))["x_names"] == ["Łódź"]


def test_a_warning_and_an_error_reach_a_console_that_lacks_their_letters(model):
    model.write_text(MODEL.replace("bin\n Łódź", "bin\n Łodź"), "utf-8")
    run = command(model, PYTHONIOENCODING="ascii")
    assert (run.returncode, run.stdout) == (1, b"")
    assert rb"line 6: '\u0141od\u017a' is in no objective" in run.stderr
    assert rb"'\u0141\xf3d\u017a' is continuous" in run.stderr
    assert b"Traceback" not in run.stderr


@pytest.mark.parametrize("mode", ["", "FILE", "FILE --json", "--help", "--version"])
def test_a_closed_pipe_ends_each_mode_quietly(model, mode):
    reading, writing = os.pipe()
    os.close(reading)
    arguments = [model if word == "FILE" else word for word in mode.split()]
    with open(writing, "wb") as pipe:
        run = command(*arguments, stdout=pipe, PYTHONUNBUFFERED="")
    assert (run.returncode, run.stderr) == (141, b"")


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs /dev/full")
def test_a_full_disk_is_not_taken_for_a_closed_pipe(model):
    with open("/dev/full", "wb") as full:
        run = command(model, stdout=full)
    assert run.returncode == 1
    assert run.stderr.startswith(b"error: the output was not written")
