"""What each parameter of a function ranges over, by the meaning of its annotation."""

import dataclasses
import inspect
import re
import sys
from collections import abc
from collections.abc import Callable
from contextlib import suppress
from functools import lru_cache
from types import NoneType, UnionType
from typing import Annotated, Any, Final, ForwardRef, NamedTuple, Union, get_args, get_origin

from mypy_extensions import i16, i32, i64, u8

from hyperunit_reference.logic.clauses import Assignment, Clause, Formula, Literal, Variables
from hyperunit_reference.runtime.choosers import Chooser
from hyperunit_reference.runtime.contracts import is_contracted_class, undecorated


class Kind(NamedTuple):
    """A type whose values can be made, such as `Kind("list", (Kind("int"),))`."""

    name: str
    """Ours or Python's; "sequence" for `tuple[T, ...]`; "union", "object" or "unknown"."""
    parts: "tuple[Kind, ...]" = ()
    origin: Any = None
    """The class of a NamedTuple, a vec or an object. For an unknown type, its text."""

    @property
    def shape(self) -> str:
        """The name, with each of the logic's sets taken for the frozenset that it is."""
        return "frozenset" if self.name in LITERAL_SETS or self.name in FORMULAS else self.name

    def __str__(self) -> str:
        if self.name == "unknown":
            return str(self.origin)
        if self.name == "object" or (self.name == "tuple" and self.origin):
            return str(self.origin.__name__)
        if self.name == "union":
            return " | ".join(map(str, self.parts))
        if self.name == "sequence":
            return f"tuple[{self.parts[0]}, ...]"
        is_plain = not self.parts or self.shape != self.name
        return self.name if is_plain else f"{self.name}[{', '.join(map(str, self.parts))}]"


Kinds = abc.Mapping[str, Kind]

LITERAL_SETS: Final = ("Clause", "Assignment", "Literals", "Variables")
FORMULAS: Final = ("Formula", "Clauses")
RANGES: Final = {
    "u8": range(2**8),
    "i16": range(-(2**15), 2**15),
    "i32": range(-(2**31), 2**31),
    "i64": range(-(2**63), 2**63),
}
INTEGERS: Final = ("int", *RANGES)
UNTYPED: Final = Kind("unknown", origin="")

_LITERAL: Final = Kind("Literal")
_OURS: Final[tuple[tuple[object, Kind], ...]] = (
    (Formula, Kind("Formula", (Kind("Clause", (_LITERAL,)),))),
    (frozenset[frozenset[Literal]], Kind("Clauses", (Kind("Literals", (_LITERAL,)),))),
    (Clause, Kind("Clause", (_LITERAL,))),
    (Assignment, Kind("Assignment", (_LITERAL,))),
    (frozenset[Literal], Kind("Literals", (_LITERAL,))),
    (Variables, Kind("Variables", (_LITERAL,))),
    (Chooser, Kind("Chooser")),
    (bool, Kind("bool")),
    (Literal, _LITERAL),
    *((plain, Kind(plain.__name__)) for plain in (int, u8, i16, i32, i64, bytes, str, float)),
    *((none, Kind("None")) for none in (None, NoneType)),
)
NAMED: Final = {kind.name: kind for _, kind in _OURS}
"""The kinds that go by a name alone, those that others draw on first."""
_CONTAINERS: Final[dict[object, str]] = {
    **dict.fromkeys(
        (list, abc.Sequence, abc.MutableSequence, abc.Iterable, abc.Collection), "list"
    ),
    **dict.fromkeys((set, abc.Set, abc.MutableSet), "set"),
    **dict.fromkeys((dict, abc.Mapping, abc.MutableMapping), "dict"),
    **dict.fromkeys((Union, UnionType), "union"),
    frozenset: "frozenset",
    tuple: "tuple",
}
_DEEPEST: Final = 8


def kind_of(meant: Any, names: dict[str, Any], depth: int = 0) -> Kind:
    """The kind of an annotation. `names` gives meaning to one that is written as a string."""
    if isinstance(meant, str | ForwardRef) and depth < _DEEPEST:
        with suppress(Exception):
            text = meant if isinstance(meant, str) else meant.__forward_arg__
            return kind_of(eval(text, names), names, depth + 1)
    if type(meant).__name__ == "TypeAliasType" and depth < _DEEPEST:
        return kind_of(meant.__value__, names, depth + 1)
    for ours, kind in _OURS:
        if meant == ours:
            return kind
    origin, arguments = get_origin(meant), get_args(meant)
    if origin is Annotated:
        return kind_of(arguments[0], names, depth)
    if origin is tuple and arguments[1:] == (...,):
        return Kind("sequence", (kind_of(arguments[0], names, depth),))
    if origin in _CONTAINERS and arguments:
        return Kind(_CONTAINERS[origin], tuple(kind_of(a, names, depth) for a in arguments))
    if isinstance(meant, type) and issubclass(meant, tuple) and depth < _DEEPEST:
        own = vars(sys.modules[meant.__module__]) if meant.__module__ in sys.modules else names
        fields = [inspect.get_annotations(meant).get(f, "?") for f in getattr(meant, "_fields", ())]
        if fields:
            return Kind("tuple", tuple(kind_of(f, own, depth + 2) for f in fields), meant)
    if isinstance(meant, type) and _can_be_made(meant):
        return Kind("object", (), meant)
    return _vec_kind(meant) or Kind("unknown", origin=inspect.formatannotation(meant))


