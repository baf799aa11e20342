"""Gives a user's file the modules that it would import in a new process, as they are on disk now.

Python keeps a module under its name for as long as the process lives, and trusts a bytecode file
that is from the same second as its source. Either would let an audit judge code that is no longer
there. So while a file is audited, the user's modules are its own: it finds its neighbours first,
and compiles each from source. Python's own modules and installed packages are shared.
"""

import importlib
import linecache
import sys
import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from pathlib import Path
from types import CodeType, ModuleType
from typing import Final

from hyperunit_proofs.auditing.subjects import is_users_file
from hyperunit_reference.runtime.checks import OUR_PACKAGES
from hyperunit_reference.runtime.sources import READING

_NEVER_SHADOWED: Final = {
    *sys.stdlib_module_names,
    *OUR_PACKAGES,
    "z3",
    "librt",
    "mypy_extensions",
    "__main__",
}
_AUDITED: Final = "audited"
_ONE_AT_A_TIME: Final = threading.RLock()


class FreshImports:
    """The user's modules that one file has imported."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._modules: dict[str, ModuleType] = {}
        self._path = list(sys.path)
        importlib.invalidate_caches()

    @contextmanager
    def active(self) -> Iterator[None]:
        """Put these modules in place of the process's own, for the enclosed work."""
        with _ONE_AT_A_TIME:
            hidden = _taken_out()
            path, sys.path[:] = list(sys.path), self._path
            sys.modules.update(self._modules)
            sys.meta_path.insert(0, self)
            try:
                yield
            finally:
                sys.meta_path.remove(self)
                self._modules = _taken_out()
                self._path, sys.path[:] = list(sys.path), path
                sys.modules.update(hidden)

    def new_module(self, file: str) -> ModuleType:
        """An empty module for the file. It has the file's name unless that is taken."""
        name = Path(file).stem.replace(".", "_")
        while name in sys.modules or name in _NEVER_SHADOWED:
            name += "_"
        module = sys.modules[name] = ModuleType(name)
        module.__file__, module.__spec__ = file, ModuleSpec(name, None, origin=_AUDITED)
        linecache.cache.pop(file, None)
        return module

    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        """Python calls this for each import, while the modules are in place."""
        if name.partition(".")[0] in _NEVER_SHADOWED:
            return None
        near = None if path is not None else PathFinder.find_spec(name, [str(self._folder)])
        others = (finder for finder in sys.meta_path if not isinstance(finder, FreshImports))
        specs = (finder.find_spec(name, path, target) for finder in others)
        # A folder with no __init__.py gives way to a real module, as it does in Python.
        spec = near if near and near.origin else next(filter(None, specs), near)
        if spec and spec.origin and spec.origin.endswith(".py") and is_users_file(spec.origin):
            spec.loader = _FromSource(name, spec.origin)
        return spec


class _FromSource(SourceFileLoader):
    def get_code(self, fullname: str) -> CodeType:
        linecache.cache.pop(self.path, None)
        return self.source_to_code(self.get_data(self.path), self.path)


def forget_sources() -> None:
    """Make Python read the user's files again. A proof refuses code that differs from its file."""
    with READING:
        for file in list(linecache.cache):
            if is_users_file(file) and Path(file).is_file():
                del linecache.cache[file]


def _taken_out() -> dict[str, ModuleType]:
    names = [name for name, module in list(sys.modules.items()) if _is_users(name, module)]
    return {name: sys.modules.pop(name) for name in names}


def _is_users(name: str, module: ModuleType) -> bool:
    if name.partition(".")[0] in _NEVER_SHADOWED or name == "__mp_main__":
        return False
    names = getattr(module, "__dict__", {})
    if getattr(names.get("__spec__"), "origin", None) == _AUDITED:
        return True
    if isinstance(file := names.get("__file__"), str):
        return file.endswith(".py") and is_users_file(file)
    folders = getattr(names.get("__path__"), "_path", ())  # Iterating it would import its parent.
    return any(map(is_users_file, folders))
