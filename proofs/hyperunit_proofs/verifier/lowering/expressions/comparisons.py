"""`==`, `<` and `in`, between values that have been computed."""

import ast

from ...logic import operations as op
from ...logic.terms import FALSE, ONE, TRUE, ZERO, Term, declared, integer
from ...logic.types import BOOL, LITERAL, Kind, Type, is_hashable, of
from .. import ranges
from ..conversions import collected, common_type, convert, present
from ..scope import Mode, Scope
from .arithmetic import operands


def equal(scope: Scope, node: ast.AST, one: Term, other: Term) -> Term:
    """`==`."""
    kinds = {one.type.kind, other.type.kind}
    if Kind.NONE in kinds:
        values = (t.item if t.kind is Kind.OPTION else t for t in (one.type, other.type))
        if scope.mode is not Mode.LOGIC and any(each.kind is Kind.OBJECT for each in values):
            raise scope.refusal(node, "`==` may run an object's own code; use `is None`")
        return op.and_(op.is_none(one), op.is_none(other))
    if _compare_as_terms(one.type, other.type, scope.mode):
        return op.equal(one, other.typed(one.type))
    if Kind.OPTION in kinds:
        inner = [op.part(t, 0) if t.type.kind is Kind.OPTION else t for t in (one, other)]
        have_values = op.and_(op.not_(op.is_none(one)), op.not_(op.is_none(other)))
        alike = scope.under(node, have_values, lambda: equal(scope, node, *inner))
        return op.or_(op.and_(op.is_none(one), op.is_none(other)), op.and_(have_values, alike))
    if one.type.is_number and other.type.is_number:
        return op.same(*operands(scope, node, one, other))
    if kinds == {Kind.RECORD} and len(one.type.parts) == len(other.type.parts):
        pairs = ((op.part(one, k), op.part(other, k)) for k in range(len(one.type.parts)))
        return op.and_(*(equal(scope, node, *pair) for pair in pairs))
    if one.type.family == other.type.family == "set":
        return op.equal(*sets_alike(scope, node, one, other))
    if len(kinds) == 1 and Kind.VEC not in kinds and one.type.family in ("sequence", "map"):
        for this, that in ((one, other), (other, one)):
            if op.is_written_empty(that):
                return op.equal(this, op.empty(this.type))
        if one.type.family == "sequence" and one.type.item.is_number and other.type.item.is_number:
            both = of(
                one.type.kind, common_type(one.type.item, other.type.item) or BOOL
            ).unbounded()
            return op.equal(*(collected(scope, node, each, both) for each in (one, other)))
    advice = "compare their fields" if Kind.OBJECT in kinds else "convert one of them first"
    raise scope.refusal(node, f"{one.type} is not compared with {other.type} here; {advice}")


def sets_alike(scope: Scope, node: ast.AST, one: Term, other: Term) -> tuple[Term, Term]:
    """Two sets with one type of item. Each keeps its kind."""
    typed = [each.type.item for each in (one, other) if not op.is_written_empty(each)]
    item = common_type(typed[0], typed[-1]) if typed else one.type.item
    if item is None:
        raise scope.refusal(node, f"it mixes {one.type} and {other.type}; give them one type")
    item = item if typed[:1] == typed[1:] or not item.has_native else item.unbounded()
    first, second = (
        each if each.type.item == item else collected(scope, node, each, of(each.type.kind, item))
        for each in (one, other)
    )
    return first, second


