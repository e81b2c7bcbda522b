"""Lists the references by author and year, and lets plain Markdown links reach them.

A chapter cites with `[Balas (1965)](references.md#balas1965)`, as a role would show
raw in JupyterLab. MyST warns of a link whose key is not in references.bib.
"""

from functools import partial
from typing import Any

from pybtex.database import Entry, Person
from pybtex.plugin import register_plugin
from pybtex.richtext import Text
from pybtex.style.formatting.unsrt import Style
from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment


def surname(person: Person) -> str:
    words = [*person.prelast_names, *person.last_names]
    return str(Text.from_latex(" ".join(words)))


def label(entry: Entry) -> str:
    """How the text names a work, such as "Niwa and others (2010a)"."""
    names = [surname(person) for person in entry.persons.get("author", [])]
    if len(names) > 2:
        names = [names[0], "others"]
    authors = " and ".join(names) or entry.fields["key"]
    year = entry.fields.get("year", "") + entry.fields.get("extrayear", "")
    return f"{authors} ({year})" if year else authors


class AuthorYear(Style):  # type: ignore[misc]
    def __init__(self, **options: Any) -> None:
        super().__init__(**options)
        self.abbreviate_names = True
        self.sort = partial(sorted, key=lambda entry: label(entry).casefold())
        self.format_labels = partial(map, label)


def register_anchors(app: Sphinx, env: BuildEnvironment) -> None:
    """Add each entry to the headings of its page, where MyST looks for `#key`."""
    for citation in env.domaindata["cite"]["citations"]:
        page = citation.bibliography_key
        slugs = env.metadata[page.docname].setdefault("myst_slugs", {})
        slugs[citation.key] = None, citation.citation_id, label(citation.entry)


def setup(app: Sphinx) -> None:
    register_plugin("pybtex.style.formatting", "author_year", AuthorYear)
    # Late, so that sphinxcontrib-bibtex has listed the entries.
    app.connect("env-updated", register_anchors, priority=900)
