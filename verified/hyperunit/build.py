"""Whether this installation is compiled, and whether from the sources that lie beside it.

`setup.py` runs this file before anything is installed, so it imports the standard library only.
`python -m hyperunit.build` fails on a stale build, and with `--compiled` on an interpreted one.
"""

import json
import sys
from collections.abc import Iterable
from importlib.machinery import EXTENSION_SUFFIXES, ExtensionFileLoader
from importlib.util import find_spec
from pathlib import Path
from typing import Final

RECORD: Final = "_build.json"
PACKAGES: Final = ("hyperunit", "hyperunit_verified")
"""Those that hold compiled modules. Each has a record of its own."""


def is_compiled() -> bool:
    """Whether the engine runs as machine code. If not, the same source runs interpreted."""
    spec = find_spec("hyperunit.engine.state.propagator")
    return spec is not None and isinstance(spec.loader, ExtensionFileLoader)


def sources(package: Path, patterns: Iterable[str]) -> list[Path]:
    """The modules that the patterns select for compiling."""
    found = {path for pattern in patterns for path in package.glob(pattern)}
    return sorted(path for path in found if path.name != "__init__.py")


def source_hashes(package: Path, patterns: Iterable[str]) -> dict[str, str]:
    """The hash of each selected module, by its path within the package."""
    import hashlib  # Every solve imports this file, and none needs a hash.

    return {
        path.relative_to(package).as_posix(): hashlib.sha256(path.read_bytes()).hexdigest()
        for path in sources(package, patterns)
    }


def extension_files(package: Path) -> list[Path]:
    """The machine code in the package."""
    return [path for path in package.rglob("*") if path.name.endswith(tuple(EXTENSION_SUFFIXES))]


def staleness(package: Path | None = None) -> str | None:
    """Why the machine code may not be that of the sources. None if it is, or if there is none."""
    if package is None:
        reasons = (staleness(Path(__file__).parents[1] / name) for name in PACKAGES)
        return next(filter(None, reasons), None)
    if not extension_files(package):
        return None
    if not (package / RECORD).is_file():
        return "the build is stale: it did not finish"
    record = json.loads((package / RECORD).read_text())
    differences = record["hashes"].items() ^ source_hashes(package, record["patterns"]).items()
    changed = sorted({name for name, _ in differences})
    return f"the build is stale: {', '.join(changed)} changed" if changed else None


if __name__ == "__main__":
    if "--compiled" in sys.argv and not is_compiled():
        sys.exit("the engine is not compiled: install a C compiler and Python's headers")
    sys.exit(staleness())
