"""Typed terms, which print as SMT-LIB."""

import operator
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, Final, NamedTuple

from .caching import cached_property
from .types import BOOL, INT, Sort, Type


class Symbol(NamedTuple):
    """What a script must declare: a function, or a constant if it takes nothing."""

    name: str
    domain: tuple[Sort, ...]
    sort: Sort


@dataclass(frozen=True, eq=False)
class Term:
    """Terms are equal when they print alike."""

    type: Type

    @cached_property
    def text(self) -> str:
        """In SMT-LIB."""
        raise NotImplementedError

    @property
    def children(self) -> "tuple[Term, ...]":
        """The terms directly within it."""
        return ()

    @cached_property
    def variables(self) -> frozenset[str]:
        """The names of its free variables."""
        return frozenset().union(*(child.variables for child in self.children))

    @cached_property
    def symbols(self) -> frozenset[Symbol]:
        """Its free variables and uninterpreted functions."""
        return frozenset().union(*(child.symbols for child in self.children))

    @cached_property
    def sorts(self) -> frozenset[Sort]:
        """The sorts of all terms in it."""
        return frozenset({self.type.sort}).union(*(child.sorts for child in self.children))

    def typed(self, other: Type) -> "Term":
        """The same value, as one of another type of the same sort."""
        assert other.sort is self.type.sort
        return self if other == self.type else replace(self, type=other)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Term) and self.text == other.text

    def __hash__(self) -> int:
        return hash(self.text)


@dataclass(frozen=True, eq=False)
class Constant(Term):
    """A truth value or an integer."""

    value: int

    @cached_property
    def text(self) -> str:
        return str(self.value).lower() if self.value >= 0 else f"(- {-self.value})"


@dataclass(frozen=True, eq=False)
class Variable(Term):
    """A variable of the logic. In commands, one with `#` in its name is the program's."""

    name: str

    @cached_property
    def text(self) -> str:
        return self.name

    @cached_property
    def variables(self) -> frozenset[str]:
        return frozenset({self.name})

    @cached_property
    def symbols(self) -> frozenset[Symbol]:
        return frozenset({Symbol(self.name, (), self.type.sort)})


@dataclass(frozen=True, eq=False)
class Apply(Term):
    """`operator` is one name for the functions of all sorts, which `function` tells apart."""

    operator: str
    arguments: tuple[Term, ...]
    function: str
    is_declared: bool
    """False for what SMT-LIB gives a meaning, which includes the parts of a datatype."""

    @cached_property
    def text(self) -> str:
        words = " ".join(argument.text for argument in self.arguments)
        return f"({self.function} {words})" if words else self.function

    @property
    def position(self) -> int | None:
        """Which part of a record, an object or an option it takes, if it takes one."""
        number = self.operator.removeprefix("part")
        return int(number) if number.isdecimal() else None

    @property
    def children(self) -> tuple[Term, ...]:
        return self.arguments

    @cached_property
    def symbols(self) -> frozenset[Symbol]:
        domain = tuple(argument.type.sort for argument in self.arguments)
        own = [Symbol(self.function, domain, self.type.sort)] * self.is_declared
        return frozenset(own).union(*(argument.symbols for argument in self.arguments))


Trigger = tuple[Term, ...]
"""Z3 takes an instance of a quantifier on seeing all these terms. It has no other meaning."""


@dataclass(frozen=True, eq=False)
class Quantifier(Term):
    """`forall` or `exists`."""

    word: str
    bound: tuple[Variable, ...]
    body: Term
    triggers: tuple[Trigger, ...]

    @cached_property
    def text(self) -> str:
        usable = (" ".join(t.text for t in each) for each in self.triggers if self._is_usable(each))
        patterns = "".join(f" :pattern ({terms})" for terms in usable)
        binders = " ".join(f"({each.name} {each.type.sort.name})" for each in self.bound)
        body = f"(! {self.body.text}{patterns})" if patterns else self.body.text
        return f"({self.word} ({binders}) {body})"

    @property
    def children(self) -> tuple[Term, ...]:
        return self.body, *self.bound, *(term for each in self.triggers for term in each)

    @cached_property
    def variables(self) -> frozenset[str]:
        inner = frozenset[str]().union(*(child.variables for child in self.children))
        return inner - {each.name for each in self.bound}

    @cached_property
    def symbols(self) -> frozenset[Symbol]:
        inner = frozenset[Symbol]().union(*(child.symbols for child in self.children))
        return inner.difference(*(each.symbols for each in self.bound))

    def _is_usable(self, trigger: Trigger) -> bool:
        seen = {name for term in trigger for name in term.variables}
        are_calls = all(isinstance(t, Apply) and t.is_declared and t.arguments for t in trigger)
        is_plain = not any(has_logic(term) for term in trigger)
        return are_calls and is_plain and all(each.name in seen for each in self.bound)


@dataclass(frozen=True, eq=False)
class Copy(Term):
    """A new Python object with this value. Only the check of aliasing sees the difference."""

    value: Term
    items: tuple[Term, ...] | None = None
    """The expressions that gave its items, if they are not the items of `value`."""

    @cached_property
    def text(self) -> str:
        return self.value.text

    @property
    def children(self) -> tuple[Term, ...]:
        return self.value, *(self.items or ())


