"""The modules of `hyperunit_verified` as Python, from the very text that was compiled.

Machine code has no source to read and takes no hints, so the proofs are about these twins.
"""

import builtins
import linecache
from types import ModuleType
from typing import Any, Final

from hyperunit_proofs.compiled.record import running_source

_PACKAGE: Final = "hyperunit_verified"
_TWINS: Final[dict[str, ModuleType]] = {}


def source_module(name: str) -> ModuleType:
    """A module such as `lrat`, interpreted. Raises `InputError` if it is not the code that runs."""
    if name not in _TWINS:
        path, text = running_source(name)
        twin = ModuleType(f"{_PACKAGE}.{name}")
        vars(twin).update(__file__=str(path), __builtins__=vars(builtins) | {"__import__": _import})
        linecache.cache[str(path)] = len(text), None, text.splitlines(keepends=True), str(path)
        exec(compile(text, str(path), "exec", dont_inherit=True), vars(twin))
        _TWINS.setdefault(name, twin)
    return _TWINS[name]


def _import(name: str, names: Any = None, _: Any = None, wanted: Any = (), level: int = 0) -> Any:
    """A twin imports the twins of its neighbours."""
    if level or name.startswith(f"{_PACKAGE}."):
        return source_module(name.removeprefix(f"{_PACKAGE}."))
    return __import__(name, names, None, wanted)
