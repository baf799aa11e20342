"""Constants, displays, subscripts and operators of lists, tuples, sets and dictionaries."""

import ast
from typing import Any

from ...logic import operations as op
from ...logic.terms import ONE, ZERO, Apply, Constant, Copy, Term, declared, integer, uncopied
from ...logic.types import BOOL, BYTES, INT, LITERAL, Kind, Type, is_hashable, of
from ...reading.annotations import Reader
from .. import ranges
from ..conversions import collected, convert, integer_of, joined, present, value_as, value_of
from ..scope import Mode, Scope
from .comparisons import sets_alike

_SET_OPERATORS = {ast.BitOr: "union", ast.BitAnd: "meet", ast.Sub: "minus"}
_MOST_BITS = 2000
_MOST_ITEMS = 64


def constant(scope: Scope, node: ast.AST, value: Any, want: Type | None = None) -> Term:
    """A value that nothing can change."""
    if value is None:
        return op.NOTHING
    if type(value) is bool:
        return Constant(BOOL, value)
    if type(value) is int and value.bit_length() < _MOST_BITS:
        return integer(value)
    want = want.item if want and want.kind is Kind.OPTION else want
    named = Reader({}).type(type(value)) if isinstance(value, tuple) else None
    if (type(value) in (bytes, tuple, frozenset) or named) and len(value) <= _MOST_ITEMS:
        if type(value) is bytes:
            return op.sequence(BYTES, (integer(byte).typed(BYTES.item) for byte in value))
        if type(value) is frozenset:
            inner = want.item if want and want.family == "set" else None
            members = [constant(scope, node, each, inner) for each in sorted(value, key=repr)]
            return set_of_terms(scope, node, members, Kind.FROZENSET, inner)
        parts = [constant(scope, node, each) for each in value]
        if want and want.kind is Kind.TUPLE and not named:
            return op.sequence(want, (convert(scope, node, each, want.item) for each in parts))
        if parts:
            record = op.make(of(Kind.RECORD, *(each.type for each in parts)), *parts)
            return (
                convert(scope, node, record, of(Kind.RECORD, *named.parts)).typed(named)
                if named
                else record
            )
    reason = "this value is not supported; pass what may change, and what is large, as a parameter"
    raise scope.refusal(node, reason)


def set_of_terms(
    scope: Scope, node: ast.AST, items: list[Term], kind: Kind, want: Type | None
) -> Term:
    """The set of these values. With none, and no wanted type, it is a set of literals."""
    if not items:
        return op.empty(of(kind, want or LITERAL))
    item = joined(scope, node, items, want)
    if not is_hashable(item) and scope.mode is not Mode.LOGIC:
        raise scope.refusal(node, f"a set cannot hold {item}; use a frozenset or a tuple")
    whole, *others = (op.single(convert(scope, node, each, item), kind) for each in items)
    for other in others:
        whole = op.changed("union", whole, other)
    return Copy(whole.type, whole) if kind is Kind.SET else whole


def display(scope: Scope, node: ast.expr, want: Type | None) -> Term:
    """`(a, b)`, `[a, *b]`, `{a, b}` or `{k: v}`."""
    want = want.item if want and want.kind is Kind.OPTION else want
    match node:
        case ast.Set(items):
            inner = want.item if want and want.family == "set" else None
            values = [scope.value(item, inner) for item in items]
            return set_of_terms(scope, node, values, Kind.SET, inner)
        case ast.Dict():
            return _dictionary(scope, node, want if want and want.kind is Kind.DICT else None)
        case ast.Tuple(items) if items and not any(isinstance(i, ast.Starred) for i in items):
            if not (want and want.kind is Kind.TUPLE):
                return _record(scope, items, want)
    assert isinstance(node, ast.Tuple | ast.List)
    kind = Kind.LIST if isinstance(node, ast.List) else Kind.TUPLE
    return _sequence(scope, node, kind, want.item if want and want.family == "sequence" else None)


def _record(scope: Scope, items: list[ast.expr], want: Type | None) -> Term:
    is_alike = want and want.kind is Kind.RECORD and len(want.parts) == len(items)
    wants: list[Type | None] = [*want.parts] if want and is_alike else [None] * len(items)
    parts = list(map(scope.value, items, wants))
    return op.make(of(Kind.RECORD, *(part.type for part in parts)), *parts)


def _sequence(scope: Scope, node: ast.Tuple | ast.List, kind: Kind, want: Type | None) -> Term:
    values: list[tuple[bool, Term]] = []
    for each in node.elts:
        if isinstance(each, ast.Starred):
            whole = value_of(scope, _as_a_list(each.value))
            if whole.type.family != "sequence":
                raise scope.refusal(each, f"`*` is not supported for {whole.type}; use a list")
            # What comes later in the display may change it, after its items were taken.
            values.append(
                (True, scope.hold(each, Copy(whole.type, whole)) if scope.freezes else whole)
            )
            want = want or item_at(whole, ZERO).type
        else:
            values.append((False, scope.value(each, want)))
    samples = [op.at(value, ZERO) if is_starred else value for is_starred, value in values]
    result = op.empty(of(kind, joined(scope, node, samples, want) if values else want or INT))
    for position, (is_starred, value) in enumerate(values):
        if not is_starred:
            result = op.changed("push", result, convert(scope, node, value, result.type.item))
        else:
            more = collected(scope, node, value, result.type)
            result = op.changed("concat", result, more) if position else more
    return Copy(result.type, result)


