"""Complementing variables, which keeps a formula in UC_1 or outside it."""

from hyperunit_proofs.language import (
    Clauses,
    Literals,
    have,
    lemma,
    premise,
    proof,
    reveal,
    showing,
    some,
    use,
    whenever,
)
from hyperunit_proofs.lemmas.models import meets_each_clause, overridden, restricted
from hyperunit_proofs.lemmas.propagation import LITERALWISE, where_it_came_from
from hyperunit_proofs.lemmas.vlcek.runs import slur_is_uc
from hyperunit_proofs.lemmas.vlcek.stable import holds_out, stable_by_clauses, two_members
from hyperunit_proofs.lemmas.vlcek.unitprop import is_dead_end, some_dead_end
from hyperunit_reference.logic.clauses import (
    Assignment,
    Clause,
    Formula,
    Literal,
    Variables,
    atoms,
    is_assignment,
    is_model,
    literals,
    negate,
    propagate,
    variables,
)
from hyperunit_reference.logic.semantics import satisfiable, some_model
from hyperunit_reference.mitchell.horn import is_horn, is_horn_clause, positives
from hyperunit_reference.vlcek.completeness import is_stable, stable_assignments
from hyperunit_reference.vlcek.hardness import in_uc
from hyperunit_reference.vlcek.lookahead.classes import in_slur
from hyperunit_reference.vlcek.syntactic import is_renamable_horn, not_both


def flip(l: Literal, a: Variables) -> Literal:
    """The literal, negated if its variable is in A."""
    return -l if abs(l) in a else l


def flipped(c: Clause, a: Variables) -> Clause:
    """A clause or an assignment with the variables A complemented."""
    return frozenset(flip(l, a) for l in c)


def complemented(f: Formula, a: Variables) -> Formula:
    """F with every occurrence of the variables A negated."""
    return frozenset(flipped(c, a) for c in f)


@lemma
def flip_twice(l: Literal, a: Literals) -> bool:
    """Complementing undoes itself, and keeps opposite literals opposite."""
    whenever(lambda: flip(l, a))
    return flip(flip(l, a), a) == l and flip(-l, a) == -flip(l, a)


@lemma
def each_flipped(c: Literals, a: Literals, l: Literal) -> bool:
    """The members of `flipped`."""
    whenever(lambda: l in flipped(c, a))
    whenever(lambda: (flipped(c, a), l in c))
    return (l in flipped(c, a)) == (flip(l, a) in c) and (flip(l, a) in flipped(c, a)) == (l in c)


@proof(each_flipped)
def _each_flipped() -> None:
    use(flipped, flip_twice)


@lemma
def horn_when_flipped(c: Literals, a: Literals) -> bool:
    """A complemented clause is Horn unless two of its literals become positive."""
    at_most_one = all(k == l or not (flip(k, a) > 0 and flip(l, a) > 0) for k in c for l in c)
    return is_horn_clause(flipped(c, a)) == at_most_one


@proof(horn_when_flipped)
def _horn_when_flipped(c: Literals, a: Literals) -> None:
    use(each_flipped, flip_twice, positives, is_horn_clause)
    two_members(positives(flipped(c, a)))
    have(all((flip(l, a) in positives(flipped(c, a))) == (flip(l, a) > 0) for l in c))


@lemma
def renamed_by_a_model(f: Clauses, m: Literals) -> bool:
    """Complementing what a model of `not_both` makes false leaves a Horn formula."""
    premise(is_model(m, not_both(f)))
    return is_horn(complemented(f, variables(f) & negate(m)))


@proof(renamed_by_a_model)
def _renamed_by_a_model(f: Clauses, m: Literals) -> None:
    a = variables(f) & negate(m)
    have(is_assignment(m), is_model)
    for c in f:
        with showing(is_horn_clause(flipped(c, a))):
            have(all(abs(l) in variables(f) for l in c), variables, atoms, literals)
            have(all(-l not in m or not flip(l, a) > 0 for l in c), flip, LITERALWISE)
            for k in c:
                for l in c:
                    have(k == l or frozenset({-k, -l}) in not_both(f), not_both)
                    have(k == l or -k in m or -l in m, meets_each_clause)
            horn_when_flipped(c, a)
    reveal(is_horn, complemented)


@lemma
def a_model_by_renaming(f: Clauses, a: Literals) -> bool:
    """Making false each literal that becomes negative satisfies `not_both`."""
    premise(is_horn(complemented(f, a)))
    return is_renamable_horn(f)


@proof(a_model_by_renaming)
def _a_model_by_renaming(f: Clauses, a: Literals) -> None:
    m = frozenset(-l for l in literals(f) if not flip(l, a) > 0)
    have(is_assignment(m), flip, LITERALWISE)
    for c in f:
        with showing(all(k == l or -k in m or -l in m for k in c for l in c)):
            have(is_horn_clause(flipped(c, a)), is_horn, complemented)
            horn_when_flipped(c, a)
            have(c <= literals(f), literals)
    have(is_model(m, not_both(f)), meets_each_clause, not_both)
    reveal(is_renamable_horn)


@lemma
def dead_end_before(f: Clauses, a: Literals, b: Literals) -> bool:
    """A dead end of the complemented formula, complemented, is one of F."""
    premise(is_dead_end(b, complemented(f, a)))
    return is_dead_end(flipped(b, a), f)


@proof(dead_end_before)
def _dead_end_before(f: Clauses, a: Literals, b: Literals) -> None:
    reveal(is_dead_end)
    g, e = complemented(f, a), flipped(b, a)
    have(is_assignment(e), each_flipped, flip_twice, LITERALWISE)
    for c in f:
        with showing(holds_out(c, e)):
            have(flipped(c, a) in g, complemented)
            have(holds_out(flipped(c, a), b), stable_by_clauses)
            use(holds_out, each_flipped, flip_twice)
    have(is_stable(e, f), stable_by_clauses)
    if satisfiable(propagate(f, e)):
        overridden(some_model(propagate(f, e)), f, e)
        m = e | (some_model(propagate(f, e)) - negate(e))
        have(is_assignment(m) and all(not c.isdisjoint(m) for c in f), meets_each_clause)
        have(is_assignment(flipped(m, a)), each_flipped, flip_twice, LITERALWISE)
        have(all(not flipped(c, a).isdisjoint(flipped(m, a)) for c in f), each_flipped)
        have(is_model(flipped(m, a), g), meets_each_clause, complemented)
        have(b <= flipped(m, a), each_flipped)
        have(flipped(m, a).isdisjoint(negate(b)), LITERALWISE)
        restricted(flipped(m, a), g, b)


@lemma
def all_but_one(f: Clauses, m: Assignment) -> bool:
    """If one assignment has all but one literal of each clause, no stable one is a dead end."""
    premise(all(k == l or k in m or l in m for c in f for k in c for l in c))
    return in_slur(f)


@proof(all_but_one)
def _all_but_one(f: Clauses, m: Assignment) -> None:
    slur_is_uc(f)
    if not in_uc(f, 1):
        some_dead_end(f)
        b = some(b for b in stable_assignments(f) if is_dead_end(b, f))
        reveal(is_dead_end)
        for d in propagate(f, b):
            with showing(not d.isdisjoint(m)):
                have(len(d) >= 2, is_stable)
                two_members(d)
                where_it_came_from(f, b, d)
        have(is_model(m, propagate(f, b)), meets_each_clause)
        have(not is_dead_end(b, f))
