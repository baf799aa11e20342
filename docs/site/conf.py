"""Sphinx's settings for `make docs`. They turn the plain Markdown pages into a site."""

import re
import shutil
from pathlib import Path
from typing import Any

from sphinx.application import Sphinx

from hyperunit import __version__

project = "hyperunit"
release = __version__
root_doc = "README"
include_patterns = ["README.md", "docs/*.md"]
extensions = ["myst_parser", "sphinx.ext.autodoc"]
myst_heading_anchors = 3
# Docstrings put code in single backquotes, as Markdown does.
default_role = "code"
autodoc_member_order = "bysource"
smartquotes = False
html_theme = "furo"
html_title = "hyperunit"
html_copy_source = False
# A browser cannot fetch the excerpts if the site is opened from disk.
html_show_search_summary = False
html_show_copyright = False

_PAGE_ROW = re.compile(r"^\|([^|\n]*)\| \[(.+?)\]\((docs/\S+)\.md\) \|", re.MULTILINE)
_DOCSTRINGS = re.compile(r"^<!-- docstrings: (\S+)(?: except (.+))? -->$", re.MULTILINE)
_LINK = re.compile(r"\[([^\]\n]+)\]\(([^)\s#:]+)\)")
_AUTOMODULE = r"""
### \1

```{eval-rst}
.. automodule:: \1
   :members:
   :imported-members:
   :exclude-members: \2
```
"""


def navigation(readme: str) -> str:
    """A hidden table of contents for each part in the README's table of pages."""
    parts: list[list[str]] = []
    for part, title, page in _PAGE_ROW.findall(readme):
        if part.strip():
            parts.append(["```{toctree}", ":hidden:", f":caption: {part.strip()}", ""])
        parts[-1].append(f"{title} <{page}>")
    return "".join("\n" + "\n".join(lines) + "\n```\n" for lines in parts)


def adapt(app: Sphinx, name: str, source: list[str]) -> None:
    """Add the navigation and the docstrings, and show a link to a folder as the folder's path."""
    folder = Path(app.srcdir, name).parent

    def link(match: re.Match[str]) -> str:
        target = (folder / match[2]).resolve()
        return f"`{target.relative_to(app.srcdir)}`" if target.is_dir() else match[0]

    text = _DOCSTRINGS.sub(_AUTOMODULE, _LINK.sub(link, source[0]))
    source[0] = text + navigation(text) if name == root_doc else text


def keep_bars(*arguments: Any) -> None:
    """In a docstring, |S| is a size. Sphinx would take it for a substitution."""
    lines: list[str] = arguments[-1]
    lines[:] = [line if "`" in line else line.replace("|", r"\|") for line in lines]


def add_index(app: Sphinx, error: Exception | None) -> None:
    """A web server looks for index.html."""
    if error is None:
        shutil.copy(app.outdir / f"{root_doc}.html", app.outdir / "index.html")


def setup(app: Sphinx) -> None:
    """Sphinx calls this."""
    app.connect("source-read", adapt)
    app.connect("autodoc-process-docstring", keep_bars)
    app.connect("build-finished", add_index)
