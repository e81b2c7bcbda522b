"""A pytest plugin: a chapter's cells are followed by its solutions and its claims.

They run in the kernel in which nbval ran the cells, and so see their variables.
"""

import pytest
from chapters import CLAIMS, KernelError, execute, is_edit, solutions
from nbval.plugin import IPyNbFile

# Compiled under the file's name, so that a traceback shows its lines.
RUN_FILE = """__file__ = {!r}
exec(compile(__import__("pathlib").Path(__file__).read_bytes(), __file__, "exec"))"""


@pytest.hookimpl(wrapper=True)
def pytest_collect_file(file_path, parent):
    collectors = yield
    if any(isinstance(collector, IPyNbFile) for collector in collectors):
        return [Chapter.from_parent(parent, path=file_path)]
    return collectors


class Chapter(IPyNbFile):
    def collect(self):
        yield from super().collect()
        for number, code in enumerate(solutions(self.nb), start=1):
            if not is_edit(code, self.nb):  # test_edits.py runs those
                yield Code.from_parent(self, name=f"Solution {number}", code=code)
        claims = CLAIMS / f"{self.path.stem}.py"
        if claims.exists():
            code = RUN_FILE.format(str(claims))
            yield Code.from_parent(self, name="Claims", code=code)


class Code(pytest.Item):
    def __init__(self, *, code, **options):
        super().__init__(**options)
        self.code = code

    def runtest(self):
        execute(self.parent.kernel, self.code)

    def repr_failure(self, excinfo):
        if excinfo.errisinstance(KernelError):
            return str(excinfo.value)
        return super().repr_failure(excinfo)

    def reportinfo(self):
        return self.path, 0, self.nodeid