def _as_a_list(node: ast.expr) -> ast.expr:
    """`*` takes a generator's items at once."""
    if isinstance(node, ast.GeneratorExp):
        return ast.copy_location(ast.ListComp(node.elt, node.generators), node)
    return node


def _dictionary(scope: Scope, node: ast.Dict, want: Type | None) -> Term:
    key_type, item_type = want.parts if want else (None, None)
    keys, items = [], []
    for key, item in zip(node.keys, node.values, strict=True):
        if key is None:
            raise scope.refusal(node, "`**` is not supported; use `|`")
        keys.append(scope.value(key, key_type))
        items.append(scope.value(item, item_type))
    if keys:
        key_type, item_type = (
            joined(scope, node, keys, key_type),
            joined(scope, node, items, item_type),
        )
    result = op.empty(of(Kind.DICT, key_type or INT, item_type or INT))
    for one, other in zip(keys, items, strict=True):
        value = convert(scope, node, other, result.type.item)
        result = op.changed("put", result, key_of(scope, node, result, one), value)
    return result


def key_of(scope: Scope, node: ast.AST, whole: Term, key: Term) -> Term:
    """A value as a key of this dictionary, or a member of this set."""
    wanted = whole.type.parts[0]
    if not is_hashable(wanted) and scope.mode is not Mode.LOGIC:
        raise scope.refusal(node, f"{wanted} has no hash; use a frozenset or a tuple")
    return convert(scope, node, key, wanted)


def index_of(scope: Scope, node: ast.expr, whole: Term) -> Term:
    """An index as Python computes it. Only one that is written with a `-` counts from the end."""
    index = integer_of(scope, node).typed(INT)
    is_from_the_end = isinstance(node, ast.UnaryOp) and isinstance(node.op, ast.USub)
    if not is_from_the_end or whole.type.kind is Kind.VEC:
        return index
    if isinstance(index, Constant):
        return op.minus(op.size(whole), integer(-index.value)) if index.value < 0 else index
    return op.if_(op.less(index, ZERO), op.plus(op.size(whole), index), index)


def in_range(scope: Scope, node: ast.AST, whole: Term, index: Term) -> Term:
    """The index, which must be one of the sequence, or the key, which must be in the dictionary."""
    if whole.type.kind is Kind.DICT:
        scope.demand(node, op.member(index, op.keys(whole)), "the key is present")
    else:
        scope.demand(node, op.within(index, op.size(whole)), "index in range")
    return index


def selector(scope: Scope, node: ast.expr, whole: Term) -> Term:
    """What stands between the brackets, as an index or a key."""
    if whole.type.kind is Kind.DICT:
        return key_of(scope, node, whole, scope.value(node, whole.type.parts[0]))
    if whole.type.family != "sequence" or isinstance(node, ast.Slice):
        raise scope.refusal(node, f"a {whole.type} cannot be indexed so; build a new list instead")
    return index_of(scope, node, whole)


def item_at(whole: Term, index: Term) -> Term:
    """An item. That of `bytes` is a plain `int`."""
    item = op.at(whole, index)
    return item.typed(INT) if item.type.kind is Kind.BYTE else item


def subscript(scope: Scope, node: ast.Subscript) -> Term:
    """`whole[index]` or `whole[start:stop]`."""
    whole = value_of(scope, node.value)
    if whole.type.kind is Kind.RECORD:
        index, count = integer_of(scope, node.slice), len(whole.type.parts)
        if not (isinstance(index, Constant) and -count <= index.value < count):
            raise scope.refusal(node, "index a tuple of fixed length by a constant within it")
        return op.part(whole, index.value % count)
    if isinstance(node.slice, ast.Slice) and whole.type.family == "sequence":
        return Copy(whole.type, _slice(scope, node.slice, whole))
    return item_at(whole, in_range(scope, node, whole, selector(scope, node.slice, whole)))


def _slice(scope: Scope, node: ast.Slice, whole: Term) -> Term:
    ends = node.lower, node.upper
    start, stop = (integer_of(scope, end).typed(INT) if end else None for end in ends)
    if node.step is not None:
        if start or stop or whole.type.kind is Kind.VEC or scope.value(node.step) != integer(-1):
            raise scope.refusal(node, "the only step of a slice is `[::-1]`; use a `range`")
        return op.changed("reversed", whole)
    if whole.type.kind is Kind.VEC:
        for end in filter(None, (start, stop)):
            scope.demand(node, op.in_range(end, Kind.I64), "it fits in i64", "overflow")
    if not start and stop in (None, integer(-1)):
        return op.changed("front", whole) if stop else whole
    if start == ONE and not stop:
        return op.changed("rest", whole)
    return op.changed("slice", whole, start or ZERO, stop or op.size(whole))


