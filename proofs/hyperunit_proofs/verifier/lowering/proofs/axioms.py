"""The axioms as rules, for each sort that a query has."""

from collections.abc import Callable, Iterable
from typing import Any, Final

from ...logic import operations as op
from ...logic.axioms import integers, literals, maps, sequences, sets, sums
from ...logic.terms import Variable, declared, quantified
from ...logic.theory import Rule, Theory, Tier, rule
from ...logic.types import BOOL, CHOOSER, INT, LITERAL, Kind, Sort, Type, of
from ..scope import Context, Passes
from .lemmas import universal

_PLAIN: Final = {kind.sort: kind for kind in (BOOL, INT, LITERAL, CHOOSER)}
_KINDS: Final = {
    **{"set": Kind.FROZENSET, "sequence": Kind.TUPLE, "map": Kind.DICT},
    **{"record": Kind.RECORD, "option": Kind.OPTION, "summand": Kind.SUMMAND},
}
_RULES: Final[dict[Sort, list[Rule]]] = {}

Group = tuple[Iterable[Callable[..., bool]], Tier, dict[Any, Type]]


def type_of(sort: Sort) -> Type:
    """The plainest type of a sort."""
    return _PLAIN.get(sort) or of(_KINDS[sort.family], *map(type_of, sort.parts))


def groups(sort: Sort) -> list[Group]:
    """The axioms of a sort, with their tiers and what their type variables stand for."""
    kind, basic, extra, deep = type_of(sort), Tier.BASIC, Tier.EXTRA, Tier.DEEP
    match sort.family:
        case "Int":
            return [(integers.BASIC, basic, {}), (integers.DEEP, deep, {})]
        case "Literal":
            return [(literals.BASIC, basic, {})]
        case "set":
            item = {sets.T: kind.item}
            return [(sets.BASIC, basic, item), (sets.EXTRA, extra, item), (sets.DEEP, deep, item)]
        case "sequence":
            item = {sequences.T: kind.item}
            found: list[Group] = [(sequences.BASIC, basic, item), (sequences.EXTRA, extra, item)]
            if kind.item in (INT, LITERAL):
                found.append((sequences.SORTING, basic, {sequences.N: kind.item}))
            return found
        case "map":
            return [(maps.BASIC, basic, {maps.K: kind.parts[0], maps.T: kind.item})]
        case "summand":
            item = {sums.T: kind.item}
            found = [(sums.OF_SETS, basic, item), (sums.OF_SETS_EXTRA, extra, item)]
            if kind.item == INT:
                found += [(sums.OF_RANGES, basic, item), (sums.OF_RANGES_EXTRA, extra, item)]
                found.append((sums.OF_RANGES_DEEP, deep, item))
            return found
    return []


def new_context(passes: Passes) -> Context:
    """The context of a new proof, whose theory has the axioms."""

    def axioms(sort: Sort) -> list[Rule]:
        if sort not in _RULES:
            _RULES[sort] = _rules(Context(Theory(axioms), passes), sort)
        return _RULES[sort]

    context = Context(Theory(axioms), passes)
    for axiom in literals.SATISFIABILITY:
        context.theory.rules.append(rule(universal(context, axiom)))
    return context


def _rules(context: Context, sort: Sort) -> list[Rule]:
    rules = [
        rule(universal(context, axiom, generics), tier)
        for axioms, tier, generics in groups(sort)
        for axiom in axioms
    ]
    if sort.family in ("set", "sequence", "map"):
        pair = [Variable(type_of(sort), name) for name in ("a!", "b!")]
        named = declared("equal", BOOL, *pair)
        rules.append(rule(quantified("forall", pair, op.same(named, op.same(*pair)), (named,))))
    return rules + context.theory.rules
