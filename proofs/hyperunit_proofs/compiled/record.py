"""The source of a module of `hyperunit_verified`, if it is the text of the code that runs."""

import hashlib
import json
from importlib.machinery import SourceFileLoader
from importlib.util import find_spec
from pathlib import Path

from hyperunit_reference.errors import InputError

_RECORD = "_build.json"
"""`setup.py` writes it, with the hash of each source that it compiled."""


def running_source(name: str) -> tuple[Path, str]:
    """The file and the text of a module such as `lrat`. Refuses one that differs from the build."""
    spec = find_spec(f"hyperunit_verified.{name}")
    # mypyc gives a module that its neighbour imports an origin in a folder that does not exist.
    package = find_spec("hyperunit_verified")
    if spec is None or package is None or package.origin is None:
        raise InputError(f"hyperunit_verified has no module {name}")
    path = Path(package.origin).with_name(f"{name}.py")
    text = path.read_bytes()
    interpreted = isinstance(spec.loader, SourceFileLoader)
    if not interpreted and _compiled_hash(path) != hashlib.sha256(text).hexdigest():
        raise InputError(
            f"{path} is not the text that was compiled, so a proof of it would say nothing about "
            "the code that runs; install hyperunit again"
        )
    return path, text.decode()


def _compiled_hash(path: Path) -> object:
    record = path.with_name(_RECORD)
    return json.loads(record.read_text())["hashes"].get(path.name) if record.is_file() else None