def viewed(scope: Scope, node: ast.expr) -> ast.expr | None:
    """The dictionary, if `operand` takes this for `d.keys()`."""
    match node:
        case ast.Call(ast.Attribute(owner, "keys"), [], []) if not scope.freezes:
            return owner
    return None


def operand(scope: Scope, node: ast.expr, want: Type | None = None) -> Term:
    """A value that is used at once, as `d.keys()` must be."""
    if (owner := viewed(scope, node)) is None:
        return scope.value(node, want)
    if (whole := value_of(scope, owner)).type.kind is not Kind.DICT:
        raise scope.refusal(node, "call this in a statement of its own")
    return op.keys(whole).typed(of(Kind.SET, whole.type.parts[0]))


def binary(scope: Scope, node: ast.AST, one: Term, operator: ast.operator, other: Term) -> Term:
    """An operator with a collection on one side. The result is a new one."""
    kind = one.type.kind
    if one.type.family == other.type.family == "set":
        one, other = sets_alike(scope, node, one, other)
        if name := _SET_OPERATORS.get(type(operator)):
            return new(op.changed(name, one, other))
        if isinstance(operator, ast.BitXor):
            parts = op.changed("minus", one, other), op.changed("minus", other, one)
            return new(op.changed("union", *parts))
    if isinstance(operator, ast.BitOr) and kind is Kind.DICT and other.type == one.type:
        return op.changed("merge", one, other)
    if isinstance(operator, ast.Add) and kind is Kind.TUPLE and other.type.kind is Kind.RECORD:
        items = [op.part(other, k) for k in range(len(other.type.parts))]
        other = op.sequence(one.type, (convert(scope, node, e, one.type.item) for e in items))
    if isinstance(operator, ast.Add) and kind is other.type.kind in (Kind.LIST, Kind.TUPLE):
        samples = [op.at(each, ZERO) for each in (one, other) if not op.is_written_empty(each)]
        both = of(kind, joined(scope, node, samples)) if samples else one.type
        return new(extended(*(collected(scope, node, each, both) for each in (one, other))))
    is_repeated = isinstance(operator, ast.Mult) and other.type.is_number and kind is not Kind.VEC
    if is_repeated and (item := _only_item(one)):
        result = of(Kind.TUPLE if kind is Kind.RECORD else kind, item.type)
        repeated = declared("repeated", result, item, op.as_int(other).typed(INT))
        shared = op.at(op.sequence(result, [item]), ZERO)
        return Copy(result, repeated, (shared, shared))
    raise scope.refusal(node, f"this operator is not supported for {one.type} and {other.type}")


def extended(whole: Term, more: Term) -> Term:
    """Two sequences, one after the other."""
    if item := _only_item(more):
        return op.changed("push", whole, item)
    return op.changed("concat", whole, more)


def new(whole: Term) -> Term:
    """A collection that nothing else refers to yet."""
    return Copy(whole.type, whole) if whole.type.is_mutable else whole


def enumeration(scope: Scope, node: ast.AST, whole: Term) -> Term:
    """A list of a set's members, or a dictionary's keys, in whatever order Python gives them."""
    scope.will_choose(node)
    whole = op.members(whole)
    result = scope.theory.fresh("order", of(Kind.LIST, whole.type.item))
    is_as_long = op.same(op.size(result), op.size(whole))
    scope.assume(node, op.and_(op.equal(op.members(result), whole), is_as_long))
    later = ranges.over_collection(scope.theory, result)
    earlier = ranges.over_collection(scope.theory, result)
    differ = op.implies(
        op.less(*earlier.bound, *later.bound), op.not_(op.same(earlier.element, later.element))
    )
    scope.assume(node, later.every(earlier.every(differ)))
    return result


def _only_item(whole: Term) -> Term | None:
    match whole if isinstance(whole, Copy) and whole.items else uncopied(whole):
        case Apply(operator="push", arguments=(rest, item)) if op.is_written_empty(rest):
            return item
        case Apply(operator="make", arguments=(item,)) if whole.type.kind is Kind.RECORD:
            return item
    return None


def value_for(scope: Scope, node: ast.expr, whole: Term) -> Term:
    """An expression's value, as an item of this collection."""
    return value_as(scope, node, whole.type.item)


def collection_of(scope: Scope, node: ast.expr, want: Type | None = None) -> Term:
    """An expression's value, which must be a collection. A tuple of fixed length becomes one."""
    whole = present(scope, node, operand(scope, node, want))
    if whole.type.kind is Kind.RECORD:
        parts = [op.part(whole, k) for k in range(len(whole.type.parts))]
        item = joined(scope, node, parts)
        return op.sequence(of(Kind.TUPLE, item), (convert(scope, node, p, item) for p in parts))
    if whole.type.family not in ("set", "sequence", "map"):
        raise scope.refusal(node, f"found {whole.type}; expected a collection or a `range`")
    return whole
