"""What a comprehension ranges over, and the functions that stand for its value.

A comprehension becomes a function of the parts of it that do not depend on its own variables. Two
that differ only in those parts get the same function, wherever they are written.
"""

import hashlib
from collections.abc import Callable, Sequence
from itertools import count
from typing import NamedTuple

from ..logic import operations as op
from ..logic.terms import (
    ONE,
    TRUE,
    ZERO,
    Apply,
    Constant,
    Quantifier,
    Term,
    Trigger,
    Variable,
    declared,
    quantified,
    rebuilt,
    renamed,
    substituted,
    without_copies,
)
from ..logic.theory import Theory, Tier, rule
from ..logic.types import INT, Kind, Type, of


class Range(NamedTuple):
    """It yields `element` for the values of `bound` that are in `domain` and pass `test`."""

    bound: list[Variable]
    domain: Term
    test: Term
    trigger: Trigger
    element: Term
    span: tuple[Term, Term] | None = None
    """If the one bound variable runs through the integers from a start to a stop."""
    whole: Term | None = None
    """If the one bound variable runs through this set."""

    @property
    def guard(self) -> Term:
        """These values of the bound variables yield an element."""
        return op.and_(self.domain, self.test)

    def every(self, fact: Term) -> Term:
        """The fact holds throughout."""
        return quantified("forall", self.bound, op.implies(self.guard, fact), self.trigger)

    def some(self, fact: Term = TRUE) -> Term:
        """The fact holds somewhere."""
        return quantified("exists", self.bound, op.and_(self.guard, fact), self.trigger)

    def at(self, values: Sequence[Term], term: Term) -> Term:
        """A term, for these values of the bound variables."""
        return substituted(term, {b.name: v for b, v in zip(self.bound, values, strict=True)})

    def again(self, theory: Theory) -> "Range":
        """The same elements, with other bound variables."""
        bound = [theory.fresh("other", each.type) for each in self.bound]
        domain, test, element = (self.at(bound, t) for t in (self.domain, self.test, self.element))
        return Range(bound, domain, test, tuple(self.at(bound, t) for t in self.trigger), element)


def over_positions(theory: Theory, start: Term, stop: Term, name: str = "k") -> Range:
    """The integers from a start to a stop."""
    k = theory.fresh(name, INT)
    return Range([k], op.within(k, stop, start), TRUE, (), k, span=(start, stop))


def over_collection(theory: Theory, whole: Term, name: str = "x") -> Range:
    """The items of a sequence or a set, or the keys of a dictionary."""
    if whole.type.family == "sequence":
        positions = over_positions(theory, ZERO, op.size(whole), name)
        item = op.at(whole, positions.element)
        return positions._replace(trigger=(item,), element=item)
    whole = op.members(whole)
    x = theory.fresh(name, whole.type.item)
    return Range([x], op.member(x, whole), TRUE, (op.member(x, whole),), x, whole=whole)


def set_of(theory: Theory, items: Range, kind: Kind) -> Term:
    """The set of the elements."""

    def rules(know: _Know, value: Term, items: Range) -> None:
        element, seen = items.element, (value, *items.trigger) if items.trigger else ()
        if items.bound == [element]:
            member = op.member(element, value)
            know(items.bound, op.same(member, items.guard), (member,), seen)
        else:
            y = Variable(element.type, "y!!")
            member = op.member(y, value)
            know([y], op.same(member, items.some(op.equal(y, element))), (member,))
            is_in = op.implies(items.guard, op.member(element, value))
            know(items.bound, is_in, seen or (value, *_innermost_calls(items)))
        if most := _most_elements(items):
            know([], op.at_most(op.size(value), most), (op.size(value),), tier=Tier.EXTRA)

    return _lifted(theory, "set", of(kind, items.element.type), items, rules)


def least(theory: Theory, items: Range, sign: int) -> Term:
    """The least element if the sign is 1, and the greatest if it is -1."""

    def rules(know: _Know, value: Term, items: Range) -> None:
        is_bound = op.at_most(*(op.as_int(value), op.as_int(items.element))[::sign])
        fits = op.and_(items.every(is_bound), items.some(op.same(value, items.element)))
        know([], op.implies(items.some(), fits), (value,))

    return _lifted(theory, "min" if sign == 1 else "max", items.element.type, items, rules)


