"""What is made of all the items of an iterable: a collection, a truth value or a number."""

import ast
from collections.abc import Callable

from ...logic import operations as op
from ...logic.terms import TRUE, ZERO, Copy, Term, declared
from ...logic.types import INT, LITERAL, Kind, Type, is_hashable, of
from ...reading.sources import MISSING
from .. import ranges
from ..conversions import can_convert, collected, convert, joined, present, truth, value_of
from ..ranges import Range
from ..scope import Mode, Scope
from .arithmetic import operands
from .collections import collection_of, enumeration, set_of_terms
from .iteration import comprehension, item_want, range_of

_ITERATORS = (range, reversed, enumerate, zip)


def quantifier(scope: Scope, node: ast.expr, *, is_all: bool) -> Term:
    """`all` or `any`."""
    items = range_of(scope, node, Scope.condition)
    holds = truth(scope, node, items.element)
    return items.every(holds) if is_all else items.some(holds)


def collection(scope: Scope, node: ast.expr, kind: Kind, want: Type | None) -> Term:
    """A list, tuple, vector or set of an iterable's items."""
    wanted, is_set = item_want(want), kind in (Kind.SET, Kind.FROZENSET)
    if isinstance(node, ast.Set | ast.List | ast.Tuple) and is_set and not _has_star(node):
        return set_of_terms(scope, node, [scope.value(e, wanted) for e in node.elts], kind, wanted)
    if not is_iterator(scope, node):
        whole = collection_of(
            scope, node, wanted and of(Kind.TUPLE if not is_set else kind, wanted)
        )
        if not is_set and whole.type.family != "sequence":
            whole = enumeration(scope, node, whole)
        item = op.members(whole).type.item
        item = (
            wanted if wanted and (can_convert(item, wanted) or op.is_written_empty(whole)) else item
        )
        return collected(scope, node, whole, of(kind, INT if item.kind is Kind.BYTE else item))
    items = range_of(scope, node, _element(wanted), in_order=not is_set)
    if wanted and can_convert(items.element.type, wanted):
        inner = scope.pure()
        items = items._replace(element=convert(inner, node, items.element, wanted))
        scope.pass_on(inner.commands, items.every)
    result = of(kind, items.element.type)
    if is_set:
        if not is_hashable(result.item) and scope.mode is not Mode.LOGIC:
            raise scope.refusal(node, f"a set cannot hold {result.item}; use frozensets or tuples")
        lifted = ranges.set_of(scope.theory, items, kind)
        return Copy(result, lifted) if result.is_mutable else lifted
    if items.span:
        return Copy(result, ranges.sequence_of(scope.theory, items, kind), _sources(items))
    # With several `for`s, only its members are known.
    scope.will_choose(node, "makes a list with more than one `for`")
    flat = scope.theory.fresh("items", result)
    scope.assume(
        node, op.same(op.members(flat), ranges.set_of(scope.theory, items, Kind.FROZENSET))
    )
    return Copy(result, flat, _sources(items))


def is_iterator(scope: Scope, node: ast.expr) -> bool:
    """It is a comprehension or an iterator, and not a collection that can be kept."""
    if isinstance(node, ast.GeneratorExp | ast.ListComp):
        return True
    match node:
        case ast.Call(ast.Attribute(_, "values" | "items"), [], []):
            return True
    return any(scope.source.called(node) is each for each in _ITERATORS)


def set_comprehension(scope: Scope, node: ast.SetComp, want: Type | None) -> Term:
    """`{x for ...}`."""
    generator = ast.copy_location(ast.GeneratorExp(node.elt, node.generators), node)
    return collection(scope, generator, Kind.SET, want)


