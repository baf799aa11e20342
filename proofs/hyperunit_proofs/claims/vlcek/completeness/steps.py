"""Unit propagation on F & a, and Definition 17, in terms of stable assignments."""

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
from hyperunit_proofs.lemmas.models import implication, keeps_an_implicate, meets_each_clause
from hyperunit_proofs.lemmas.propagation import LITERALWISE, negate_twice
from hyperunit_proofs.lemmas.vlcek.hardness import at_level, is_trap, no_trap
from hyperunit_proofs.lemmas.vlcek.implicates import over_its_variables, weakening
from hyperunit_proofs.lemmas.vlcek.reduction import refuted_if_refutable
from hyperunit_proofs.lemmas.vlcek.stable import (
    at_rest,
    below_a_stable_one,
    each_stable,
    no_false_clause,
    uc_unfolded,
)
from hyperunit_proofs.lemmas.vlcek.unitprop import (
    ends_a_run,
    run_is_r_1,
    stable_with_units,
    uc_is_level_1,
    units_are_decisions,
)
from hyperunit_reference.logic.clauses import (
    EMPTY,
    NO_CLAUSES,
    Assignment,
    Clause,
    Formula,
    Literal,
    atoms,
    is_assignment,
    is_clause,
    is_formula,
    is_model,
    literals,
    negate,
    propagate,
    units,
    variables,
)
from hyperunit_reference.logic.semantics import implies
from hyperunit_reference.runtime.limits import paced
from hyperunit_reference.vlcek.assignments import assignments, choosable
from hyperunit_reference.vlcek.completeness import (
    is_pc,
    is_pc_on,
    is_stable,
    is_uc,
    stable_assignments,
)
from hyperunit_reference.vlcek.generalised import implies_at_level, refutes


def finds(f: Formula, a: Assignment, l: Literal) -> bool:
    """F & a ⊢₁ l or F & a ⊢₁ ⊥. vlcek:definition-17 shows that each run agrees."""
    return all(l in b for b in stable_assignments(f) if a <= b)


def derives_each_consequence(f: Formula) -> bool:
    """Definition 17 on the variables of F: if F & a ⊨ l, then F & a ⊢₁ l or F & a ⊢₁ ⊥."""
    return all(
        not implies(f, negate(a) | {l}) or finds(f, a, l)
        for a in paced(assignments(variables(f)))
        for l in choosable(f)
    )


@lemma
def with_units(f: Formula, a: Assignment) -> bool:
    """F & a has no tautology."""
    whenever(lambda: f | units(a))
    return is_formula(f | units(a))


@proof(with_units)
def _with_units() -> None:
    reveal(is_formula, is_clause, units)


@lemma
def run_refutes(f: Clauses, c: Clause, t: Literals) -> bool:
    """A run on F & ¬C ends in a conflict exactly if F ⊨_1 C."""
    premise(ends_a_run(t, f | units(negate(c))))
    return (EMPTY in propagate(f | units(negate(c)), t)) == implies_at_level(f, c, 1)


@proof(run_refutes)
def _run_refutes(f: Clauses, c: Clause, t: Literals) -> None:
    have(is_assignment(negate(c)), LITERALWISE)
    run_is_r_1(f | units(negate(c)), t)
    units_are_decisions(f, negate(c), 1)
    use(implies_at_level, refutes, refuted_if_refutable)


@lemma
def uc_refutes(f: Clauses, c: Clause) -> bool:
    """UC refutes the negation of each implicate, on whatever variables."""
    premise(is_uc(f) and implies(f, c))
    return implies_at_level(f, c, 1)


@proof(uc_refutes)
def _uc_refutes(f: Clauses, c: Clause) -> None:
    uc_is_level_1(f)
    have(is_assignment(negate(c)), LITERALWISE)
    no_trap(f, negate(c), 1)
    use(implication, is_trap, at_level)


@lemma
def run_is_least(f: Clauses, a: Assignment, t: Literals) -> bool:
    """A run on F & a ends at the least stable extension of a, or in a conflict if there is none."""
    premise(atoms(a) <= variables(f) and ends_a_run(t, f | units(a)))
    above = frozenset(b for b in stable_assignments(f) if a <= b)
    return (
        above == NO_CLAUSES
        if EMPTY in propagate(f | units(a), t)
        else t in above and all(t <= b for b in above)
    )


