"""The operations of the logic. `axioms.py` says what is known of those that are `declared`."""

from collections.abc import Callable, Iterable

from .terms import (
    FALSE,
    TRUE,
    ZERO,
    Apply,
    Constant,
    Term,
    Variable,
    builtin,
    declared,
    integer,
    quantified,
    simplified,
    uncopied,
)
from .types import BOOL, INT, LITERAL, NONE, RANGES, Kind, Type, of

NOTHING = Constant(NONE, True)
"""None, where no other value could stand."""
LONGEST = 2**60
"""No `vec` or `bytes` that fits in memory has more items."""


def not_(fact: Term) -> Term:
    """The fact is false."""
    return builtin("not", BOOL, fact)


def and_(*facts: Term) -> Term:
    """All of the facts."""
    return builtin("and", BOOL, *facts)


def or_(*facts: Term) -> Term:
    """One of the facts."""
    return builtin("or", BOOL, *facts)


def implies(premise: Term, conclusion: Term) -> Term:
    """If the one, then the other."""
    return builtin("=>", BOOL, premise, conclusion)


def if_(condition: Term, first: Term, second: Term) -> Term:
    """One of two values of the same type."""
    return builtin("ite", first.type, condition, first, second)


def same(one: Term, other: Term) -> Term:
    """Equality."""
    return builtin("=", BOOL, one, other)


def equal(one: Term, other: Term) -> Term:
    """Equality, under a name if that makes Z3 compare two collections item by item."""
    if one.type.family in ("set", "sequence", "map"):
        return TRUE if one == other else declared("equal", BOOL, one, other)
    if is_made(one) or is_made(other):
        parts = (equal(part(one, k), part(other, k)) for k in range(len(one.type.parts)))
        options = (one, other) if one.type.kind is Kind.OPTION else ()
        return and_(*(not_(is_none(option)) for option in options), *parts)
    return same(one, other)


def plus(one: Term, other: Term) -> Term:
    """The sum."""
    return builtin("+", INT, one, other)


def minus(one: Term, other: Term) -> Term:
    """The difference."""
    return builtin("-", INT, one, other)


def times(one: Term, other: Term) -> Term:
    """The product."""
    return builtin("*", INT, one, other)


def less(one: Term, other: Term) -> Term:
    """<"""
    return builtin("<", BOOL, one, other)


def at_most(one: Term, other: Term) -> Term:
    """≤"""
    return builtin("<=", BOOL, one, other)


def within(index: Term, stop: Term, start: Term = ZERO) -> Term:
    """start ≤ index < stop."""
    return and_(at_most(start, index), less(index, stop))


def natural(number: Term) -> Term:
    """The number, or 0 if it is negative."""
    return if_(less(number, ZERO), ZERO, number.typed(INT))


def in_range(number: Term, kind: Kind) -> Term:
    """A native integer or a byte can hold the number."""
    return within(number, integer(RANGES[kind].stop), integer(RANGES[kind].start))


def as_int(number: Term) -> Term:
    """The integer that a bool or a literal is to Python. Any other integer stays as it is."""
    if number.type.kind is Kind.BOOL:
        return if_(number, integer(1), ZERO)
    return declared("number", INT, number) if number.type.kind is Kind.LITERAL else number


def as_literal(number: Term) -> Term:
    """The literal that an integer is, unless it is 0."""
    return declared("literal", LITERAL, number)


def make(whole: Type, *parts: Term) -> Term:
    """A record, an object, or an option that has a value."""
    return Apply(whole, "make", parts, f"make.{whole.sort.name}", is_declared=False)


def is_made(term: Term) -> bool:
    """It is written as `make`."""
    return isinstance(term, Apply) and term.operator == "make"


def part(whole: Term, position: int) -> Term:
    """A field, or the value of an option."""
    name, result = f"part{position}", whole.type.parts[position]
    function = f"{name}.{whole.type.sort.name}"
    return simplified(Apply(result, name, (whole,), function, is_declared=False))