def dictionary(scope: Scope, node: ast.DictComp, want: Type | None) -> Term:
    """`{key: value for ...}`. No key may come twice with different values."""
    wants = want.parts if want and want.kind is Kind.DICT else (None, None)

    def pair(inner: Scope) -> Term:
        parts = [_element(t)(inner, e) for t, e in zip(wants, (node.key, node.value), strict=True)]
        return op.make(of(Kind.RECORD, *(part.type for part in parts)), *parts)

    one = comprehension(scope, node, pair, in_order=False)
    other = one.again(scope.theory)
    if not is_hashable(one.element.type.parts[0]):
        raise scope.refusal(node, "these keys have no hash; use frozensets or tuples")
    key, value = (op.same(op.part(one.element, k), op.part(other.element, k)) for k in range(2))
    scope.demand(node, one.every(other.every(op.implies(key, value))), "each key has one value")
    lifted = ranges.dictionary_of(scope.theory, one)
    return Copy(lifted.type, lifted, _sources(one._replace(element=op.part(one.element, 1))))


def total(scope: Scope, node: ast.expr) -> Term:
    """`sum`."""
    items = range_of(scope, node, value_of)
    kind = items.element.type
    if not kind.is_number or (kind.is_native and scope.mode is Mode.CODE):
        raise scope.refusal(node, f"a sum of {kind} is not supported; add up `int(...)` of each")
    if not (items.span or items.whole):
        raise scope.refusal(node, "a sum takes one `for`; write a sum of sums")
    return ranges.total(scope.theory, items._replace(element=op.as_int(items.element).typed(INT)))


def extreme(scope: Scope, node: ast.Call, sign: int) -> Term:
    """`min` if the sign is 1, and `max` if it is -1."""
    named = {each.arg: each.value for each in node.keywords}
    name = "min" if sign == 1 else "max"
    if len(node.args) > 1 and not named:
        values = [value_of(scope, each) for each in node.args]
        result = values[0]
        for value in values[1:]:
            if not (result.type.is_number and value.type.is_number):
                raise scope.refusal(node, f"{name} takes numbers")
            a, b = operands(scope, node, result, value)
            kept = (value, result) if value.type == result.type else (b, a)
            result = op.if_(op.less(*(b, a)[::sign]), *kept)
        return result
    if len(node.args) != 1 or named.keys() - {"key", "default"}:
        raise scope.refusal(node, f"{name} takes numbers, or one iterable with `key` or `default`")
    items = range_of(scope, node.args[0], value_of)
    if "default" not in named:
        scope.demand(node, items.some(), f"{name} of something")
    if "key" in named:
        found = _best(scope, named["key"], items, sign)
    elif items.element.type.is_number:
        found = ranges.least(scope.theory, items, sign)
    else:
        raise scope.refusal(node, f"{name} takes numbers; give it a `key`")
    return _or_default(scope, named["default"], items, found) if "default" in named else found


def first(scope: Scope, node: ast.Call) -> Term:
    """`next`, of a generator expression or of `iter(...)`."""
    match node.args, node.keywords:
        case [ast.GeneratorExp() as source, *rest], [] if len(rest) <= 1:
            items = range_of(scope, source, in_order=True)
        case [ast.Call(_, [whole], []) as source, *rest], [] if (
            scope.source.called(source) is iter and len(rest) <= 1
        ):
            items = range_of(scope, whole, in_order=True)
        case _:
            raise scope.refusal(node, "`next` takes a generator expression or `iter(...)`")
    if not rest:
        scope.demand(node, items.some(), "there is a next item")
    if items.span:
        chosen = [ranges.least(scope.theory, items._replace(element=items.bound[0]), 1)]
    else:
        chosen = _any_of(scope, node, items, lambda _: TRUE)
    found = items.at(chosen, items.element)
    return _or_default(scope, rest[0], items, found) if rest else found


def ordered(scope: Scope, node: ast.expr) -> Term:
    """`sorted`, of numbers."""
    if is_iterator(scope, node):
        whole = collection(scope, node, Kind.LIST, None)
    elif (whole := collection_of(scope, node)).type.kind is Kind.DICT:
        whole = op.keys(whole)
    if not (whole.type.item.is_integer or whole.type.item == LITERAL):
        raise scope.refusal(node, "only numbers can be sorted; give it a `key` that is a number")
    item = INT if whole.type.item.kind is Kind.BYTE else whole.type.item
    return Copy(result := of(Kind.LIST, item), declared("sorted", result, whole))


