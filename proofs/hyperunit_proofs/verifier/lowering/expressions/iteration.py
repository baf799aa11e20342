"""What a `for` takes its items from, in a loop or in a comprehension."""

import ast
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial

from hyperunit_reference.runtime.limits import paced

from ...commands import changes_something
from ...logic import operations as op
from ...logic.terms import ONE, TRUE, ZERO, Apply, Constant, Copy, Term, integer, uncopied
from ...logic.types import INT, Kind, Type, of
from ...reading.sources import assigned_names
from .. import ranges
from ..conversions import common_type, fitted, integer_of
from ..ranges import Range
from ..scope import Scope
from .collections import collection_of, enumeration, item_at

Comprehension = ast.GeneratorExp | ast.ListComp | ast.SetComp | ast.DictComp
Keep = Callable[[Term], Term]
"""Keeps a value, or an object, for as long as the iteration lasts."""


@dataclass(frozen=True)
class Positions:
    """It takes `item(k)` for each k from `start` on, while k is below `stop` as it is then."""

    start: Term
    stop: Term
    item: Callable[[Term], Term]
    sequences: Callable[[Term], tuple[Term, ...]] = lambda k: ()
    """The items of sequences that it reads at k, as a trigger."""
    steady: Term = TRUE
    """What must stay true for this to be what Python does."""
    whole: Term | None = None
    """The sequence, if it takes just that sequence's items."""


@dataclass(frozen=True)
class Members:
    """It takes `item(x)` for each x of a set, or each key of a dictionary, in any order."""

    whole: Term
    item: Callable[[Term], Term]


def iterable(
    scope: Scope, node: ast.expr, keep: Keep, *, in_order: bool = True
) -> Positions | Members:
    """Unless `in_order`, the items may come in another order than Python's."""
    function = scope.source.called(node)
    match node:
        case ast.Call(_, [items], []) if function is paced:
            return iterable(scope, items, keep, in_order=in_order)
        case ast.Call(_, [_, *_] as parts, []) if function is range and len(parts) <= 3:
            return _range(scope, node, [keep(integer_of(scope, p)) for p in parts], in_order)
        case ast.Call(_, [items], []) if function is reversed:
            is_plain = scope.source.called(items) not in (enumerate, zip, reversed, paced)
            inner = iterable(scope, items, keep)
            if is_plain and isinstance(inner, Positions) and not _reads_a_vector(inner):
                return _reversed(inner, keep) if in_order else inner
        case ast.Call(_, [items, *more], named) if function is enumerate:
            firsts = more + [each.value for each in named if each.arg == "start"]
            if len(firsts) == len(more) + len(named) <= 1:
                inner = positions(scope, items, keep)
                start = len(scope.commands)
                first = keep(integer_of(scope, firsts[0]).typed(INT)) if firsts else ZERO
                _must_have_changed_nothing(scope, node, start)
                return _enumerated(inner, first)
        case ast.Call(_, [_, _, *_] as parts, named) if function is zip:
            is_strict = [ast.unparse(each) for each in named] == ["strict=True"]
            if is_strict or [ast.unparse(each) for each in named] in ([], ["strict=False"]):
                inners, start = [positions(scope, parts[0], keep)], len(scope.commands)
                inners += [positions(scope, each, keep) for each in parts[1:]]
                _must_have_changed_nothing(scope, node, start)
                return _zip(scope, node, inners, is_strict)
        case ast.Call(ast.Attribute(owner, "keys" | "values" | "items" as view), [], []):
            if (whole := collection_of(scope, owner)).type.kind is Kind.DICT:
                return _view(keep(whole), view)
        case _:
            return _collection(collection_of(scope, node), keep)
    raise scope.refusal(node, "this cannot be iterated so; loop over a `range` of positions")


def positions(scope: Scope, node: ast.expr, keep: Keep) -> Positions:
    """As `iterable`, but a set is first put in some order."""
    items = iterable(scope, node, keep)
    if isinstance(items, Positions):
        return items
    if items.whole.type.is_mutable and keep is not as_it_is:
        raise scope.refusal(node, "number the items of a list: write `list(...)` around this")
    order = enumeration(scope, node, items.whole)
    return Positions(ZERO, op.size(order), lambda k: items.item(op.at(order, k)), _reads(order))


def _must_have_changed_nothing(scope: Scope, node: ast.expr, start: int) -> None:
    """An earlier argument is an iterator already, which a change could spoil."""
    if changes_something(scope.commands[start:]):
        reason = "a later argument changes an object; compute it in a statement of its own"
        raise scope.refusal(node, reason)


