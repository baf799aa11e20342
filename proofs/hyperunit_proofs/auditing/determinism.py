"""Whether one run of a statement with no parameters decides it.

This looks through all that the statement can reach. What is not known to give the same result
each time, such as a clock, a file or an unseeded generator, counts against it. No such search of
arbitrary Python is complete, so a user's result that rests on it shows a condition.
"""

import builtins
import dis
import functools
import inspect
import linecache
import operator
import sys
from collections.abc import Iterator
from random import Random
from types import CodeType, FunctionType, ModuleType, NoneType
from typing import Any, Final, get_origin

from hyperunit_proofs.auditing.discovery import Statement
from hyperunit_proofs.auditing.subjects import is_users_file
from hyperunit_proofs.verifier.reading.sources import unwrapped
from hyperunit_reference.runtime import contracts
from hyperunit_reference.runtime.checks import OUR_PACKAGES
from hyperunit_reference.runtime.sources import READING, nested
from hyperunit_reference.runtime.values import fields, is_vec

_PURE_MODULES: Final = {
    *("abc", "bisect", "collections", "copy", "dataclasses", "enum", "fractions", "functools"),
    *("heapq", "itertools", "librt", "math", "mypy_extensions", "operator", "types", "typing"),
}
_IMPURE_BUILTINS: Final = {
    *("__import__", "breakpoint", "compile", "dir", "eval", "exec", "getattr", "globals", "hash"),
    *("id", "input", "locals", "object", "open", "setattr", "vars"),
}
_OURS_IMPURE: Final = {"audit", "check", "fuzz", "read_dimacs", "seconds_left", "time_limit"}
_PURE_ATTRIBUTES: Final = {"__init__", "__invariant__", "__name__", "__doc__"}
_INNARDS: Final = ("__", "cache_", "gi_", "cr_", "ag_", "tb_")
"""So begin the attributes that show the state of the interpreter, or of a cache."""
_MARKS: Final = {"__wrapped__", "claim", "conjecture", "hints", "replaced_hints"}
"""What our decorators note on a function. No run of it reads them."""
_CACHE: Final = type(functools.cache(abs))
_FIELDS: Final = {"member_descriptor", "getset_descriptor", "_tuplegetter"}
_GENERATORS: Final = {"collections", "dataclasses", "typing"}
_COLLECTIONS: Final = (tuple, frozenset, list, set, dict)
_PLAIN: Final = (int, bool, float, range, NoneType, type(...))
_REFLECTIVE: Final = {"attrgetter", "methodcaller"}
_SIGNS: Final = {
    **dict.fromkeys(("keys", "items"), "view"),
    **dict.fromkeys(("&", "|", "-", "^", "&=", "|=", "-=", "^="), "operator"),
    **dict.fromkeys(("add", "update", "union"), "insertion"),
    **dict.fromkeys(("symmetric_difference", "symmetric_difference_update"), "insertion"),
    **dict.fromkeys(("seed", "__init__"), "reseeding"),
    **dict.fromkeys(("format", "format_map"), "text"),
}
"""What an attribute or an operator may be, on an object whose type is not known."""


class _Varies(Exception):
    """Completes "it …"."""


