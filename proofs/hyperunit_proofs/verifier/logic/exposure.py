"""Shows Z3 the terms that occur only under a quantifier, where they would trigger nothing.

In `all(p(x) for x in a - b)`, Z3 does not see `a - b`, and so learns nothing of its members. This
module mentions such terms in `seen`, a predicate that is true of everything.
"""

from dataclasses import replace

from . import operations as op
from .terms import Apply, Quantifier, Term, declared
from .types import BOOL


def exposed(fact: Term, is_asserted: bool = True) -> Term:
    """The same fact. Unless `is_asserted`, it stands where Z3 will take it to be false."""
    match fact:
        case Quantifier():
            seen = [seen_term(term) for each in fact.triggers for term in _outer(each, fact)]
            inner = replace(fact, body=exposed(fact.body, is_asserted))
            return op.and_(*seen, inner) if is_asserted else op.implies(op.and_(*seen), inner)
        case Apply(operator="and" | "or", arguments=parts):
            return replace(fact, arguments=tuple(exposed(part, is_asserted) for part in parts))
        case Apply(operator="not", arguments=(part,)):
            return op.not_(exposed(part, not is_asserted))
        case Apply(operator="=>", arguments=(premise, conclusion)):
            return op.implies(exposed(premise, not is_asserted), exposed(conclusion, is_asserted))
        case Apply(operator="=", arguments=(one, other)) if one.type == BOOL:
            both_ways = op.and_(op.implies(one, other), op.implies(other, one))
            changed = exposed(both_ways, is_asserted)
            return fact if changed == both_ways else changed
    return fact


def seen_term(term: Term) -> Term:
    """True. To assert it lets the term trigger instances."""
    return declared("seen", BOOL, term)


def _outer(terms: tuple[Term, ...], quantifier: Quantifier) -> list[Term]:
    """The largest calls within the terms that do not depend on the quantifier's variables."""
    bound, found = {each.name for each in quantifier.bound}, list[Term]()
    for term in terms:
        if isinstance(term, Apply):
            is_outer = term.is_declared and term.arguments and not term.variables & bound
            found += [term] if is_outer else _outer(term.arguments, quantifier)
    return found
