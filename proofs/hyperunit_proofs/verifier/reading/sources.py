"""Reads the source of a function, and checks that it is the code that runs."""

import ast
import inspect
import linecache
import warnings
from collections.abc import Iterator
from contextlib import suppress
from functools import cache, lru_cache
from types import CodeType, FunctionType
from typing import Any, Final, cast

from hyperunit_reference.errors import InputError
from hyperunit_reference.logic.lists import taking_lists
from hyperunit_reference.runtime import contracts
from hyperunit_reference.runtime.contracts import undecorated, why_uncheckable
from hyperunit_reference.runtime.run import remembered
from hyperunit_reference.runtime.sources import READING

from ..commands import Site
from ..logic.caching import cached_property

_REMEMBERED: Final = remembered(id).__code__
_TAKING_LISTS: Final = taking_lists(id).__code__
_FUNCTIONS: Final = (ast.FunctionDef, ast.AsyncFunctionDef)
_OUTSIDE: Final = (ast.Yield, ast.YieldFrom, ast.Await, ast.Global, ast.Nonlocal, ast.NamedExpr)

MISSING: Final = object()
"""The meaning of what is no global name."""


class Refusal(InputError):
    """Source that the verifier does not understand: its place, the reason, and a way out."""


class HintError(Refusal):
    """A hint that matches nothing."""


class Source:
    """A function or a method that is written at the top level of a file."""

    def __init__(self, target: Any) -> None:
        self.target = target
        self._layers = [*_wrappers(target), function := unwrapped(target)]
        if not isinstance(function, FunctionType):
            raise Refusal(f"{target!r} is not a Python function")
        self.function, code = function, function.__code__
        self.is_contracted = any(map(undecorated, self._layers))
        self.is_remembered = any(each.__code__ is _REMEMBERED for each in self._layers)
        self.takes_lists = any(each.__code__ is _TAKING_LISTS for each in self._layers)
        self.name, self.file = code.co_qualname, code.co_filename
        with READING:
            text = "".join(linecache.getlines(self.file, function.__globals__))
            node = _definitions(text, self.file).get(code)
            self._rebound = _rebound(text) if node else frozenset()
        if node is None or code.co_freevars:
            raise Refusal(
                f"{self.file}:{code.co_firstlineno}: {self.name} is not a plain top-level function"
                " or method of this file; move it to the top level, with no decorator but ours"
            )
        self.node, listed = node, node.args
        self.positional = [each.arg for each in listed.posonlyargs + listed.args]
        self.parameters = self.positional + [each.arg for each in listed.kwonlyargs]
        self.locals = _local_names(node) | {*code.co_varnames, *code.co_cellvars}
        self.body = node.body[0 if ast.get_docstring(node) is None else 1 :]
        if fault := next(filter(None, map(why_uncheckable, self._layers)), None):
            raise Refusal(fault)
        if self.takes_lists and not function.__module__.startswith("hyperunit_reference.logic."):
            raise self.refusal(node, "only the logic's functions take lists for frozensets")
        if listed.vararg or listed.kwarg:
            raise self.refusal(node, "`*` and `**` parameters are not supported; take a list")
        for part in walk(node):
            if isinstance(part, _OUTSIDE):
                reason = "`yield`, `global` and `:=` are not supported; assign, and return values"
                raise self.refusal(part, reason)
            name = getattr(part, "id", None) or getattr(part, "attr", "")
            if name.startswith("__") and not name.endswith("__"):
                raise self.refusal(part, "Python may rename this; begin it with one underscore")

    @property
    def owner(self) -> type | None:
        """The class, if this is a method that takes one of its objects first."""
        return self.enclosing if self.names_in_class else None

    @cached_property
    def names_in_class(self) -> list[str]:
        """The names of the methods and properties of its class that run it."""

        def parts(member: Any) -> tuple[Any, ...]:
            return (
                (member.fget, member.fset, member.fdel) if type(member) is property else (member,)
            )

        members = vars(self.enclosing).items() if self.enclosing else ()
        return [name for name, m in members if among(self.function, *map(unwrapped, parts(m)))]

    @property
    def enclosing(self) -> type | None:
        """The class in whose body it is written."""
        kind = self.function.__globals__.get(self.name.rpartition(".")[0])
        return kind if isinstance(kind, type) else None

    @property
    def defaults(self) -> dict[str, Any]:
        """The default values, as loaded."""
        last = zip(self.positional[::-1], (self.function.__defaults__ or ())[::-1], strict=False)
        return dict(last) | (self.function.__kwdefaults__ or {})

    def mark(self, name: str) -> Any:
        """What one of our decorators has noted on the function. None if there is no such note."""
        return next((vars(each)[name] for each in self._layers if name in vars(each)), None)

    @property
    def key(self) -> tuple[object, ...]:
        """Two wrappers of one function have the same contract only if this is the same."""
        marks = (self.mark(name) for name in ("hints", "is_lemma", "may_give_up"))
        return self.function, self.is_contracted, *marks

    def site(self, node: ast.AST) -> Site:
        """Where a node is."""
        return Site(self.file, getattr(node, "lineno", self.node.lineno))

    def refusal(self, node: ast.AST, reason: str, kind: type[Refusal] = Refusal) -> Refusal:
        """The error for a node."""
        shown = ast.unparse(node).splitlines()[-1 if isinstance(node, ast.expr) else 0][:70]
        shown = self.name if node is self.node else shown
        return kind(f"{self.file}:{self.site(node).line}: cannot translate `{shown}`: {reason}")

    def meaning(self, node: ast.AST | None) -> Any:
        """The object that a global name stands for, or an attribute of a module or a class."""
        if isinstance(node, ast.Attribute):
            owner = self.meaning(node.value)
            if inspect.ismodule(owner) or type(owner) is type:
                names = {f".{node.attr}", *[node.attr] * inspect.ismodule(owner)}
                is_rebound = f".{node.attr}" in self._rebound or names & _rebound_by(owner)
                self._must_be_constant(node, bool(is_rebound))
                found = inspect.getattr_static(owner, node.attr, MISSING)
                if inspect.ismodule(owner):
                    return getattr(owner, node.attr, MISSING)
                return MISSING if getattr(found, "__module__", "") == contracts.__name__ else found
        if not isinstance(node, ast.Name) or node.id in self.locals:
            return MISSING
        self._must_be_constant(node, node.id in self._rebound)
        built_in = cast(Any, self.function).__builtins__.get(node.id, MISSING)
        return self.function.__globals__.get(node.id, built_in)

    def _must_be_constant(self, node: ast.expr, is_rebound: bool) -> None:
        if is_rebound:
            raise self.refusal(node, "a function assigns to this global; pass it as a parameter")

    def called(self, node: ast.AST | None) -> Any:
        """The global function that the node calls, if it is a call."""
        return self.meaning(node.func) if isinstance(node, ast.Call) else MISSING

    def word(self, step: ast.stmt) -> Any:
        """The global function that a step calls, assigns the value of, or opens a block with."""
        if isinstance(step, ast.With):
            return self.called(step.items[0].context_expr)
        is_simple = isinstance(step, ast.Assign | ast.AnnAssign | ast.Expr)
        return self.called(getattr(step, "value", None) if is_simple else None)