def total(theory: Theory, items: Range) -> Term:
    """The sum of the elements, over a span or a set."""
    [x], term = items.bound, op.if_(items.test, items.element, ZERO)

    def rules(know: _Know, value: Term, items: Range) -> None:
        applied = declared("apply", INT, value, *items.bound)
        know(items.bound, op.same(applied, items.element), (applied,))

    match term:
        case Apply(operator="apply", arguments=(summand, argument)) if argument == x:
            pass
        case _:
            pointwise = Range([x], TRUE, TRUE, (), term)
            summand = _lifted(theory, "summand", of(Kind.SUMMAND, x.type), pointwise, rules)
    if items.span:
        return declared("sum", INT, summand, *items.span)
    assert items.whole is not None
    return declared("sum_over", INT, summand, items.whole)


def sequence_of(theory: Theory, items: Range, kind: Kind) -> Term:
    """The elements in their order, over a span."""

    def rules(know: _Know, value: Term, items: Range) -> None:
        assert items.span is not None and isinstance(value, Apply)
        (start, stop), j = items.span, Variable(INT, "j!!")
        item, is_item = op.at(value, j), op.within(j, op.size(value))
        seen = (value, *(items.trigger or _innermost_calls(items)))
        if items.test == TRUE:
            origin, position = op.plus(start, j), op.minus(items.bound[0], start)
            know([], op.same(op.size(value), op.natural(op.minus(stop, start))), (value,))
        else:
            origin, position = _filtered(theory, know, value, items, j)
        is_from = op.and_(items.guard, op.same(item, items.element))
        know([j], op.implies(is_item, items.at([origin], is_from)), (item,))
        is_there = op.same(op.at(value, position), items.element)
        is_there = op.and_(op.within(position, op.size(value)), is_there)
        if seen[1:]:
            know(items.bound, op.implies(items.guard, is_there), seen)

    return _lifted(theory, "sequence", of(kind, items.element.type), items, rules)


def dictionary_of(theory: Theory, pairs: Range) -> Term:
    """A dictionary whose every item is one of the pairs, and which has each of their keys."""

    def rules(know: _Know, value: Term, pairs: Range) -> None:
        key, item = op.part(pairs.element, 0), op.part(pairs.element, 1)
        all_keys = set_of(theory, pairs._replace(element=key), Kind.FROZENSET)
        know([], op.same(op.keys(value), all_keys), (value,))
        y = Variable(key.type, "key!!")
        is_a_pair = pairs.some(op.and_(op.same(y, key), op.same(op.at(value, y), item)))
        know([y], op.implies(op.member(y, op.keys(value)), is_a_pair), (op.at(value, y),))

    return _lifted(theory, "dict", of(Kind.DICT, *pairs.element.type.parts), pairs, rules)


class _Know(NamedTuple):
    """Adds a rule about a function, for all its arguments."""

    theory: Theory
    formals: list[Variable]

    def __call__(
        self, bound: Sequence[Variable], fact: Term, *triggers: Trigger, tier: Tier = Tier.BASIC
    ) -> None:
        closed = quantified("forall", [*self.formals, *bound], fact, *triggers)
        own = [symbol for symbol in triggers[0][0].symbols if symbol.name.endswith("!lifted")]
        needs = frozenset(own) or closed.symbols & triggers[0][0].symbols
        self.theory.rules.append(rule(closed, tier)._replace(needs=(needs,)))


def _filtered(
    theory: Theory, know: _Know, value: Apply, items: Range, j: Variable
) -> tuple[Term, Term]:
    """Where the item at `j` came from, and where the element of the bound variable went."""
    assert items.span is not None
    (start, stop), [k], name = items.span, items.bound, value.function
    origin = declared(f"origin.{name}", INT, *value.arguments, j)
    position = declared(f"position.{name}", INT, *value.arguments, k)
    length = op.size(value)
    know([], op.same(length, total(theory, items._replace(element=ONE))), (value,))
    is_item, i = op.within(j, length), Variable(INT, "i!!")
    back = op.same(items.at([origin], position), j)
    know([j], op.implies(is_item, back), (op.at(value, j),))
    there = op.same(substituted(origin, {j.text: position}), k)
    know([k], op.implies(items.guard, there), (value, position))
    earlier = substituted(origin, {j.text: i})
    is_in_order = op.implies(op.and_(op.within(i, j), is_item), op.less(earlier, origin))
    know([i, j], is_in_order, (value, earlier, origin))
    longer = substituted(value, {stop.text: i})
    last = items.at([stop], op.if_(items.test, op.changed("push", value, items.element), value))
    is_next = op.and_(op.at_most(start, stop), op.same(i, op.plus(stop, ONE)))
    know([i], op.implies(is_next, op.same(longer, last)), (value, longer))
    return origin, position