class Reach:
    """All that a statement can reach. Make it before the run, and ask for its `doubt` after."""

    def __init__(self, statement: Statement) -> None:
        self._home = inspect.unwrap(statement).__globals__
        self._seen: dict[int, object] = {}
        self._mutable: list[tuple[object, list[object]]] = []
        """The collections, with their items before the run."""
        self._attributes: list[tuple[object, dict[str, object]]] = []
        """Those of the classes and the functions, before the run."""
        self._has_sets = self._has_random_hashes = False
        self._signs: set[str] = set()
        """What the user's code may do. The sets of the papers' claims hold only numbers."""
        self._reason: str | None = None
        try:
            self._visit(statement, statement.__name__)
        except _Varies as reason:
            self._reason = str(reason)

    def doubt(self) -> str | None:
        """Why another run might differ, if one might."""
        if self._reason:
            return self._reason
        signs = self._signs
        is_filled = self._has_sets and not signs.isdisjoint(("insertion", "type"))
        is_made = is_filled or "set" in signs or signs >= {"view", "operator"}
        if is_made or (self._has_sets and self._has_random_hashes):
            return "may depend on the order of a set that is not known to hold only integers"
        if "generator" in signs and not signs.isdisjoint(("reseeding", "type")):
            return "may seed a generator anew"
        if "text" in signs:
            return "makes text, which may show the address of an object"
        is_changed = not all(_has_just(value, before) for value, before in self._mutable)
        is_changed |= any(
            vars(owner).get(name, owner) is not before.get(name, owner)
            for owner, before in self._attributes
            for name in vars(owner).keys() | before.keys()
            if not _is_pythons(name)
        )
        return "changes a value that outlives the run" if is_changed else None

    def _visit(self, value: Any, name: str) -> None:
        if id(value) in self._seen or type(value) in _PLAIN:
            return
        self._seen[id(value)] = value
        self._has_sets |= value is set or value is frozenset or isinstance(value, set | frozenset)
        if isinstance(value, set | frozenset) and not all(map(_hashes_alike, value)):
            self._has_random_hashes = True
        if type(value) in (str, bytes):
            self._has_random_hashes = True
        elif type(value) in _COLLECTIONS or is_vec(value) or _is_a_named_tuple(value):
            self._mutable.append((value, items := _items(value)))
            for item in [*items, type(value)] if _is_a_named_tuple(value) else items:
                self._visit(item, name)
        elif type(value) in (staticmethod, classmethod):
            self._visit(value.__func__, name)
        elif type(value) is property:
            self._visit((value.fget, value.fset, value.fdel), name)
        elif callable(value) and hasattr(value, "__wrapped__"):
            self._wrapper(value, name)
        elif isinstance(value, FunctionType) and self._is_read(value.__globals__):
            self._function(value)
        elif isinstance(value, type) and self._is_read(_names_of(value.__module__)):
            self._class(value)
        elif isinstance(value, ModuleType) and self._is_read(vars(value)):
            raise _Varies(f"uses the module {name} as a value")
        else:
            self._foreign(value, name)

    def _is_read(self, names: dict[str, Any]) -> bool:
        """The user's code and the claims are read. The rest is judged by where it comes from."""
        is_claims = str(names.get("__name__")).startswith("hyperunit_proofs.claims")
        return names is self._home or is_claims or is_users_file(names.get("__file__") or "<frozen")

    def _wrapper(self, value: Any, name: str) -> None:
        if isinstance(value, FunctionType) and self._is_read(value.__globals__):
            self._function(value)
        elif type(value) is _CACHE:
            returns = getattr(value.__wrapped__, "__annotations__", {}).get("return")
            if returns not in (int, bool, "int", "bool"):
                raise _Varies(f"uses {name}, whose cache may hold a value that changes")
        elif unwrapped(value) is value and not _is_ours(getattr(value, "__module__", "")):
            raise _Varies(f"uses {name}, whose decorator is not known")
        self._visit(value.__wrapped__, name)

    def _foreign(self, value: Any, name: str) -> None:
        is_module = isinstance(value, ModuleType)
        is_built_in = inspect.isbuiltin(value) and inspect.ismodule(value.__self__)
        is_definition = is_module or is_built_in or isinstance(value, type | FunctionType)
        is_definition |= get_origin(value) is not None or type(value).__module__ == "typing"
        home = value.__name__ if is_module else getattr(value, "__module__", None)
        package, own = str(home).partition(".")[0].lstrip("_"), getattr(value, "__name__", "")
        self._has_sets |= str(home).startswith("hyperunit_reference.logic")
        if package == "operator":
            self._signs.add("operator")
            if is_module or own in _REFLECTIVE:
                raise _Varies(f"uses {name}")
        if isinstance(value, FunctionType) and value.__closure__ and package not in OUR_PACKAGES:
            raise _Varies(f"uses {name}, which may have a state")
        if not is_definition:
            hashing: object = type(value).__hash__
            if package not in OUR_PACKAGES or hashing in (None, object.__hash__):
                raise _Varies(f"uses {name}, which may have a state")
            self._visit(tuple(fields(value).values()), name)
        elif package == "builtins":
            if own in _IMPURE_BUILTINS or is_module:
                raise _Varies(f"uses {name}")
        elif package in OUR_PACKAGES:
            if own in _OURS_IMPURE and not is_module:
                raise _Varies(f"uses {name}")
        elif package not in _PURE_MODULES and home != "__future__":
            raise _Varies(f"uses {name}")

    def _class(self, kind: type) -> None:
        self._has_random_hashes |= kind.__hash__ is object.__hash__  # type: ignore[comparison-overlap]
        for base in (*kind.__bases__, type(kind)):
            self._visit(None if base in (object, type) else base, base.__name__)
        for name, member in vars(kind).items():
            if not _is_generated(name, member):
                self._visit(member, f"{kind.__name__}.{name}")
        self._attributes.append((kind, dict(vars(kind))))
        self._top_level(_names_of(kind.__module__))

    def _function(self, function: FunctionType) -> None:
        held = [*(function.__defaults__ or ()), *(function.__kwdefaults__ or {}).values()]
        held += [cell.cell_contents for cell in function.__closure__ or ()]
        held += [each for name, each in vars(function).items() if name not in _MARKS]
        self._attributes.append((function, dict(vars(function))))
        for value in held:
            self._data(value, f"a value that {function.__name__} holds", function.__globals__)
        for code in nested(function.__code__):
            self._code(code, function.__globals__, function.__code__.co_freevars)

    def _data(self, value: Any, name: str, names: dict[str, Any]) -> None:
        """A value that was computed when its module was imported depends on how that was done."""
        self._visit(value, name)
        if not (callable(value) or isinstance(value, ModuleType)):
            self._top_level(names)

    def _top_level(self, names: dict[str, Any]) -> None:
        if _is_ours(names.get("__name__")) or id(names) in self._seen or not self._is_read(names):
            return
        self._seen[id(names)] = names
        with READING:
            if not (text := "".join(linecache.getlines(names.get("__file__") or ""))):
                raise _Varies("reads a value whose making cannot be seen")
            codes = [compile(text, names["__file__"], "exec", dont_inherit=True)]
        hashes = self._has_random_hashes
        for code in codes:
            self._code(code, names, ())
            inner = (each for each in code.co_consts if isinstance(each, CodeType))
            codes += [c for c in inner if c.co_name[0] == "<" or not _is_function(c)]
        self._has_random_hashes = hashes  # Its strings are mostly names and docstrings.

    def _code(self, code: CodeType, names: dict[str, Any], shared: tuple[str, ...]) -> None:
        steps = [step for step in dis.get_instructions(code) if step.opname != "PUSH_NULL"]
        value: Any = None
        name = ""
        if not str(names.get("__name__")).startswith("hyperunit_proofs.claims"):
            self._signs.update(_signs_in(steps, names, is_function=_is_function(code)))
        module = ""
        for at, step in enumerate(steps):
            following = steps[at + 1 : at + 3] or [step]
            last, value, word = value, None, step.argval
            if step.opname in ("LOAD_GLOBAL", "LOAD_NAME"):
                name, value = word, names.get(word, vars(builtins).get(word))
                self._load(value, name, names, following)
            elif step.opname in ("LOAD_ATTR", "LOAD_METHOD") and isinstance(last, ModuleType):
                name, value = f"{name}.{word}", getattr(last, word, None)
                self._taken(value, name, last.__name__)
                self._load(value, name, vars(last), following)
            elif step.opname in ("LOAD_ATTR", "LOAD_METHOD") and word.startswith(_INNARDS):
                if word not in _PURE_ATTRIBUTES:
                    raise _Varies(f"uses {word}")
            elif step.opname == "IMPORT_NAME":
                self._import(module := word, is_lazy=code.co_name != "<module>")
            elif step.opname == "IMPORT_FROM":
                self._taken(_names_of(module).get(word), word, module)
            elif step.opname == "IMPORT_STAR" or step.argrepr == "INTRINSIC_IMPORT_STAR":
                self._taken(None, f"all of {module}", module)
            elif step.opname == "STORE_GLOBAL" or (step.opname == "STORE_DEREF" and word in shared):
                raise _Varies(f"changes {word}")
            elif step.opname == "STORE_ATTR" and last is not None:
                raise _Varies(f"changes {name}")
            elif step.opcode in dis.hasconst:
                is_keywords = step.opname == "KW_NAMES" or following[0].opname == "CALL_KW"
                self._constant(code.co_consts[step.arg or 0], last, is_keywords=is_keywords)
            self._has_sets |= step.opname in ("BUILD_SET", "SET_ADD")

    def _taken(self, value: object, name: str, module: str) -> None:
        """Data, such as `sys.argv`, does not say where it comes from, so its module is judged."""
        is_known = module.partition(".")[0] in {*_PURE_MODULES, *OUR_PACKAGES, "__future__"}
        is_data = not (callable(value) or isinstance(value, ModuleType))
        if is_data and not (is_known or self._is_read(_names_of(module))):
            raise _Varies(f"uses {name}")

    def _load(
        self, value: Any, name: str, names: dict[str, Any], following: list[dis.Instruction]
    ) -> None:
        first, second = following[0], following[-1]
        is_path = isinstance(value, ModuleType) and first.opname in ("LOAD_ATTR", "LOAD_METHOD")
        if value is Random and _loads_integers(first) and second.opname in ("PRECALL", "CALL"):
            self._signs.add("generator")
        elif not is_path:
            self._data(value, name, names)

    def _import(self, module: str, *, is_lazy: bool) -> None:
        if not is_lazy:
            self._top_level(_names_of(module))
        elif module.partition(".")[0] not in _PURE_MODULES:
            raise _Varies(f"imports {module} as it runs")

    def _constant(self, value: object, last: object, *, is_keywords: bool) -> None:
        if isinstance(value, tuple) and "timeout" in value:
            raise _Varies("sets a time-out")
        is_label = getattr(last, "__module__", "") == contracts.__name__
        if not (is_label or is_keywords or isinstance(value, CodeType)):
            self._visit(value, "a constant")


