"""r_k ends for every order of the forced literals, and always with the same formula."""

from hyperunit_proofs.language import (
    Clauses,
    Literals,
    after,
    before,
    have,
    in_loop,
    lemma,
    premise,
    proof,
    reveal,
    showing,
)
from hyperunit_proofs.lemmas.models import (
    countermodel,
    forced_in_each_model,
    plain_cases,
    restricted,
)
from hyperunit_proofs.lemmas.propagation import LITERALWISE, continues, propagate_nothing
from hyperunit_proofs.lemmas.vlcek.decisions import a_decision, choosable_literal
from hyperunit_proofs.lemmas.vlcek.reduction import (
    any_order,
    forced_are_forced,
    reduced_unfolded,
    what_is_left,
)
from hyperunit_proofs.lemmas.vlcek.refutations import is_forced, refutable, refutations_are_sound
from hyperunit_reference.logic.clauses import (
    EMPTY,
    Assignment,
    Formula,
    Literal,
    atoms,
    is_assignment,
    is_model,
    negate,
    propagate,
    units,
    variables,
)
from hyperunit_reference.logic.semantics import forces, implies, some_model
from hyperunit_reference.runtime.contracts import ensure, invariant
from hyperunit_reference.vlcek.generalised import (
    FALSUM,
    forced_literals,
    generalised_propagation,
    reduced,
)


def is_part_of(v: Literals, f: Clauses) -> bool:
    """V is an assignment to variables of F."""
    return is_assignment(v) and atoms(v) <= variables(f)


@lemma
def one_forced_literal(x: Clauses, v: Literals, l: Literal, k: int) -> bool:
    """A forced literal continues the assignment, follows from X, and does not change r_k."""
    f = propagate(x, v)
    premise(is_part_of(v, x) and forces(x, v) and EMPTY not in f and l in forced_literals(f, k))
    g = propagate(f, frozenset({l}))
    return (
        is_part_of(v | {l}, x)
        and forces(x, v | {l})
        and g == propagate(x, v | {l})
        and reduced(g, k) == reduced(f, k)
        and len(variables(g)) < len(variables(f))
    )


@proof(one_forced_literal)
def _one_forced_literal(x: Clauses, v: Literals, l: Literal, k: int) -> None:
    reveal(is_part_of)
    f, s = propagate(x, v), frozenset({l})
    forced_are_forced(f, l, k)
    a_decision(f, l)
    have(atoms(s) <= variables(f), atoms, choosable_literal)
    continues(x, v, s)
    any_order(f, s, k)
    with showing(implies(x, s)):
        have(refutable(propagate(f, frozenset({-l})), k - 1), is_forced)
        refutations_are_sound(propagate(f, frozenset({-l})), k - 1)
        if not implies(x, s):
            countermodel(x, s)
            m = some_model(x | units(negate(s)))
            forced_in_each_model(m, x, v)
            have(
                m.isdisjoint(negate(v)) and m.isdisjoint(negate(frozenset({-l}))),
                is_model,
                LITERALWISE,
            )
            restricted(m, x, v)
            restricted(m, f, frozenset({-l}))
    reveal(forces)


@proof(generalised_propagation)
def _generalised_propagation(x: Formula, k: int, f: Formula, v: Assignment, l: Literal) -> None:
    ensure("v is over X", lambda z: is_part_of(z[1], x))
    ensure("r_k(X) = X[v]", lambda z: z[0] == FALSUM or z[0] == propagate(x, z[1]))
    propagate_nothing(x)
    what_is_left(x, k)
    plain_cases(FALSUM)
    have(
        is_assignment(EMPTY) and is_part_of(EMPTY, x) and forces(x, EMPTY),
        is_part_of,
        LITERALWISE,
        forces,
    )
    with in_loop("while rounds("):
        invariant("v is over X", lambda: is_part_of(v, x))
        invariant("r_k is unchanged", lambda: reduced(f, k) == reduced(x, k))
    with after("l = choose("):
        one_forced_literal(x, v, l, k)
        have(is_assignment(v | {l}), is_part_of)
    with before("return "):
        reduced_unfolded(f, k)
