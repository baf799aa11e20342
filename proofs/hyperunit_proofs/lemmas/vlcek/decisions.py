"""What a decision, or several, does to a formula."""

from hyperunit_proofs.language import (
    Clauses,
    Literals,
    have,
    lemma,
    premise,
    proof,
    reveal,
    some,
    use,
    whenever,
)
from hyperunit_proofs.lemmas.propagation import (
    LITERALWISE,
    PROPAGATE,
    fewer_variables,
    propagate_twice,
    variables_left,
    what_remains,
    where_it_came_from,
)
from hyperunit_proofs.lemmas.units import unit_literal
from hyperunit_proofs.lemmas.vlcek.implicates import over_its_variables
from hyperunit_reference.logic.clauses import (
    EMPTY,
    NO_CLAUSES,
    Assignment,
    Literal,
    atoms,
    is_assignment,
    negate,
    propagate,
    variables,
)
from hyperunit_reference.mitchell.propagation import unit_literals
from hyperunit_reference.vlcek.assignments import assignments, choosable
from hyperunit_reference.vlcek.generalised import FALSUM


@lemma
def choosable_literal(f: Clauses, l: Literal) -> bool:
    """A literal can be chosen exactly when its variable occurs."""
    whenever(lambda: l in choosable(f))
    return (l in choosable(f)) == (abs(l) in variables(f))


@lemma
def something_to_choose(f: Clauses) -> bool:
    """A formula with a clause, and no empty one, has a variable."""
    whenever(lambda: choosable(f))
    premise(f != NO_CLAUSES and EMPTY not in f)
    return choosable(f) != EMPTY


@proof(something_to_choose)
def _something_to_choose(f: Clauses) -> None:
    c = some(c for c in f)
    have(c != EMPTY)
    l = some(l for l in c)
    have(abs(l) in variables(f), ...)
    choosable_literal(f, l)


@lemma
def no_more_variables(f: Clauses, v: Literals) -> bool:
    """An assignment adds no variable."""
    return len(variables(propagate(f, v))) <= len(variables(f))


@proof(no_more_variables)
def _no_more_variables(f: Clauses, v: Literals) -> None:
    have(variables(propagate(f, v)) <= variables(f), variables_left)


@lemma
def untouched(f: Clauses, v: Literals) -> bool:
    """An assignment to other variables changes nothing."""
    premise(all(l not in choosable(f) for l in v))
    return propagate(f, v) == f


@proof(untouched)
def _untouched(f: Clauses, v: Literals) -> None:
    for c in f:
        have(all(l in choosable(f) and -l in choosable(f) for l in c), ...)
        have(c.isdisjoint(v) and c - negate(v) == c, negate)
    use(PROPAGATE)


@lemma
def touched(f: Clauses, v: Literals, l: Literal) -> bool:
    """An assignment that has a literal over a variable of F leaves fewer."""
    premise(l in v and l in choosable(f))
    return len(variables(propagate(f, v))) < len(variables(f))


@proof(touched)
def _touched(f: Clauses, v: Literals, l: Literal) -> None:
    choosable_literal(f, l)
    have(abs(l) in atoms(v), atoms)
    fewer_variables(f, v)


@lemma
def a_decision(f: Clauses, l: Literal) -> bool:
    """Either value of a variable of F leaves fewer variables. Any other decision leaves F."""
    one, other = propagate(f, frozenset({l})), propagate(f, frozenset({-l}))
    n = len(variables(f))
    return (
        is_assignment(frozenset({l}))
        and is_assignment(frozenset({-l}))
        and (l in choosable(f)) == (-l in choosable(f))
        and (
            len(variables(one)) < n and len(variables(other)) < n
            if l in choosable(f)
            else one == f and other == f
        )
    )


@proof(a_decision)
def _a_decision(f: Clauses, l: Literal) -> None:
    have(is_assignment(frozenset({l})) and is_assignment(frozenset({-l})), LITERALWISE)
    have((l in choosable(f)) == (-l in choosable(f)), choosable_literal)
    if l in choosable(f):
        touched(f, frozenset({l}), l)
        touched(f, frozenset({-l}), -l)
    else:
        untouched(f, frozenset({l}))
        untouched(f, frozenset({-l}))


