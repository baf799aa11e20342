"""UC_k, as the formulas in which no assignment leads to a trap."""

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
from hyperunit_proofs.lemmas.models import as_units, implication, plain_cases
from hyperunit_proofs.lemmas.propagation import (
    LITERALWISE,
    continues,
    negate_twice,
    propagate_nothing,
)
from hyperunit_proofs.lemmas.vlcek.decisions import own_part
from hyperunit_proofs.lemmas.vlcek.implicates import over_its_variables
from hyperunit_proofs.lemmas.vlcek.reduction import reduce_first, refuted_if_refutable, what_is_left
from hyperunit_proofs.lemmas.vlcek.refutations import at_a_higher_level, refutable, stays_refutable
from hyperunit_reference.logic.clauses import (
    EMPTY,
    Assignment,
    is_assignment,
    is_clause,
    negate,
    propagate,
    variables,
)
from hyperunit_reference.logic.semantics import implies, satisfiable
from hyperunit_reference.vlcek.assignments import assignments, choosable
from hyperunit_reference.vlcek.generalised import FALSUM, implies_at_level, reduced, refutes
from hyperunit_reference.vlcek.hardness import in_uc
from hyperunit_reference.vlcek.implicates import implicates, is_implicate


def is_trap(f: Clauses, k: int) -> bool:
    """F has no model, and r_k does not find that out."""
    return not satisfiable(f) and not refutable(f, k)


@lemma
def at_level(f: Clauses, c: Literals, k: int) -> bool:
    """F ⊨_k C, in terms of refutations."""
    whenever(lambda: implies_at_level(f, c, k))
    return implies_at_level(f, c, k) == refutable(propagate(f, negate(c)), k)


@proof(at_level)
def _at_level() -> None:
    use(implies_at_level, refutes, refuted_if_refutable)


@lemma
def no_trap(f: Clauses, v: Assignment, k: int) -> bool:
    """No assignment, to whatever variables, takes a formula of UC_k to a trap."""
    premise(in_uc(f, k))
    return not is_trap(propagate(f, v), k)


@proof(no_trap)
def _no_trap(f: Clauses, v: Assignment, k: int) -> None:
    own = v & choosable(f)
    own_part(f, v)
    negate_twice(own)
    over_its_variables(f, own)
    over_its_variables(f, negate(own))
    implication(f, negate(own))
    if not satisfiable(propagate(f, v)):
        have(negate(own) in implicates(f), implicates, is_implicate)
        have(implies_at_level(f, negate(own), k), in_uc)
        at_level(f, negate(own), k)
    reveal(is_trap)


@lemma
def some_trap(f: Clauses, k: int) -> bool:
    """An assignment takes any other formula to a trap."""
    premise(not in_uc(f, k))
    return any(is_assignment(v) and is_trap(propagate(f, v), k) for v in assignments(variables(f)))


@proof(some_trap)
def _some_trap(f: Clauses, k: int) -> None:
    reveal(in_uc)
    c = some(c for c in implicates(f) if not implies_at_level(f, c, k))
    have(
        c in assignments(variables(f)) and is_clause(c) and implies(f, c), implicates, is_implicate
    )
    negate_twice(c)
    over_its_variables(f, c)
    over_its_variables(f, negate(c))
    implication(f, c)
    at_level(f, c, k)
    reveal(is_trap, is_assignment)


@lemma
def uc_under(f: Clauses, j: int, u: Assignment, k: int) -> bool:
    """No assignment raises the hardness."""
    premise(in_uc(f, j) and j <= k)
    return in_uc(propagate(f, u), k)


@proof(uc_under)
def _uc_under(f: Clauses, j: int, u: Assignment, k: int) -> None:
    reveal(is_trap)
    g = propagate(f, u)
    if not in_uc(g, k):
        some_trap(g, k)
        v = some(
            v for v in assignments(variables(g)) if is_assignment(v) and is_trap(propagate(g, v), k)
        )
        over_its_variables(g, v)
        continues(f, u, v)
        no_trap(f, u | v, j)
        at_a_higher_level(propagate(g, v), j, k)