def _most_elements(items: Range) -> Term | None:
    if items.span:
        return op.natural(op.minus(items.span[1], items.span[0]))
    return items.whole and op.size(items.whole)


def _innermost_calls(items: Range) -> Trigger:
    """For a range of integers: a function that is applied to each, as a trigger."""

    def calls(term: Term, bound: Variable) -> list[Term]:
        if isinstance(term, Apply) and term.is_declared and bound in term.arguments:
            return [term]
        inner = () if isinstance(term, Quantifier) else term.children
        return [found for child in inner for found in calls(child, bound)]

    found = [calls(items.element, each) + calls(items.guard, each) for each in items.bound]
    return tuple(each[0] for each in found) if all(found) else ()


def _lifted(
    theory: Theory,
    stem: str,
    result: Type,
    items: Range,
    rules: Callable[[_Know, Term, Range], None],
) -> Term:
    """The application of the function for this shape of range. It gets its rules when it is new."""
    formals: dict[Term, Variable] = {}
    numbers = count()
    bound = [Variable(each.type, f"b!{next(numbers)}!") for each in items.bound]

    def shape(term: Term, inner: frozenset[str]) -> Term:
        if isinstance(term, Constant):
            return term
        if not term.variables & inner:
            formal = formals.setdefault(term, Variable(term.type, f"p!{len(formals)}!"))
            return formal.typed(term.type)
        if isinstance(term, Quantifier):
            term = renamed(term, [f"b!{next(numbers)}!" for _ in term.bound])
            inner |= {each.name for each in term.bound}
        return rebuilt(term, lambda child: shape(child, inner))

    # The terms may come from a shape, so their free variables first get names of their own.
    parts = [items.domain, items.test, items.element, *items.trigger, *(items.span or ())]
    free = {v.name: v for term in parts for v in _free(term) if v not in items.bound}
    apart = {name: Variable(each.type, f"{name}free") for name, each in free.items()}
    apart |= {old.name: new for old, new in zip(items.bound, bound, strict=True)}

    def shaped(term: Term) -> Term:
        return shape(substituted(without_copies(term), apart), frozenset(b.name for b in bound))

    test, element = shaped(items.test), shaped(items.element)
    if items.span:
        # The stop is always a parameter of its own, so that a rule can move it.
        stop = Variable(INT, "stop!!")
        span = shaped(items.span[0]), stop
        general = Range(bound, op.within(bound[0], stop, span[0]), test, (), element, span)
    else:
        whole = items.whole and shaped(items.whole)
        general = Range(bound, shaped(items.domain), test, (), element, whole=whole)
    known = dict(formals)
    trigger = tuple(map(shaped, items.trigger))
    general = general._replace(trigger=trigger if formals == known else ())
    back = {f"{name}free": each for name, each in free.items()}
    actuals = [substituted(term, back) for term in known]
    parameters = list(known.values())
    if items.span:
        actuals.append(items.span[1])
        parameters.append(Variable(INT, "stop!!"))
    terms = (*parameters, *bound, general.domain, test, element)
    key = stem, *(f"{term.text}:{term.type.sort.name}" for term in terms)
    name = f"{stem}.{hashlib.sha256(repr(key).encode()).hexdigest()[:16]}!lifted"
    if (name, general.trigger) not in theory.memory:
        theory.memory[name, general.trigger] = True
        rules(_Know(theory, parameters), declared(name, result, *parameters), general)
    return declared(name, result, *actuals)


def _free(term: Term) -> list[Variable]:
    if isinstance(term, Variable):
        return [term]
    return [each for child in term.children for each in _free(child) if each.name in term.variables]