def as_it_is(term: Term) -> Term:
    """In a comprehension nothing changes, so nothing need be kept."""
    return term


def _tuple(*parts: Term) -> Term:
    return op.make(of(Kind.RECORD, *(part.type for part in parts)), *parts)


def _reads(whole: Term) -> Callable[[Term], tuple[Term, ...]]:
    return lambda k: (op.at(whole, k),)


def _reads_a_vector(items: Positions) -> bool:
    return any(item.children[0].type.kind is Kind.VEC for item in items.sequences(ZERO))


def _enumerated(inner: Positions, first: Term) -> Positions:
    def item(k: Term) -> Term:
        return _tuple(op.plus(op.minus(k, inner.start), first), inner.item(k))

    is_plain = inner.whole is not None and inner.item(ZERO) == item_at(inner.whole, ZERO)
    return replace(inner, item=item, whole=inner.whole if is_plain else None)


def _range(scope: Scope, node: ast.expr, parts: list[Term], in_order: bool) -> Positions:
    kind = INT
    for part in parts:
        kind = both if (both := common_type(kind, part.type)) and both.is_native else kind
    parts = [fitted(scope, node, part, kind).typed(INT) for part in parts]
    start, stop, step = [ZERO, parts[0], ONE] if len(parts) == 1 else [*parts, ONE][:3]
    if not isinstance(step, Constant) or step.value == 0:
        raise scope.refusal(node, "the step of a range must be a constant; use a `while`")
    if step.value == 1:
        return Positions(start, stop, lambda k: k.typed(kind))
    if step.value == -1 and not in_order:
        return Positions(op.plus(stop, ONE), op.plus(start, ONE), lambda k: k.typed(kind))
    if abs(step.value) > 1:
        fitted(scope, node, op.plus(stop, step), kind)  # Compiled, it steps past the end.
    distance = op.minus(stop, start) if step.value > 0 else op.minus(start, stop)
    count = _steps(distance, abs(step.value))
    if step.value == -1:
        return Positions(ZERO, count, lambda k: op.minus(start, k).typed(kind))
    return Positions(ZERO, count, lambda k: op.plus(start, op.times(step, k)).typed(kind))


def _steps(distance: Term, stride: int) -> Term:
    if stride == 1:
        return distance
    rounded_up = op.plus(distance, integer(stride - 1)), integer(stride)
    return Apply(INT, "div", rounded_up, "div", is_declared=False)


def _reversed(inner: Positions, keep: Keep) -> Positions:
    stop = keep(inner.stop)
    last = op.minus(op.plus(inner.start, stop), ONE)
    steady = op.and_(inner.steady, op.same(stop, inner.stop))
    return Positions(inner.start, stop, lambda k: inner.item(op.minus(last, k)), steady=steady)


def _zip(scope: Scope, node: ast.expr, inners: list[Positions], is_strict: bool) -> Positions:
    shortest, *others = lengths = [op.minus(each.stop, each.start) for each in inners]
    for other in others:
        shortest = op.if_(op.less(other, shortest), other, shortest)
    are_alike = op.and_(*(op.same(op.natural(n), op.natural(lengths[0])) for n in others))
    if is_strict:
        scope.demand(node, are_alike, "the lengths are equal")
    return Positions(
        ZERO,
        shortest,
        lambda k: _tuple(*(each.item(op.plus(each.start, k)) for each in inners)),
        steady=op.and_(are_alike if is_strict else TRUE, *(each.steady for each in inners)),
    )


def _view(whole: Term, view: str) -> Members:
    if view == "items":
        return Members(whole, lambda key: _tuple(key, op.at(whole, key)))
    return Members(whole, lambda key: key if view == "keys" else op.at(whole, key))


def _collection(whole: Term, keep: Keep) -> Positions | Members:
    if whole.type.family != "sequence":
        return Members(keep(whole), lambda x: x)
    # The items of a slice are best known by their positions in what it was cut from.
    cut = uncopied(whole)
    match cut if cut.children and cut.children[0].type == whole.type else None:
        case Apply(operator="slice", arguments=(base, first, last)):
            start, stop = keep(op.clamped(base, first)), keep(op.clamped(base, last))
        case Apply(operator="rest", arguments=(base,)):
            start, stop = ONE, keep(op.size(base))
        case Apply(operator="front", arguments=(base,)):
            start, stop = ZERO, keep(op.minus(op.size(base), ONE))
        case _:
            kept = keep(whole)
            item = partial(item_at, kept)
            return Positions(ZERO, op.size(kept), item, _reads(kept), whole=kept)
    copy = keep(Copy(base.type, base))
    return Positions(start, stop, partial(item_at, copy), _reads(copy))


