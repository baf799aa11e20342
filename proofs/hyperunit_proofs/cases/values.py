"""The values in a case: how to walk them, change them and spell them.

A case is never handed to the code under test, so the input that is shown is the input that was
passed. In a case a vec is a list, and an object is the calls that make it.
"""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import Any, Final, NamedTuple

from hyperunit_proofs.cases.kinds import INTEGERS, RANGES, UNTYPED, Kind, Kinds, step_kinds
from hyperunit_proofs.claim import Arguments
from hyperunit_reference.logic import clauses
from hyperunit_reference.notation import ordered
from hyperunit_reference.runtime.values import spelt

HOLDERS: Final[dict[str, Any]] = {
    "list": list,
    "vec": list,
    "set": set,
    "frozenset": frozenset,
    "sequence": tuple,
}
"""What holds the items of each kind of collection, in a case."""
_PLAIN: Final = {"bool": bool, "bytes": bytes, "str": str, "float": float, "None": type(None)}
_PREMISES: Final[dict[str, Callable[[Any], bool]]] = {
    "Formula": clauses.is_formula,
    "Clause": clauses.is_clause,
    "Assignment": clauses.is_assignment,
    "Variables": clauses.is_variables,
    "Literal": bool,
}


class Step(NamedTuple):
    """A call of a constructor or a method."""

    method: str
    arguments: Arguments


@dataclass(frozen=True)
class Made:
    """An object, as the call of its constructor and the calls of methods that follow."""

    owner: type
    steps: tuple[Step, ...]

    def __str__(self) -> str:
        return in_python(Kind("object", (), self.owner), self)


@dataclass(frozen=True)
class Variable:
    """In the text of a call, what stands for an object that earlier lines have made."""

    name: str

    def __str__(self) -> str:
        return self.name


def in_order(items: Iterable[Any]) -> list[Any]:
    """The members of a set, in an order that is the same in every run."""
    try:
        return ordered(items)
    except TypeError:
        return sorted(items, key=spelt)


def meets_premises(kind: Kind, value: Any) -> bool:
    """What the annotation of a parameter says, such as that a `Clause` is no tautology."""
    return kind.name not in _PREMISES or _PREMISES[kind.name](value)


def branch(kind: Kind, value: Any) -> Kind:
    """The part of a union that the value is of."""
    if kind.name != "union":
        return kind
    return next((part for part in kind.parts if fits(part, value)), UNTYPED)


def parts(kind: Kind, value: Any) -> list[tuple[Kind, Any]] | None:
    """What a value holds, with the kinds. None if it is no container of this kind."""
    if kind.shape in HOLDERS and isinstance(value, HOLDERS[kind.shape]):
        items = in_order(value) if isinstance(value, set | frozenset) else value
        return [(kind.parts[0], item) for item in items]
    if kind.name == "dict" and isinstance(value, dict):
        return [(Kind("tuple", kind.parts), item) for item in value.items()]
    if kind.name == "tuple" and isinstance(value, tuple) and len(value) == len(kind.parts):
        return list(zip(kind.parts, value, strict=True))
    if kind.name == "object" and isinstance(value, Made):
        steps = ((step_kinds(value.owner, s.method), s.arguments) for s in value.steps)
        return [(kinds[name], item) for kinds, given in steps for name, item in given.items()]
    return None


def holding(kind: Kind, items: Iterable[Any], like: Any = None) -> Any:
    """The container that has these parts. An object keeps the calls of `like`."""
    if kind.name == "object":
        rest = iter(items)
        steps = (Step(s.method, {name: next(rest) for name in s.arguments}) for s in like.steps)
        return Made(like.owner, tuple(steps))
    if kind.name == "tuple":
        return tuple.__new__(kind.origin or tuple, items)
    return dict(items) if kind.name == "dict" else HOLDERS[kind.shape](items)


def fits(kind: Kind, value: Any) -> bool:
    """Whether this is a value of the kind."""
    if kind.name == "union":
        return any(fits(part, value) for part in kind.parts)
    if kind.name in (*INTEGERS, "Literal"):
        is_integer = type(value) is int and meets_premises(kind, value)
        return is_integer and (kind.name not in RANGES or value in RANGES[kind.name])
    if kind.name in _PLAIN:
        return type(value) is _PLAIN[kind.name]
    if (held := parts(kind, value)) is None:
        return kind.name == "Chooser" and (value is None or isinstance(value, int | tuple))
    return all(fits(*part) for part in held) and meets_premises(kind, value)


def nodes(kinds: Kinds, case: Arguments) -> Iterator[tuple[Kind, Any]]:
    """Every value in a case, and every value within those."""
    waiting = [(kinds.get(name, UNTYPED), value) for name, value in case.items()]
    while waiting:
        kind, value = waiting.pop()
        kind = branch(kind, value)
        yield kind, value
        waiting += parts(kind, value) or ()


def changed(kinds: Kinds, case: Arguments, change: Callable[[Kind, Any], Any]) -> Arguments:
    """The case with a change made to every value in it, the outer ones first."""

    def whole(kind: Kind, value: Any) -> Any:
        kind = branch(kind, value)
        value = change(kind, value)
        held = parts(kind, value)
        return value if held is None else holding(kind, [whole(*part) for part in held], value)

    return {name: whole(kinds.get(name, UNTYPED), value) for name, value in case.items()}


def in_python(kind: Kind, value: Any) -> str:
    """A value as Python text. An object's calls are chained, though they need not return it."""
    kind = branch(kind, value)
    if (held := parts(kind, value)) is None:
        return repr(value) if isinstance(value, str | bytes) else spelt(value)
    if kind.name == "object":
        return "".join(step_in_python(value.owner, step) for step in value.steps)
    if kind.name == "dict":
        pairs = (": ".join(map(in_python, kind.parts, pair)) for pair in value.items())
        return f"{{{', '.join(pairs)}}}"
    items = ", ".join(in_python(*part) for part in held)
    if kind.name in ("list", "vec"):
        return f"[{items}]" if kind.name == "list" else f"{kind}([{items}])"
    if kind.shape in ("set", "frozenset"):
        text = f"{{{items}}}" if held else ""
        return text if held and kind.name == "set" else f"{kind.shape}({text})"
    return f"{kind}({items})" if kind.origin else f"({items}{',' * (len(held) == 1)})"


def step_in_python(owner: type, step: Step) -> str:
    """The call of the constructor, or that of a method from its dot on."""
    name = owner.__name__ if step.method == "__init__" else f".{step.method}"
    return f"{name}({arguments_in_python(step_kinds(owner, step.method), step.arguments)})"


def arguments_in_python(kinds: Kinds, case: Arguments) -> str:
    """The arguments of a call, by keyword."""
    return ", ".join(f"{n}={in_python(kinds.get(n, UNTYPED), value)}" for n, value in case.items())
