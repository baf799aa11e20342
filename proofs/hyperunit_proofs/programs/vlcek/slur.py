"""SLUR ends for every series of choices, and is right unless it gives up."""

import hyperunit_proofs.programs.mitchell.unit_propagation  # noqa: F401
from hyperunit_proofs.language import (
    Clauses,
    after,
    have,
    lemma,
    premise,
    proof,
    reveal,
    some,
    use,
    whenever,
)
from hyperunit_proofs.lemmas.models import forced_keeps_satisfiability, plain_cases
from hyperunit_proofs.lemmas.propagation import (
    LITERALWISE,
    continues,
    fewer_variables,
    propagate_keeps_formulas,
)
from hyperunit_reference.logic.clauses import (
    EMPTY,
    NO_CLAUSES,
    Assignment,
    Formula,
    Literal,
    atoms,
    is_assignment,
    is_model,
    variables,
)
from hyperunit_reference.vlcek.lookahead.slur import choosable, look_ahead, slur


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


@proof(look_ahead)
def _look_ahead(f: Formula, l: Literal, decision: Assignment, w: Assignment) -> None:
    use(propagate_keeps_formulas)
    choosable_literal(f, l)
    have(is_assignment(frozenset({l})) and atoms(frozenset({l})) <= variables(f), LITERALWISE)
    with after("g, w = unit_propagation("):
        continues(f, decision, w)


@proof(slur, may_give_up=True)
def _slur(x: Formula, f: Formula, v: Assignment, l: Literal, w: Assignment) -> None:
    use(propagate_keeps_formulas, something_to_choose, plain_cases, forced_keeps_satisfiability)
    reveal(is_model)
    with after("l = choose("):
        choosable_literal(f, l)
        choosable_literal(f, -l)
    with after("g, w = look_ahead("):
        have(abs(l) in atoms(w), atoms)
        continues(x, v, w)
        fewer_variables(f, w)
