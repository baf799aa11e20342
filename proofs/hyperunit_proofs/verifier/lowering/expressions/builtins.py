"""Python's built-in functions, and those of ours that the logic has an operation for."""

import ast
from dataclasses import replace
from typing import Any

from mypy_extensions import i32, i64

from hyperunit_reference.logic.subsets import subsets
from hyperunit_reference.notation import ordered
from hyperunit_reference.runtime import contracts
from hyperunit_reference.runtime.run import counted

from ...logic import operations as op
from ...logic import primitives
from ...logic.terms import Term, declared
from ...logic.types import I32, I64, INT, LITERAL, Kind, Type, has_an_order, of
from ...reading.contracts import counter_name
from ...reading.sources import among, unwrapped
from ..conversions import convert, integer_of, value_as, value_of
from ..scope import Mode, Scope
from . import arithmetic, collections, folds

_COLLECTIONS = (
    (list, Kind.LIST),
    (tuple, Kind.TUPLE),
    (set, Kind.SET),
    (frozenset, Kind.FROZENSET),
)


def builtin(scope: Scope, node: ast.Call, function: Any, want: Type | None) -> Term | None:
    """The call's value. None if this is no such function."""
    if function is min or function is max:
        return folds.extreme(scope, node, 1 if function is min else -1)
    if function is sorted and node.keywords:
        return folds.ordered_by(scope, node)
    if function is next:
        return folds.first(scope, node)
    kind = next((kind for each, kind in _COLLECTIONS if function is each), None)
    match None if node.keywords else node.args:
        case [] if kind or function is dict:
            want = want.item if want and want.kind is Kind.OPTION else want
            return _empty(kind or Kind.DICT, want)
        case [] if function is contracts.visited:
            if scope.visited is None or scope.mode is Mode.CODE:
                raise scope.refusal(node, "it belongs in a condition within a `for`")
            return scope.visited(scope.mode)
        case [one] if kind:
            return folds.collection(scope, one, kind, want)
        case [one]:
            return _of_one(scope, node, function, one, want)
        case [one, other] if function is divmod:
            a, b = integer_of(scope, one), integer_of(scope, other)
            parts = [arithmetic.binary(scope, node, a, o, b) for o in (ast.FloorDiv(), ast.Mod())]
            return op.make(of(Kind.RECORD, *(part.type for part in parts)), *parts)
        case [one, *others] if among(function, *primitives.CHANGES) and scope.mode is Mode.LOGIC:
            whole = scope.value(one)
            kinds = whole.type.parts if whole.type.kind is Kind.DICT else (INT, whole.type.item)
            values = (value_as(scope, e, t) for e, t in zip(others, kinds, strict=False))
            if len(others) == function.__code__.co_argcount - 1:
                return op.changed(function.__name__, whole, *values)
    return None


def _empty(kind: Kind, want: Type | None) -> Term:
    default = of(kind, INT, INT) if kind is Kind.DICT else of(kind, INT)
    if want and want.family == default.family:
        return op.empty(of(kind, *want.parts))
    return op.empty(of(kind, LITERAL) if default.family == "set" else default)


def _of_one(
    scope: Scope, node: ast.Call, function: Any, one: ast.expr, want: Type | None
) -> Term | None:
    if function is len:
        return _length(scope, one)
    if function is all or function is any:
        return folds.quantifier(scope, one, is_all=function is all)
    if function is sum:
        return folds.total(scope, one)
    if function is sorted:
        return folds.ordered(scope, one)
    if function is bool:
        return scope.condition(one)
    if function is abs:
        if not (number := value_of(scope, one)).type.is_number:
            raise scope.refusal(node, f"found {number.type}; expected a number")
        return arithmetic.absolute(scope, node, number)
    if among(function, int, i32, i64):
        wanted = INT if function is int else I32 if function is i32 else I64
        return convert(scope, node, integer_of(scope, one), wanted)
    if function is dict and (whole := value_of(scope, one, want)).type.kind is Kind.DICT:
        return collections.new(whole)
    if unwrapped(function) is subsets and (whole := value_of(scope, one)).type.family == "set":
        return declared("subsets", of(Kind.FROZENSET, of(Kind.FROZENSET, whole.type.item)), whole)
    if function is ordered and (whole := value_of(scope, one)).type.family == "set":
        return collections.enumeration(scope, node, whole) if has_an_order(whole.type) else None
    if function is primitives.literal and scope.mode is Mode.LOGIC:
        return op.as_literal(integer_of(scope, one))
    if function is contracts.old:
        return _old(scope, one, want)
    if function is counted:
        source = scope.source  # Counting needs a run, which `contracted` or the audit begins.
        is_counted = scope.mode is not Mode.CODE or source.is_contracted or source.mark("claim")
        if not (
            is_counted and isinstance(one, ast.Constant) and counter_name(one) in scope.variables
        ):
            raise scope.refusal(node, 'write the name out, as in counted("steps"), in a contract')
        return scope.variables[counter_name(one)]
    return None


def _length(scope: Scope, node: ast.expr) -> Term:
    if scope.source.called(node) is range:
        return op.size(folds.collection(scope, node, Kind.LIST, None))
    whole = collections.collection_of(scope, node)
    return op.size(whole).typed(I64 if whole.type.kind is Kind.VEC else INT)


def _old(scope: Scope, node: ast.expr, want: Type | None) -> Term:
    if scope.entry is None:
        raise scope.refusal(node, "`old` belongs in an `ensure`, an `invariant` or a `holds`")
    # An object that `__init__` is making has no value at entry.
    parameters = scope.context.target.source.parameters if scope.context.target else []
    unmade = [name for name in parameters if name not in scope.context.entry]
    variables = {name: each for name, each in scope.variables.items() if name not in unmade}
    return replace(scope, variables=variables | scope.entry).value(node, want)