def with_part(whole: Term, position: int, value: Term) -> Term:
    """The same, but for one part."""
    positions = range(len(whole.type.parts))
    return make(whole.type, *(value if k == position else part(whole, k) for k in positions))


def none(option: Type) -> Term:
    """None, as an option."""
    return Apply(option, "none", (), f"none.{option.sort.name}", is_declared=False)


def is_none(value: Term) -> Term:
    """`value is None`."""
    if value.type.kind is Kind.OPTION and not is_made(value):
        return same(value, none(value.type))
    return TRUE if value.type.kind is Kind.NONE else FALSE


def empty(collection: Type) -> Term:
    """The set, sequence or dictionary with nothing in it."""
    return declared("empty", collection)


def is_written_empty(term: Term) -> bool:
    """It is written as `empty`, and so could have items of any type."""
    return isinstance(value := uncopied(term), Apply) and value.operator == "empty"


def size(collection: Term) -> Term:
    """`len`."""
    return declared("len", INT, keys(collection) if collection.type.family == "map" else collection)


def single(item: Term, kind: Kind = Kind.FROZENSET) -> Term:
    """The set with one member."""
    return declared("single", of(kind, item.type), item)


def member(item: Term, whole: Term) -> Term:
    """A set has the item."""
    return declared("in", BOOL, item, whole)


def subset(one: Term, other: Term) -> Term:
    """⊆"""
    return declared("subset", BOOL, one, other)


def changed(name: str, whole: Term, *arguments: Term) -> Term:
    """An operation that gives another collection of the same type, such as `union` or `push`."""
    return declared(name, whole.type, whole, *arguments)


def sequence(whole: Type, items: Iterable[Term]) -> Term:
    """The sequence of these items."""
    result = empty(whole)
    for item in items:
        result = changed("push", result, item)
    return result


def at(whole: Term, index: Term) -> Term:
    """An item of a sequence or a value of a dictionary. If there is none, nothing is known."""
    return declared("at", whole.type.item, whole, index)


def clamped(whole: Term, index: Term) -> Term:
    """The position that one end of a slice stands for."""
    length = size(whole)
    if index in (ZERO, length):
        return index
    from_the_start = if_(less(length, index), length, index.typed(INT))
    return if_(less(index, ZERO), natural(plus(index, length)), from_the_start)


def keys(whole: Term) -> Term:
    """The set of a dictionary's keys."""
    return declared("keys", of(Kind.FROZENSET, whole.type.parts[0]), whole)


def members(whole: Term) -> Term:
    """The set of what a `for` would take from a collection."""
    if whole.type.family == "sequence":
        return declared("elements", of(Kind.FROZENSET, whole.type.item), whole)
    return keys(whole) if whole.type.family == "map" else whole


def throughout(value: Term, fact: Callable[[Term], Term], depth: int = 0) -> Term:
    """The fact holds of a value, and of every value within it but its ghost fields."""
    whole, facts = value.type, [fact(value)]
    if whole.family in ("record", "option"):
        inner = (throughout(part(value, k), fact, depth) for k, _ in whole.steps())
        facts.append(implies(not_(is_none(value)), and_(*inner)))
    elif whole.family in ("sequence", "set", "map"):
        index = Variable(INT if whole.family == "sequence" else whole.parts[0], f"each!{depth}!")
        if whole.family == "sequence":
            guard, seen, items = within(index, size(value)), at(value, index), [at(value, index)]
        else:
            guard = seen = member(index, members(value))
            items = [index, at(value, index)] if whole.family == "map" else [index]
        inner = (throughout(item, fact, depth + 1) for item in items)
        facts.append(quantified("forall", [index], implies(guard, and_(*inner)), (seen,)))
    return and_(*facts)


def well_typed(value: Term) -> Term:
    """What a value's type says, beyond its sort."""

    def fits(inner: Term) -> Term:
        if inner.type.kind in (Kind.VEC, Kind.BYTES):
            return at_most(size(inner), integer(LONGEST))
        return in_range(inner, inner.type.kind) if inner.type.kind in RANGES else TRUE

    return TRUE if value.type == value.type.unbounded() else throughout(value, fits)