def order(scope: Scope, node: ast.AST, one: Term, operator: ast.cmpop, other: Term) -> Term:
    """`<`, `<=`, `>` and `>=`."""
    one, other = present(scope, node, one), present(scope, node, other)
    if isinstance(operator, ast.Gt | ast.GtE):
        one, other = other, one
    is_strict = isinstance(operator, ast.Lt | ast.Gt)
    if one == ZERO and other.type == LITERAL:
        return declared("positive", BOOL, other)
    if other == ZERO and one.type == LITERAL:
        return op.not_(declared("positive", BOOL, one))
    if one.type.is_number and other.type.is_number:
        return (op.less if is_strict else op.at_most)(*operands(scope, node, one, other))
    if one.type.family == other.type.family == "set":
        pair = sets_alike(scope, node, one, other)
        return op.and_(op.subset(*pair), op.not_(op.equal(*pair)) if is_strict else TRUE)
    if one.type.kind is other.type.kind is Kind.RECORD and one.type.sort is other.type.sort:
        result: Term = FALSE if is_strict else TRUE
        for k in reversed(range(len(one.type.parts))):
            a, b = op.part(one, k), op.part(other, k)
            first = order(scope, node, a, ast.Lt(), b)
            result = op.or_(first, op.and_(equal(scope, node, a, b), result))
        return result
    raise scope.refusal(node, f"{one.type} is not ordered with {other.type} here; compare numbers")


def contains(scope: Scope, node: ast.AST, item: Term, whole: Term) -> Term:
    """`in`."""
    whole = present(scope, node, whole)
    if whole.type.kind is Kind.RECORD:
        parts = (op.part(whole, k) for k in range(len(whole.type.parts)))
        return op.or_(*(equal(scope, node, item, part) for part in parts))
    if whole.type.family not in ("set", "sequence", "map"):
        raise scope.refusal(node, f"`in` is not supported for {whole.type}; use a list or a set")
    is_looked_up = whole.type.family == "set" and item.type.kind is Kind.SET
    is_hashed = whole.type.family != "sequence" and not is_looked_up
    if is_hashed and item.type.mutable_paths and scope.mode is not Mode.LOGIC:
        raise scope.refusal(node, f"a {item.type} has no hash; use a frozenset or a tuple")
    if whole.type.kind is Kind.BYTES:
        item = convert(scope, node, item, whole.type.item.unbounded())
        scope.demand(node, op.within(item, integer(256)), "it is a byte")
    if op.is_written_empty(whole) and whole.type.family == "set" and is_hashable(item.type):
        whole = op.empty(of(whole.type.kind, item.type))
    members = op.members(whole)
    wanted = members.type.item
    if op.is_written_empty(item) and _is_same_kind(item.type, wanted):
        item = op.empty(wanted)
    if _compare_as_terms(item.type, wanted, scope.mode) or (
        item.type.is_integer and wanted.is_integer
    ):
        return op.member(item.typed(wanted), members)
    if item.type.is_number and wanted.is_integer:
        return op.member(op.as_int(item).typed(wanted), members)
    if item.type.is_integer and wanted == LITERAL:
        return op.and_(op.not_(op.same(item, ZERO)), op.member(op.as_literal(item), members))
    items, inner = ranges.over_collection(scope.theory, whole), scope.pure()
    is_it = equal(inner, node, item, items.element)
    scope.pass_on(inner.commands, items.every)
    return items.some(is_it)


def occurrences(scope: Scope, node: ast.AST, item: Term, whole: Term) -> Term:
    """`whole.count(item)`."""
    items, inner = ranges.over_collection(scope.theory, whole), scope.pure()
    is_it = equal(inner, node, items.element, item)
    scope.pass_on(inner.commands, items.every)
    return ranges.total(scope.theory, items._replace(test=is_it, element=ONE))


def _is_same_kind(one: Type, other: Type) -> bool:
    if Kind.VEC in (one.kind, other.kind):
        return one == other
    return one.kind is other.kind or one.family == other.family == "set"


def _compare_as_terms(one: Type, other: Type, mode: Mode) -> bool:
    """Python finds two such values equal exactly when their terms are."""
    has_none = any(each.kind is Kind.NONE for each in (*one.within(), *other.within()))
    if one.sort is not other.sort or has_none:
        return False
    if mode is Mode.LOGIC or one == other == BOOL:
        return True
    if one.is_integer:
        return one == other or not (one.is_native or other.is_native)
    if one.kind in (Kind.OBJECT, Kind.CHOOSER) or not _is_same_kind(one, other):
        return False
    parts = zip(one.parts, other.parts, strict=True)
    return all(a.is_integer or _compare_as_terms(a, b, mode) for a, b in parts)
