"""Makes a build run a chapter again when anything that it uses has changed.

Sphinx looks only at the date of the chapter's own file. So a build that succeeds
leaves a checksum for each page, and the next build reads the pages whose sums differ.
"""

import hashlib
import json
from pathlib import Path

from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment

from .downloads import files_needed_by
from .source import module_with_package


def checksum(page: Path, execution_mode: str) -> str:
    total = hashlib.sha256(execution_mode.encode())
    for file in page, *module_with_package(), *files_needed_by(page):
        total.update(file.name.encode())
        total.update(file.read_bytes())
    return total.hexdigest()


def stale_pages(app: Sphinx, env: BuildEnvironment, *_: set[str]) -> list[str]:
    mode = app.config.nb_execution_mode
    sums = {page: checksum(Path(env.doc2path(page)), mode) for page in env.found_docs}
    record = Path(app.doctreedir, "checksums.json")
    try:
        earlier = json.loads(record.read_text("utf-8"))
    except (OSError, ValueError):
        earlier = {}
    record.unlink(missing_ok=True)  # so that an interrupted build leaves none

    def keep_record(app: Sphinx, error: Exception | None) -> None:
        # A warning counts as a failure, or the next build would pass in silence.
        if error is None and app._warncount == 0:
            record.write_text(json.dumps(sums), "utf-8")

    app.connect("build-finished", keep_record, priority=900)
    return [page for page in sums if sums[page] != earlier.get(page)]


def setup(app: Sphinx) -> None:
    app.connect("env-get-outdated", stale_pages)