def range_over(scope: Scope, items: Positions | Members, name: str = "x") -> Range:
    """The items, for a quantifier."""
    if isinstance(items, Members):
        span = ranges.over_collection(scope.theory, items.whole, name)
        return span._replace(element=items.item(span.element))
    span = ranges.over_positions(scope.theory, items.start, items.stop, name)
    return span._replace(trigger=items.sequences(span.element), element=items.item(span.element))


def range_of(
    scope: Scope,
    node: ast.expr,
    element: Callable[[Scope, ast.expr], Term] | None = None,
    *,
    in_order: bool = False,
) -> Range:
    """What a comprehension or any other iterable yields. `element` lowers the former's result."""
    if not isinstance(node, ast.GeneratorExp | ast.ListComp):
        source = positions(scope, node, as_it_is) if in_order else _unordered(scope, node)
        return range_over(scope, source)
    return comprehension(scope, node, lambda s: (element or Scope.value)(s, node.elt), in_order)


def comprehension(
    scope: Scope, node: Comprehension, element: Callable[[Scope], Term], in_order: bool
) -> Range:
    """Lower the parts of a comprehension, each under the guards before it."""
    names = [name for loop in node.generators for name in assigned_names(loop.target)]
    if len(set(names)) < len(names) or any(loop.is_async for loop in node.generators):
        raise scope.refusal(node, "each `for` must be plain, and have names of its own")
    first, *others = node.generators
    name = getattr(first.target, "id", "x")
    is_ordered = in_order and not others
    source = positions(scope, first.iter, as_it_is) if is_ordered else _unordered(scope, first.iter)
    items, inner = range_over(scope, source, name), scope.pure()
    inner.entry = inner.entry and {n: v for n, v in inner.entry.items() if n not in names}
    for each in names:  # Only the first iterable sees the outer variables of these names.
        inner.variables.pop(each, None)

    def lowered(lower: Callable[[], Term]) -> Term:
        term = lower()
        scope.pass_on(inner.commands, items._replace(trigger=()).every)
        inner.commands.clear()
        return term

    for loop in node.generators:
        if loop is not first:
            more = range_over(inner, _unordered(inner, loop.iter), getattr(loop.target, "id", "x"))
            lowered(lambda: TRUE)
            trigger = items.trigger + more.trigger if items.trigger and more.trigger else ()
            domain = op.and_(items.guard, more.domain)
            items = Range(items.bound + more.bound, domain, TRUE, trigger, more.element)
        bind(inner, loop.target, items.element)
        for condition in loop.ifs:
            test = lowered(lambda: inner.condition(condition))
            items = items._replace(test=op.and_(items.test, test))
    return items._replace(element=lowered(lambda: element(inner)))


def _unordered(scope: Scope, node: ast.expr) -> Positions | Members:
    return iterable(scope, node, as_it_is, in_order=False)


def unpacked(scope: Scope, target: ast.Tuple | ast.List, value: Term) -> list[Term]:
    """The parts of a value, one for each target."""
    count = len(target.elts)
    if value.type.kind is Kind.OPTION:
        scope.demand(target, op.not_(op.is_none(value)), "not None")
        value = op.part(value, 0)
    if value.type.kind is Kind.RECORD and len(value.type.parts) == count:
        return [op.part(value, k) for k in range(count)]
    if value.type.family == "sequence":
        scope.demand(target, op.same(op.size(value), integer(count)), "the number of items")
        return [item_at(value, integer(k)) for k in range(count)]
    raise scope.refusal(target, f"a {value.type} cannot be unpacked so; index it instead")


def bind(scope: Scope, target: ast.expr, value: Term) -> None:
    """Let names stand for a value or its parts, in a pure scope."""
    if isinstance(target, ast.Name):
        scope.variables[target.id] = value
    elif isinstance(target, ast.Tuple | ast.List):
        for each, part in zip(target.elts, unpacked(scope, target, value), strict=True):
            bind(scope, each, part)
    else:
        raise scope.refusal(target, "only names can be assigned here")


def item_want(want: Type | None) -> Type | None:
    """The wanted type of an item, given that of a collection."""
    want = want.item if want and want.kind is Kind.OPTION else want
    return want.item if want and want.family in ("set", "sequence") else None
