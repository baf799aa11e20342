"""Finds the proved programs, and loads an edited copy of one under the same hints."""

import ast
import importlib
import inspect
import itertools
import linecache
import pkgutil
import sys
from collections.abc import Callable
from typing import Any, Final

import hyperunit_proofs.programs
from hyperunit_reference.runtime.contracts import undecorated

Program = Callable[..., Any]

_COPIES: Final = itertools.count(1)


def proved_programs() -> dict[str, Program]:
    """Every function under contract in the reference package that has hints."""
    package = hyperunit_proofs.programs
    for found in pkgutil.walk_packages(package.__path__, f"{package.__name__}."):
        importlib.import_module(found.name)
    return {
        function.__name__: function
        for name, module in sorted(sys.modules.items())
        if name.startswith("hyperunit_reference.")
        for function in vars(module).values()
        if undecorated(function) and "hints" in vars(function)
    }


def tree_of(program: Program) -> ast.FunctionDef:
    """The installed source, with its decorator."""
    (tree,) = ast.parse(inspect.getsource(program)).body
    assert isinstance(tree, ast.FunctionDef)
    return tree


def load(program: Program, text: str) -> Program:
    """`text` in the place of a program. It calls itself, and the originals of all else.

    The rest of the module is shared and not run again, since hints know definitions by identity.
    """
    file = f"<copy {next(_COPIES)} of {program.__name__}>"
    linecache.cache[file] = (len(text), None, text.splitlines(keepends=True), file)
    names = dict(inspect.unwrap(program).__globals__)
    exec(compile(text, file, "exec", dont_inherit=True), names)
    loaded: Program = names[program.__name__]
    vars(loaded).update({key: vars(program)[key] for key in ("hints", "may_give_up")})
    return loaded