def ordered_by(scope: Scope, node: ast.Call) -> Term:
    """`sorted` with a `key`. Only the members, the length and the order of the keys are known."""
    match node.args, [ast.unparse(each) for each in node.keywords if each.arg != "key"]:
        case [source], [] | ["reverse=True"] as rest if len(node.keywords) > len(rest):
            [key] = (each.value for each in node.keywords if each.arg == "key")
        case _:
            raise scope.refusal(node, "`sorted` takes a `key`, and then `reverse=True` too")
    whole = collection(scope, source, Kind.LIST, None)
    scope.will_choose(node, "is sorted by a key")
    result, theory = scope.theory.fresh("sorted", whole.type), scope.theory
    scope.assume(node, op.same(op.size(result), op.size(whole)))
    scope.assume(node, op.same(op.members(result), op.members(whole)))
    later = ranges.over_collection(theory, result)
    earlier, rank = later.again(theory), _rank(scope, key, later)
    in_order = op.at_most(*(later.at(earlier.bound, rank), rank)[:: -1 if rest else 1])
    is_before = op.less(*earlier.bound, *later.bound)
    scope.assume(node, later.every(earlier.every(op.implies(is_before, in_order))))
    return Copy(whole.type, result, (op.at(whole, ZERO),))


def _element(wanted: Type | None) -> Callable[[Scope, ast.expr], Term]:
    def lower(inner: Scope, node: ast.expr) -> Term:
        term = inner.value(node, wanted)
        fits = wanted and (can_convert(term.type, wanted) or isinstance(term, Copy))
        return convert(inner, node, term, wanted) if wanted and fits else term

    return lower


def _has_star(node: ast.Set | ast.List | ast.Tuple) -> bool:
    return any(isinstance(each, ast.Starred) for each in node.elts)


def _sources(items: Range) -> tuple[Term, ...]:
    """An element that may be one object each time is listed twice, to show that it is shared."""
    is_own_item = items.span and items.trigger == (items.element,)
    return (items.element,) if is_own_item else (items.element, items.element)


def _any_of(
    scope: Scope, node: ast.expr, items: Range, fits: Callable[[list[Term]], Term]
) -> list[Term]:
    """Values of the bound variables that yield an element and fit, if anything is yielded."""
    scope.will_choose(node, "picks one of several items")
    chosen: list[Term] = [scope.theory.fresh("chosen", each.type) for each in items.bound]
    is_one = op.and_(items.at(chosen, items.guard), fits(chosen))
    scope.assume(node, op.implies(items.some(), is_one))
    return chosen


def _rank(scope: Scope, key: ast.expr, items: Range) -> Term:
    """The key of the element."""
    inner = scope.pure()
    if isinstance(key, ast.Lambda) and ast.unparse(key.args).isidentifier():
        name, body = key.args.args[0].arg, key.body
    else:
        if isinstance(key, ast.Attribute) and scope.source.meaning(key) is MISSING:
            value_of(outer := scope.pure(), key.value)  # Python evaluates it with no items, too.
            scope.pass_on(outer.commands, lambda fact: fact)
        name = "the item"
        body = ast.fix_missing_locations(
            ast.copy_location(ast.Call(key, [ast.Name(name)], []), key)
        )
    inner.variables[name] = items.element
    inner.entry = inner.entry and {n: v for n, v in inner.entry.items() if n != name}
    rank = present(inner, key, inner.value(body))
    if not rank.type.is_number:
        raise scope.refusal(key, "a key must be a number")
    scope.pass_on(inner.commands, items.every)
    return op.as_int(rank)


def _best(scope: Scope, key: ast.expr, items: Range, sign: int) -> Term:
    rank = _rank(scope, key, items)

    def is_best(chosen: list[Term]) -> Term:
        return items.every(op.at_most(*(items.at(chosen, rank), rank)[::sign]))

    return items.at(_any_of(scope, key, items, is_best), items.element)


def _or_default(scope: Scope, node: ast.expr, items: Range, found: Term) -> Term:
    inner = scope.pure()
    default = inner.value(node, found.type)
    scope.pass_on(inner.commands, lambda fact: fact)
    both, is_there = joined(scope, node, [found, default]), items.some()
    found = scope.under(node, is_there, lambda: convert(scope, node, found, both))
    return op.if_(is_there, found, convert(scope, node, default, both))