@lemma
def commute(f: Clauses, u: Assignment, v: Assignment) -> bool:
    """Assignments that do not clash may be applied in either order, or at once."""
    premise(all(-l not in v for l in u))
    both = propagate(f, u | v)
    return (
        is_assignment(u | v)
        and propagate(propagate(f, u), v) == both
        and propagate(propagate(f, v), u) == both
    )


@proof(commute)
def _commute(f: Clauses, u: Assignment, v: Assignment) -> None:
    have(is_assignment(u | v), LITERALWISE)
    have(v | u == u | v)
    propagate_twice(f, u, v)
    propagate_twice(f, v, u)


@lemma
def part_first(f: Clauses, u: Literals, v: Assignment) -> bool:
    """A part of an assignment may be applied first, or again."""
    premise(u <= v)
    whole = propagate(f, v)
    return (
        is_assignment(u)
        and is_assignment(v - u)
        and propagate(propagate(f, u), v) == whole
        and propagate(propagate(f, u), v - u) == whole
        and propagate(whole, u) == whole
    )


@proof(part_first)
def _part_first(f: Clauses, u: Literals, v: Assignment) -> None:
    have(is_assignment(u) and is_assignment(v - u) and all(-l not in v for l in u), LITERALWISE)
    have(u | v == v and u | (v - u) == v)
    commute(f, u, v)
    commute(f, u, v - u)


@lemma
def own_part(f: Clauses, v: Assignment) -> bool:
    """Only the literals over variables of F matter."""
    own = v & choosable(f)
    return (
        is_assignment(own)
        and own in assignments(variables(f))
        and propagate(f, own) == propagate(f, v)
    )


@proof(own_part)
def _own_part(f: Clauses, v: Assignment) -> None:
    own = v & choosable(f)
    part_first(f, own, v)
    untouched(f, v - own)
    part_first(f, v - own, v)
    have(v - (v - own) == own)
    have(atoms(own) <= variables(f), atoms, choosable_literal)
    over_its_variables(f, own)
    reveal(is_assignment)


@lemma
def left_to_choose(f: Clauses, v: Literals) -> bool:
    """What can be chosen in F[v] could be in F, and v leaves it open."""
    return all(l in choosable(f) and l not in v and -l not in v for l in choosable(propagate(f, v)))


@proof(left_to_choose)
def _left_to_choose(f: Clauses, v: Literals) -> None:
    variables_left(f, v)
    use(choosable_literal, atoms)


@lemma
def conflict_stays(f: Clauses, v: Literals) -> bool:
    """No assignment removes the empty clause."""
    whenever(lambda: propagate(f, v))
    premise(EMPTY in f)
    return EMPTY in propagate(f, v)


@proof(conflict_stays)
def _conflict_stays(f: Clauses, v: Literals) -> None:
    what_remains(f, v, EMPTY)
    have(EMPTY - negate(v) == EMPTY)


@lemma
def nothing_to_choose(f: Clauses) -> bool:
    """{⊥} and the empty formula have no variables."""
    premise(f == FALSUM or f == NO_CLAUSES)  # noqa: SIM109
    return choosable(f) == EMPTY and variables(f) == EMPTY


@lemma
def unit_clause(f: Clauses, l: Literal) -> bool:
    """The unit literals are those whose negation gives the empty clause at once."""
    premise(EMPTY not in f)
    return (l in unit_literals(f)) == (EMPTY in propagate(f, frozenset({-l})))


@proof(unit_clause)
def _unit_clause(f: Clauses, l: Literal) -> None:
    unit_literal(f, l)
    have(negate(frozenset({-l})) == {l}, negate)
    if frozenset({l}) in f:
        what_remains(f, frozenset({-l}), frozenset({l}))
        have(frozenset({l}) - {l} == EMPTY)
    if EMPTY in propagate(f, frozenset({-l})):
        where_it_came_from(f, frozenset({-l}), EMPTY)
        c = some(c for c in f if c - {l} == EMPTY)
        have(c <= {l} and c != EMPTY)
        have(l in c)
        have(c == {l})
