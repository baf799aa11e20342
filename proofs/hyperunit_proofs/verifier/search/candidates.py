"""Z3's candidate for a counterexample, as Python values. It may be spurious."""

from collections.abc import Sequence
from itertools import count
from typing import Any

import z3
from librt.vecs import vec
from mypy_extensions import i32, i64

from ..logic import operations as op
from ..logic.terms import Term, Variable, integer
from ..logic.theory import script
from ..logic.types import I32, I64, Kind, Type
from ..solver import check, new_solver
from .strategies import QUICK

_MOST_ITEMS = 200
_SMALL = 4


class _TooLarge(Exception):
    """The value is not worth showing."""


def candidate(asserted: Sequence[Term], terms: dict[str, Term]) -> dict[str, object]:
    """The values of those of the terms that Z3 gives one. Short collections are asked for first."""
    names = {
        name: Variable(term.type, f"shown!{k}!") for k, (name, term) in enumerate(terms.items())
    }
    facts = [*asserted, *(op.same(names[name], term) for name, term in terms.items())]
    sized = [t for t in names.values() if t.type.family in ("set", "sequence", "map")]
    small = [op.within(op.size(term), integer(_SMALL + 1)) for term in sized]
    for extra in (small, []) if small else ([],):
        solver = new_solver(script([*facts, *extra]), QUICK)
        if check(solver) != z3.unsat:
            try:
                return _Model(solver.model()).values(names)
            except z3.Z3Exception:
                continue
    return {}


class _Model:
    def __init__(self, model: Any) -> None:
        self.model = model
        self.functions = {each.name(): each for each in model.decls()}
        self.literals: dict[str, int] = {}

    def values(self, names: dict[str, Variable]) -> dict[str, object]:
        found = {}
        for name, variable in names.items():
            try:
                found[name] = self._value(self._apply(variable.name), variable.type)
            except (_TooLarge, TypeError, ValueError, OverflowError):
                continue
        return found

    def _apply(self, name: str, *arguments: Any) -> Any:
        """None where the query does not mention the function."""
        if name not in self.functions or any(argument is None for argument in arguments):
            return None
        return self.model.eval(self.functions[name](*arguments), model_completion=True)

    def _value(self, value: Any, kind: Type) -> Any:
        sort = kind.sort.name
        match kind.family:
            case "Bool":
                return z3.is_true(value) if kind.kind is Kind.BOOL else None
            case "Int":
                return value.as_long() if z3.is_int_value(value) else 0
            case "Literal":
                return self._literal(value)
            case "sequence":
                length = self._value(self._apply(f"len.{sort}", value), Type(Kind.INT))
                if length > _MOST_ITEMS:
                    raise _TooLarge
                items = (self._apply(f"at.{sort}", value, k) for k in range(length))
                return _sequence(kind, [self._value(item, kind.item) for item in items])
            case "set":
                members = (self._value(each, kind.item) for each in self._members(value, kind))
                return set(members) if kind.kind is Kind.SET else frozenset(members)
            case "map":
                keys = op.keys(op.empty(kind)).type
                pairs = (
                    (k, self._apply(f"at.{sort}", value, k))
                    for k in self._members(self._apply(f"keys.{sort}", value), keys)
                )
                return {self._value(k, keys.item): self._value(v, kind.item) for k, v in pairs}
            case "option":
                return (
                    self._value(value.arg(0), kind.item)
                    if value is not None and value.num_args()
                    else None
                )
            case "record":
                parts = [
                    self._value(value if value is None else value.arg(k), t)
                    for k, t in kind.steps()
                ]
                return _record(kind, parts)
        raise _TooLarge

    def _members(self, whole: Any, kind: Type) -> list[Any]:
        member = self.functions.get(f"in.{kind.item.sort.name}")
        table = None if member is None or whole is None else self.model[member]
        if member is None or not isinstance(table, z3.FuncInterp):
            return []
        seen = [table.entry(k).arg_value(0) for k in range(table.num_entries())]
        seen += self.model.get_universe(member.domain(0)) or []
        return [each for each in seen if z3.is_true(self._apply(member.name(), each, whole))]

    def _literal(self, value: Any) -> int:
        if str(value) not in self.literals:
            number = self._value(self._apply("number.Literal", value), Type(Kind.INT))
            opposite = self.literals.get(str(self._apply("negation.Literal", value)))
            unused = next(n for n in count(1) if not {n, -n} & {*self.literals.values()})
            is_negative = z3.is_false(self._apply("positive.Literal", value))
            fresh = -opposite if opposite and "negation.Literal" in self.functions else unused
            taken = number in self.literals.values()
            self.literals[str(value)] = (0 if taken else number) or (
                -abs(fresh) if is_negative and not opposite else fresh
            )
        return self.literals[str(value)]


def _sequence(kind: Type, items: list[Any]) -> object:
    if kind.kind is Kind.VEC and kind.item in (I32, I64):
        return vec[i32](items) if kind.item == I32 else vec[i64](items)
    return (
        bytes(items)
        if kind.kind is Kind.BYTES
        else tuple(items)
        if kind.kind is Kind.TUPLE
        else items
    )


def _record(kind: Type, parts: list[Any]) -> object:
    if kind.origin is None:
        return tuple(parts)
    if kind.kind is Kind.RECORD:
        return kind.origin(*parts)
    made: object = object.__new__(kind.origin)
    for name, part in zip(kind.fields, parts, strict=False):
        object.__setattr__(made, name, part)
    return made