def _is_function(code: CodeType) -> bool:
    return bool(code.co_flags & inspect.CO_OPTIMIZED)


def _signs_in(
    steps: list[dis.Instruction], names: dict[str, Any], *, is_function: bool
) -> Iterator[str]:
    """The hash of most objects differs between runs, so only a set of written integers is safe."""
    for at, step in enumerate(steps):
        word = step.argrepr if step.opname == "BINARY_OP" else step.argval
        if step.opname in ("LOAD_ATTR", "LOAD_METHOD", "BINARY_OP") and word in _SIGNS:
            yield _SIGNS[word]
        elif step.opname in ("BUILD_SET", "SET_UPDATE", "SET_ADD"):
            count = step.argval if step.opname == "BUILD_SET" else 1
            if not all(map(_loads_integers, steps[at - count : at])):
                yield "set"
        elif step.opname.startswith("FORMAT_") or (
            step.opname == "LOAD_CONST" and "%" in step.argrepr
        ):
            yield "text"
        elif step.opname in ("LOAD_GLOBAL", "LOAD_NAME"):
            value = names.get(word, vars(builtins).get(word))
            value = get_origin(value) or value
            is_annotation = not is_function and _is_never_called(steps[at:])
            if value is type:
                yield "type"
            elif (value is set or value is frozenset) and not is_annotation:
                yield "set"
            elif any(value is each for each in (str, repr, ascii, format)) and not is_annotation:
                yield "text"


