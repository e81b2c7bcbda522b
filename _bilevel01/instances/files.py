"""Opens text files as people save them."""

import codecs
import gzip
import linecache
import re
import warnings
import zlib
from pathlib import Path
from typing import NamedTuple

MAX_BYTES = 2**27  # once unzipped: more than any problem that dense arrays could hold
GZIP_START = b"\x1f\x8b"
NUMBER = re.compile(r"[-+]?((\d+\.?\d*|\.\d+)(e[-+]?\d+)?|inf|infinity)", re.I | re.A)


class MissingFile(FileNotFoundError, ValueError):
    """Bad input is a ValueError, and a missing file is expected to be an OSError."""


class Line(NamedTuple):
    path: Path
    number: int
    text: str
    fields: list[str]  # the words that are still to be read

    def error(self, message: str) -> ValueError:
        return ValueError(f"{self.path}, line {self.number}: {message}")

    def warn(self, message: str) -> None:
        linecache.checkcache(str(self.path))  # Python shows the line: keep it fresh
        doubt = f"line {self.number}: {message}"
        warnings.warn_explicit(doubt, UserWarning, str(self.path), self.number)

    def value(self, text: str) -> float:
        if not NUMBER.fullmatch(text):
            raise self.error(f"{text!r} is not a number such as -2.5")
        return float(text)

    def says_maximise(self) -> bool:
        sense = " ".join(self.fields)
        if not re.fullmatch(r"(max|min)(imi[sz]e|imum)?", sense, re.IGNORECASE):
            raise self.error(f"expected MAX or MIN, but found {sense!r}")
        return sense.upper().startswith("MAX")


def read_lines(path: Path) -> list[Line]:
    """The lines of a file, gzipped or not, in any usual encoding and line ending."""
    try:
        with path.open("rb") as file:
            is_zipped = file.peek(len(GZIP_START)).startswith(GZIP_START)
            source = gzip.GzipFile(fileobj=file) if is_zipped else file
            content = source.read(MAX_BYTES + 1)
    except FileNotFoundError:
        raise MissingFile(f"{path} does not exist: check the path") from None
    except (OSError, EOFError, zlib.error) as error:
        raise ValueError(f"{path} cannot be read: {error}") from None
    if len(content) > MAX_BYTES:
        raise ValueError(f"{path} is too large, at over {MAX_BYTES:,} bytes")
    text = _decoded(content).rstrip("\x1a")  # the end-of-file mark of old editors
    if "\0" in text:
        raise ValueError(f"{path} is not plain text: save it as UTF-8")
    lines = enumerate(re.split(r"\r\n|\r|\n", text), start=1)
    return [Line(path, number, line, line.split()) for number, line in lines]


def _decoded(content: bytes) -> str:
    is_utf_16 = content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    try:
        return content.decode("utf-16" if is_utf_16 else "utf-8-sig")
    except UnicodeDecodeError:
        return content.decode("latin-1")  # only names and comments can be affected