@proof(run_is_least)
def _run_is_least(f: Clauses, a: Assignment, t: Literals) -> None:
    reveal(ends_a_run)
    g = f | units(a)
    stable_with_units(f, a)
    have(all((b in stable_assignments(g)) == (a <= b) for b in stable_assignments(f)))
    at_rest(g, t)
    have(is_clause(t), is_assignment)
    each_stable(g, t)
    for b in stable_assignments(g):
        have(is_assignment(b) and is_stable(b, g), each_stable, is_assignment)
        below_a_stable_one(g, t, b)


@lemma
def run_finds(f: Clauses, a: Assignment, l: Literal, t: Literals) -> bool:
    """So `finds` says what each run finds."""
    premise(atoms(a) <= variables(f) and ends_a_run(t, f | units(a)))
    return (EMPTY in propagate(f | units(a), t) or l in t) == finds(f, a, l)


@proof(run_finds)
def _run_finds(f: Clauses, a: Assignment, t: Literals) -> None:
    run_is_least(f, a, t)
    reveal(finds)


@lemma
def no_stable_dead_end(f: Clauses, a: Clause, b: Literals) -> bool:
    """Under Definition 17, no stable assignment extends one that no model extends."""
    premise(derives_each_consequence(f) and a in assignments(variables(f)))
    premise(b in stable_assignments(f) and implies(f, negate(a)))
    return not a <= b


@proof(no_stable_dead_end)
def _no_stable_dead_end(f: Clauses, a: Clause, b: Literals) -> None:
    each_stable(f, b)
    negate_twice(a)
    have(is_assignment(b), is_assignment)
    if variables(f) == EMPTY:
        have(not is_model(EMPTY, f), keeps_an_implicate)
        have(f != NO_CLAUSES, meets_each_clause, LITERALWISE)
        c = some(c for c in f)
        have(c <= negate(b), variables, atoms, literals)
        no_false_clause(f, b, c)
    elif a <= b:
        x = some(x for x in variables(f))
        weakening(f, negate(a), negate(a) | {x})
        weakening(f, negate(a), negate(a) | {-x})
        have(x in choosable(f) and -x in choosable(f), choosable, negate)
        have(finds(f, a, x) and finds(f, a, -x), derives_each_consequence)
        have(x in b and -x in b, finds)
        have(x not in b or -x not in b, is_clause)


@lemma
def consequences_make_uc(f: Clauses) -> bool:
    """Definition 17 gives UC."""
    premise(derives_each_consequence(f))
    return is_uc(f)


@proof(consequences_make_uc)
def _consequences_make_uc(f: Clauses) -> None:
    uc_unfolded(f)
    for a in assignments(variables(f)):
        over_its_variables(f, a)
        for b in stable_assignments(f):
            if implies(f, negate(a)):
                no_stable_dead_end(f, a, b)


@lemma
def pc_unfolded(f: Clauses) -> bool:
    """`is_pc` is Definition 17."""
    return is_pc(f) == derives_each_consequence(f)


@proof(pc_unfolded)
def _pc_unfolded(f: Clauses) -> None:
    v = variables(f)
    have(v & v == v and choosable(f) == v | negate(v), choosable)
    if derives_each_consequence(f):
        consequences_make_uc(f)
        have(is_pc(f), is_pc, is_pc_on, is_uc, derives_each_consequence, finds)
    if is_pc(f):
        have(is_uc(f), is_pc, is_pc_on, is_uc)
        uc_unfolded(f)
        for a in assignments(v):
            for l in choosable(f):
                with showing(not implies(f, negate(a) | {l}) or finds(f, a, l)):
                    if -l in a:
                        have(negate(a) | {l} == negate(a), negate)
                    elif l not in a:
                        have(l in (v | negate(v)) - (a | negate(a)), negate)
                    reveal(is_pc, is_pc_on, finds)
        have(derives_each_consequence(f), derives_each_consequence)