def _is_never_called(steps: list[dis.Instruction]) -> bool:
    """Whether these steps reach a definition, or store an annotation, before any call."""
    ends = (
        s.opname for s in steps if "CALL" in s.opname or s.opname.startswith(("MAKE_", "STORE"))
    )
    return next(ends, "") in ("MAKE_FUNCTION", "STORE_SUBSCR")


def _loads_integers(step: dis.Instruction) -> bool:
    items = step.argval if isinstance(step.argval, frozenset) else [step.argval]
    is_constant = step.opname in ("LOAD_CONST", "LOAD_SMALL_INT")
    return is_constant and all(type(item) is int for item in items)


def _names_of(module: str) -> dict[str, Any]:
    return getattr(sys.modules.get(module), "__dict__", {})


def _hashes_alike(member: object) -> bool:
    """Its hash is the same in each process."""
    if isinstance(member, tuple | frozenset):
        return all(map(_hashes_alike, member))
    return isinstance(member, int)


def _is_ours(module: object) -> bool:
    return str(module).partition(".")[0] in OUR_PACKAGES


def _items(whole: Any) -> list[object]:
    return [*whole, *whole.values()] if type(whole) is dict else list(whole)


def _has_just(whole: object, items: list[object]) -> bool:
    """It holds the very same objects, in the same order. A vector holds numbers."""
    now = _items(whole)
    if is_vec(whole):
        return now == items
    return len(now) == len(items) and all(map(operator.is_, now, items))


def _is_a_named_tuple(value: object) -> bool:
    return isinstance(value, tuple) and hasattr(value, "_fields") and not hasattr(value, "__dict__")


def _is_pythons(name: str) -> bool:
    """Python, `NamedTuple` or `ABC` keeps a class's attribute of this name."""
    return name[:2] == name[-2:] == "__" or name in ("_fields", "_field_defaults", "_abc_impl")


def _is_generated(name: str, member: Any) -> bool:
    """Python, `dataclass` or `NamedTuple` has made this attribute of a class."""
    if type(member).__name__ in _FIELDS or name.startswith("__annotate"):
        return True
    if not (callable(member) or hasattr(member, "__get__")):
        return _is_pythons(name)
    function = getattr(member, "__func__", member)
    function = inspect.unwrap(function) if name == "__repr__" else unwrapped(function)
    if not isinstance(function, FunctionType):
        return False
    is_written = function.__code__.co_filename == "<string>" and _is_pythons(name)
    return is_written or function.__globals__.get("__name__") in _GENERATORS