@lemma
def uc_reduced(f: Clauses, k: int) -> bool:
    """Nor does r_k."""
    premise(in_uc(f, k))
    return in_uc(reduced(f, k), k)


@proof(uc_reduced)
def _uc_reduced(f: Clauses, k: int) -> None:
    use(is_trap, refuted_if_refutable)
    g = reduced(f, k)
    if not in_uc(g, k):
        some_trap(g, k)
        v = some(
            v for v in assignments(variables(g)) if is_assignment(v) and is_trap(propagate(g, v), k)
        )
        have(v <= choosable(g), assignments, choosable)
        reduce_first(f, k, v, k)
        what_is_left(propagate(f, v), k)
        what_is_left(propagate(g, v), k)
        no_trap(f, v, k)


@lemma
def uc_decides(f: Clauses, u: Assignment, k: int) -> bool:
    """From UC_k, decisions and r_k lead to {⊥} or to a satisfiable formula, and stay in UC_k."""
    premise(in_uc(f, k))
    g = reduced(propagate(f, u), k)
    return in_uc(g, k) and (g == FALSUM or satisfiable(g))


@proof(uc_decides)
def _uc_decides(f: Clauses, u: Assignment, k: int) -> None:
    uc_under(f, k, u, k)
    uc_reduced(propagate(f, u), k)
    no_trap(f, u, k)
    what_is_left(propagate(f, u), k)
    use(is_trap, refuted_if_refutable)


@lemma
def uc_starts(f: Clauses, k: int) -> bool:
    """The same with no decision."""
    premise(in_uc(f, k))
    return in_uc(reduced(f, k), k) and (reduced(f, k) == FALSUM or satisfiable(reduced(f, k)))


@proof(uc_starts)
def _uc_starts(f: Clauses, k: int) -> None:
    have(is_assignment(EMPTY), LITERALWISE)
    propagate_nothing(f)
    uc_decides(f, EMPTY, k)


@lemma
def trap_stays(f: Clauses, j: int, v: Assignment, k: int) -> bool:
    """If v takes F to a trap, it takes r_j(F) to one."""
    premise(is_trap(propagate(f, v), k) and j <= k)
    return is_trap(propagate(reduced(f, j), v), k) and not refutable(f, j)


@proof(trap_stays)
def _trap_stays(f: Clauses, j: int, v: Assignment, k: int) -> None:
    use(is_trap, refuted_if_refutable)
    reduce_first(f, j, v, k)
    what_is_left(propagate(f, v), k)
    what_is_left(propagate(reduced(f, j), v), k)
    if refutable(f, j):
        stays_refutable(f, j, v, k)


@lemma
def models_stay(f: Clauses, u: Assignment, k: int) -> bool:
    """Decisions and r_k leave a model only if there was one, and refute only what has none."""
    g = reduced(propagate(f, u), k)
    return (
        satisfiable(g) == satisfiable(propagate(f, u))
        and (satisfiable(f) or not satisfiable(g))
        and (g != FALSUM or not satisfiable(g))
        and (EMPTY in g) == (g == FALSUM)
        and (g == FALSUM) == refutable(propagate(f, u), k)
        and reduced(g, k) == g
    )


@proof(models_stay)
def _models_stay(f: Clauses, u: Assignment, k: int) -> None:
    what_is_left(propagate(f, u), k)
    as_units(f, u)
    plain_cases(FALSUM)
    refuted_if_refutable(propagate(f, u), k)


@lemma
def uc_is_nested(f: Clauses, j: int, k: int) -> bool:
    """UC_j ⊆ UC_k for j ≤ k."""
    premise(in_uc(f, j) and j <= k)
    return in_uc(f, k)


@proof(uc_is_nested)
def _uc_is_nested(f: Clauses, j: int, k: int) -> None:
    have(is_assignment(EMPTY), LITERALWISE)
    propagate_nothing(f)
    uc_under(f, j, EMPTY, k)