def _vec_kind(meant: Any) -> Kind | None:
    """librt tells the type of a vec's items only in its text."""
    found = re.fullmatch(r"<class(?:_proxy)? '((?:vec\[)+)(u8|i16|i32|i64)\]+'>", repr(meant))
    if found is None:
        return None
    vec, kind = sys.modules["librt.vecs"].vec, NAMED[found[2]]
    origin = next(plain for plain, each in _OURS if each == kind)
    for _ in range(found[1].count("[")):
        origin = vec[origin]
        kind = Kind("vec", (kind,), origin)
    return kind


def _can_be_made(owner: type) -> bool:
    is_ours = owner.__module__.startswith("hyperunit_verified")
    has_contracts = is_contracted_class(owner) or any(map(undecorated, vars(owner).values()))
    has_contracts |= "__invariant__" in vars(owner)
    return is_ours or has_contracts or dataclasses.is_dataclass(owner)


def owner_of(function: Callable[..., Any]) -> type | None:
    """The class that a method belongs to."""
    found: Any = None
    names = getattr(inspect.unwrap(function), "__globals__", {})
    for part in getattr(function, "__qualname__", "").split(".")[:-1]:
        found = getattr(found, part, None) if found else names.get(part)
    return found if isinstance(found, type) else None


def parts_of(member: object) -> list[Any]:
    """What a member of a class runs: the functions of a property, or else itself."""
    if isinstance(member, property):
        return [part for part in (member.fget, member.fset, member.fdel) if part]
    return [member]


def name_in_class(function: Callable[..., Any]) -> str:
    """The name by which a method is called: a public one, if its class gives it any."""
    members = vars(owner).items() if (owner := owner_of(function)) else ()
    names = [n for n, member in members if any(part is function for part in parts_of(member))]
    public = [name for name in names if name == "__init__" or name[0] != "_"]
    return public[0] if public and function.__name__ not in public else function.__name__


def left_out(function: Callable[..., Any]) -> list[str]:
    """The parameters for which no value is made: starred ones, and defaults of unknown types."""
    names = list(inspect.signature(function).parameters)[bool(owner_of(function)) :]
    return [name for name in names if name not in kinds_of(function)]


@lru_cache(maxsize=4096)
def kinds_of(function: Callable[..., Any]) -> dict[str, Kind]:
    """The parameters that a caller gives. One of an unknown type is left to its default."""
    names = getattr(inspect.unwrap(function), "__globals__", {})
    parameters = list(inspect.signature(function).parameters.values())
    kinds = {}
    if (owner := owner_of(function)) and parameters:
        member = vars(owner).get(name := name_in_class(function))
        if not isinstance(member, staticmethod):
            first = parameters.pop(0)
            if name != "__init__" and not isinstance(member, classmethod):
                kinds[first.name] = Kind("object", (), owner)
    for each in parameters:
        kind = UNTYPED if each.annotation is each.empty else kind_of(each.annotation, names)
        is_starred = each.kind in (each.VAR_POSITIONAL, each.VAR_KEYWORD)
        if not is_starred and (each.default is each.empty or not _is_unknown(kind)):
            kinds[each.name] = kind
    return kinds


def step_kinds(owner: type, method: str) -> dict[str, Kind]:
    """The parameters of a constructor or a method, but for the object itself."""
    function = getattr(owner, method)
    if not inspect.isfunction(function):
        return {}
    kinds = kinds_of(function)
    first = next(iter(inspect.signature(function).parameters))
    return {name: kind for name, kind in kinds.items() if name != first}


def public_methods(owner: type) -> list[str]:
    """The methods that a test may call to bring an object into some state."""
    names = [n for n, member in vars(owner).items() if n[0] != "_" and inspect.isfunction(member)]
    return [n for n in names if all(map(is_described, step_kinds(owner, n).values()))]


def _is_unknown(kind: Kind) -> bool:
    return kind.name == "unknown" or any(map(_is_unknown, kind.parts))


def is_described(kind: Kind, within: tuple[type, ...] = ()) -> bool:
    """Whether values can be made from the annotation alone."""
    if kind.name == "object":
        needs = () if kind.origin in within else step_kinds(kind.origin, "__init__").values()
        return all(is_described(need, (*within, kind.origin)) for need in needs)
    parts_are = all(is_described(part, within) and part.name != "Chooser" for part in kind.parts)
    return kind.name != "unknown" and parts_are


def leaves(kind: Kind) -> set[str]:
    """The names of a kind and of all the kinds within it."""
    return {kind.name}.union(*map(leaves, kind.parts))