TRUE: Final = Constant(BOOL, True)
FALSE: Final = Constant(BOOL, False)
_LOGIC: Final = {"and", "or", "not", "=>", "ite", "=", "<", "<="}
_FOLDED: Final[dict[str, Callable[..., Any]]] = {
    **{"+": operator.add, "-": operator.sub, "*": operator.mul},
    **{"<": operator.lt, "<=": operator.le, "=": operator.eq},
    "not": operator.not_,
}


def integer(value: int) -> Term:
    """A numeral."""
    return Constant(INT, int(value))


ZERO: Final = integer(0)
ONE: Final = integer(1)


def has_logic(term: Term) -> bool:
    """There is a quantifier, a connective or a comparison in it."""
    is_logic = isinstance(term, Quantifier) or (isinstance(term, Apply) and term.operator in _LOGIC)
    return is_logic or any(map(has_logic, term.children))


def builtin(name: str, result: Type, *arguments: Term) -> Term:
    """Apply a function of SMT-LIB itself."""
    return simplified(Apply(result, name, arguments, name, is_declared=False))


def declared(name: str, result: Type, *arguments: Term) -> Term:
    """Apply an uninterpreted function. Unless its name has `!`, each sort has one of its own."""
    owner = (arguments[0].type if arguments else result).sort
    function = name if "!" in name else f"{name}.{owner.name}"
    return Apply(result, name, arguments, function, is_declared=True)


def quantified(word: str, bound: Sequence[Variable], body: Term, *triggers: Trigger) -> Term:
    """`forall` or `exists`. No sort is empty, so a constant body needs no quantifier."""
    if not bound or isinstance(body, Constant):
        return body
    return Quantifier(BOOL, word, tuple(bound), body, tuple(filter(None, triggers)))


def simplified(term: Apply) -> Term:
    """The term, with what can be decided at a glance decided."""
    parts = term.arguments
    values = [part.value for part in parts if isinstance(part, Constant)]
    match term.operator, parts:
        case name, _ if name in _FOLDED and len(values) == len(parts):
            return Constant(term.type, _FOLDED[name](*values))
        case ("and" | "or") as name, _:
            neutral = name == "and"
            left = tuple(part for part in parts if not isinstance(part, Constant))
            if (not neutral) in values or not left:
                return Constant(BOOL, (not neutral) if (not neutral) in values else neutral)
            return left[0] if len(left) == 1 else replace(term, arguments=left)
        case "=>", (Constant(value=holds), conclusion):
            return conclusion if holds else TRUE
        case "=>", (_, Constant(value=True)):
            return TRUE
        case "ite", (Constant(value=holds), first, second):
            return first if holds else second
        case "=" | "equal" | "<=", (one, other) if one == other:
            return TRUE
        case "+" | "-", (one, Constant(value=0)):
            return one.typed(term.type)
        case "+", (Constant(value=0), other):
            return other.typed(term.type)
        case _, (Apply(operator="make", arguments=fields),) if term.position is not None:
            return fields[term.position].typed(term.type)
    return term


def rebuilt(term: Term, change: Callable[[Term], Term]) -> Term:
    """The term, with each term directly within it changed. Bound variables stay as they are."""
    match term:
        case Apply():
            return simplified(replace(term, arguments=tuple(map(change, term.arguments))))
        case Quantifier():
            triggers = (tuple(map(change, each)) for each in term.triggers)
            return quantified(term.word, term.bound, change(term.body), *triggers)
        case Copy():
            items = term.items and tuple(map(change, term.items))
            return Copy(term.type, change(term.value), items)
    return term


def substituted(term: Term, values: Mapping[str, Term]) -> Term:
    """The term, with values in place of the free variables of these names."""
    if not any(name in values for name in term.variables):
        return term
    if isinstance(term, Variable):
        return values[term.name].typed(term.type)
    if isinstance(term, Quantifier):
        values = {name: values[name] for name in term.variables if name in values}
        term = _avoiding(term, (name for value in values.values() for name in value.variables))
    return rebuilt(term, lambda child: substituted(child, values))


def renamed(term: Quantifier, names: Sequence[str]) -> Quantifier:
    """The same formula with other bound variables, whose names must not be free in it."""
    bound = tuple(Variable(each.type, name) for each, name in zip(term.bound, names, strict=True))
    values = {old.name: new for old, new in zip(term.bound, bound, strict=True)}
    triggers = tuple(tuple(substituted(t, values) for t in each) for each in term.triggers)
    return Quantifier(BOOL, term.word, bound, substituted(term.body, values), triggers)


def _avoiding(term: Quantifier, names: Iterable[str]) -> Quantifier:
    """The same formula, which binds none of these names."""
    taken = set(names)
    if not any(each.name in taken for each in term.bound):
        return term
    longest = max(map(len, taken | term.variables | {each.name for each in term.bound}))
    return renamed(term, [each.name + "_" * longest for each in term.bound])


def uncopied(term: Term) -> Term:
    """The term's value, whichever object holds it."""
    return uncopied(term.value).typed(term.type) if isinstance(term, Copy) else term


def without_copies(term: Term) -> Term:
    """The same value, with no `Copy` anywhere in it."""
    return rebuilt(uncopied(term), without_copies) if _has_copy(term) else term


def _has_copy(term: Term) -> bool:
    return isinstance(term, Copy) or any(map(_has_copy, term.children))
