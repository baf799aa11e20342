"""What one proof knows of its symbols, and the SMT-LIB script of a query."""

from collections.abc import Callable, Iterable, Sequence
from copy import copy
from dataclasses import dataclass, field
from enum import IntEnum
from typing import NamedTuple, cast

from .exposure import exposed
from .operations import not_
from .terms import Quantifier, Symbol, Term, Variable, without_copies
from .types import Sort, Type


class Tier(IntEnum):
    """A query gets the rules up to some tier. Costlier ones come later."""

    BASIC = 0
    EXTRA = 1
    DEEP = 2


class Rule(NamedTuple):
    """A closed fact. A query gets it if it has all the symbols of one of `needs`."""

    fact: Term
    needs: tuple[frozenset[Symbol], ...]
    tier: Tier = Tier.BASIC
    defines: object = None
    """The function whose body it gives, which a proof must reveal."""


def rule(fact: Term, tier: Tier = Tier.BASIC, defines: object = None) -> Rule:
    """The rule that a query needs when one of the fact's triggers could match."""
    fact = without_copies(fact)
    triggers = fact.triggers if isinstance(fact, Quantifier) else ()
    needs = (fact.symbols & frozenset().union(*(t.symbols for t in each)) for each in triggers)
    return Rule(fact, tuple(needs) or (frozenset(),), tier, defines)


@dataclass
class Theory:
    """`axioms` gives the rules of a sort."""

    axioms: Callable[[Sort], Sequence[Rule]]
    rules: list[Rule] = field(default_factory=list)
    memory: dict[object, object] = field(default_factory=dict)
    """The symbols that have been given their rules."""
    count: int = 0

    def copy(self) -> "Theory":
        """For another proof."""
        memory = {key: copy(value) for key, value in self.memory.items()}
        return Theory(self.axioms, list(self.rules), memory, self.count)

    def name(self, stem: str) -> str:
        """A name that nothing else has, in the logic or in SMT-LIB."""
        self.count += 1
        return f"{stem if stem.isascii() and stem.isidentifier() else 'v'}!{self.count}"

    def fresh(self, stem: str, kind: Type) -> Variable:
        """A variable of which nothing is known."""
        return Variable(kind, self.name(stem))

    def query(
        self, facts: Iterable[Term], goal: Term, revealed: frozenset[object], tier: Tier
    ) -> str:
        """A script that is unsatisfiable only if the goal follows. `...` reveals everything."""
        return script(self.assertions(facts, goal, revealed, tier))

    def assertions(
        self, facts: Iterable[Term], goal: Term, revealed: frozenset[object], tier: Tier
    ) -> list[Term]:
        """The rules that the facts and the goal can use, the facts, and the goal's negation."""
        asserted = [*facts, not_(goal)]
        symbols = set[Symbol]().union(*(fact.symbols for fact in asserted))
        waiting, sorts = list(self.rules), set[Sort]()
        while True:
            met = set[Sort]().union(*(fact.sorts for fact in asserted)) - sorts
            sorts |= met
            waiting += [each for sort in _in_order(met) for each in self.axioms(sort)]
            ready = [
                each
                for each in waiting
                if each.tier <= tier
                and (each.defines is None or each.defines in revealed or ... in revealed)
                and any(needs <= symbols for needs in each.needs)
            ]
            if not ready:
                return list(dict.fromkeys(map(self._exposed, asserted) if tier else asserted))
            taken = set(map(id, ready))
            waiting = [each for each in waiting if id(each) not in taken]
            asserted[:0] = [each.fact for each in ready]
            symbols.update(*(each.fact.symbols for each in ready))

    def _exposed(self, fact: Term) -> Term:
        if ("exposed", fact) not in self.memory:
            self.memory["exposed", fact] = exposed(fact)
        return cast(Term, self.memory["exposed", fact])


def script(asserted: Sequence[Term]) -> str:
    """The assertions, after what they need declared."""
    sorts = _in_order({inner for fact in asserted for s in fact.sorts for inner in _within(s)})
    symbols = sorted({s for fact in asserted for s in fact.symbols}, key=lambda s: s.name)
    assert not any("#" in symbol.name for symbol in symbols), "a program's variable is left"
    lines = [_declaration(sort) for sort in sorts if sort.name not in ("Bool", "Int")]
    for name, domain, result in symbols:
        lines.append(f"(declare-fun {name} ({' '.join(s.name for s in domain)}) {result.name})")
    return "\n".join([*lines, *(f"(assert {fact.text})" for fact in asserted)]) + "\n"


def _within(sort: Sort) -> list[Sort]:
    return [sort, *(inner for part in sort.parts for inner in _within(part))]


def _in_order(sorts: Iterable[Sort]) -> list[Sort]:
    """Each after its parts, and the same on every run."""
    return sorted(sorts, key=lambda sort: (len(sort.name), sort.name))


def _declaration(sort: Sort) -> str:
    name = sort.name
    if sort.family not in ("record", "option"):
        return f"(declare-sort {name} 0)"
    parts = "".join(f" (part{k}.{name} {part.name})" for k, part in enumerate(sort.parts))
    no_value = f"(none.{name}) " if sort.family == "option" else ""
    return f"(declare-datatype {name} ({no_value}(make.{name}{parts})))"
