"""One self-contained HTML file from a template.

A job's `NAME.html` extends `base.html` and fills its blocks `summary` and `content`.
`NAME.css` and `NAME.js`, if they lie beside it, are copied into the page, whose policy forbids
every request.
"""

import os
from dataclasses import dataclass
from pathlib import Path
from typing import Final

from hyperunit.base.version import VERSION
from hyperunit.formats.output import StrPath, whole_file

_TEMPLATES: Final = Path(__file__).with_name("templates")


@dataclass(frozen=True)
class TitledPath:
    """The path of a report, with the name of the file that it is about."""

    path: StrPath
    title: str

    def __fspath__(self) -> str:
        return os.fspath(self.path)


def write_page(path: StrPath, template: Path, title: str, **context: object) -> None:
    """Fill in the template, with every value escaped, and write it whole or not at all."""
    import jinja2  # Most runs write no report, and should not wait for this import.

    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader([template.parent, _TEMPLATES]),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    page = environment.get_template(template.name).render(
        context,
        title=title,
        version=VERSION,
        own_style=_companion(_TEMPLATES / "base.html", ".css") + _companion(template, ".css"),
        own_script=_companion(template, ".js"),
    )
    with whole_file(path) as stream:
        stream.write(page.encode(errors="replace"))  # A file's name need not be valid Unicode.


def _companion(template: Path, suffix: str) -> str:
    path = template.with_suffix(suffix)
    return path.read_text(encoding="utf-8") if path.exists() else ""