def among(thing: object, *candidates: object) -> bool:
    """`in` by identity, which a user's `__eq__` cannot fool."""
    return any(thing is candidate for candidate in candidates)


def unwrapped(target: Any) -> Any:
    """The function that is written behind our wrappers. Anything else stays as it is."""
    while (inner := _wrapped_by(target)) is not None:
        target = inner
    return target


def _wrappers(target: Any) -> Iterator[FunctionType]:
    while (inner := _wrapped_by(target)) is not None:
        yield target
        target = inner


def _wrapped_by(target: Any) -> Any:
    """None if it is no wrapper of ours."""
    if isinstance(target, FunctionType) and among(target.__code__, _REMEMBERED, _TAKING_LISTS):
        return inspect.getclosurevars(target).nonlocals["function"]
    return undecorated(target)


@cache
def walk(node: ast.AST) -> tuple[ast.AST, ...]:
    """All nodes within this one."""
    return tuple(ast.walk(node))


def assigned_names(*nodes: ast.AST) -> set[str]:
    """The names that are assigned anywhere in these nodes."""
    names = (n for node in nodes for n in walk(node) if isinstance(n, ast.Name))
    return {name.id for name in names if not isinstance(name.ctx, ast.Load)}


def _local_names(node: ast.FunctionDef) -> set[str]:
    """Every name that is not global everywhere in the function."""
    return assigned_names(node) | {part.arg for part in walk(node) if isinstance(part, ast.arg)}


@lru_cache(maxsize=512)
def _rebound(text: str) -> frozenset[str]:
    """What some function of a file assigns to: each global, and each attribute after a dot."""
    found: set[str] = set()
    with suppress(SyntaxError, ValueError), warnings.catch_warnings(action="ignore"):
        functions = (n for n in ast.walk(ast.parse(text)) if isinstance(n, _FUNCTIONS))
        for node in (inner for function in functions for inner in ast.walk(function)):
            match node:
                case ast.Global(names):
                    found.update(names)
                case ast.Attribute(owner, name, ast.Store() | ast.Del()):
                    found.update([f".{name}"] * (ast.unparse(owner) != "self"))
    return frozenset(found)


def _rebound_by(owner: Any) -> frozenset[str]:
    """The same, of the file of a module or a class."""
    with suppress(TypeError, OSError), READING:
        return _rebound("".join(linecache.getlines(inspect.getsourcefile(owner) or "")))
    return frozenset()


@lru_cache(maxsize=512)
def _definitions(text: str, file: str) -> dict[CodeType, ast.FunctionDef]:
    """Code objects are equal when their instructions, constants and lines are."""
    found: dict[CodeType, ast.FunctionDef] = {}

    def match(body: list[ast.stmt], outer: CodeType) -> None:
        codes = [code for code in outer.co_consts if isinstance(code, CodeType)]
        for node in body:
            if isinstance(node, ast.FunctionDef | ast.ClassDef):
                start = min([node.lineno, *(each.lineno for each in node.decorator_list)])
                for code in codes:
                    if (code.co_name, code.co_firstlineno) != (node.name, start):
                        continue
                    if isinstance(node, ast.FunctionDef):
                        found[code] = node
                    elif body is tree.body:
                        match(node.body, code)

    with suppress(SyntaxError, ValueError), warnings.catch_warnings(action="ignore"):
        tree = ast.parse(text)
        match(tree.body, compile(tree, file, "exec", dont_inherit=True))
    return found
