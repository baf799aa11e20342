"""Three views of unit propagation agree: r_1, stable assignments, and the end of a run."""

from hyperunit_proofs.language import (
    Clauses,
    Literals,
    have,
    induction,
    lemma,
    premise,
    proof,
    reveal,
    showing,
    some,
    use,
)
from hyperunit_proofs.lemmas.models import implication
from hyperunit_proofs.lemmas.propagation import (
    LITERALWISE,
    PROPAGATE,
    continues,
    negate_twice,
    propagate_nothing,
    what_remains,
)
from hyperunit_proofs.lemmas.vlcek.decisions import choosable_literal, part_first
from hyperunit_proofs.lemmas.vlcek.hardness import is_trap, no_trap, some_trap
from hyperunit_proofs.lemmas.vlcek.implicates import over_its_variables
from hyperunit_proofs.lemmas.vlcek.reduction import (
    any_order,
    next_round,
    reduce_first,
    reduced_unfolded,
    refuted_if_refutable,
    what_is_left,
)
from hyperunit_proofs.lemmas.vlcek.refutations import (
    forced_together,
    is_forced,
    refutable,
    stays_refutable,
)
from hyperunit_proofs.lemmas.vlcek.stable import (
    at_rest,
    below_a_stable_one,
    each_stable,
    holds_out,
    stable_by_clauses,
    uc_unfolded,
)
from hyperunit_reference.logic.clauses import (
    EMPTY,
    Assignment,
    atoms,
    is_assignment,
    is_clause,
    literals,
    negate,
    propagate,
    units,
    variables,
)
from hyperunit_reference.logic.semantics import implies, satisfiable
from hyperunit_reference.mitchell.propagation import unit_literals
from hyperunit_reference.vlcek.assignments import assignments
from hyperunit_reference.vlcek.completeness import is_stable, is_uc, stable_assignments
from hyperunit_reference.vlcek.generalised import FALSUM, forced_literals, reduced
from hyperunit_reference.vlcek.hardness import in_uc


@lemma
def stable_is_reduced(f: Clauses, b: Literals) -> bool:
    """At a stable assignment r_1 has nothing to do."""
    premise(is_stable(b, f))
    return reduced(propagate(f, b), 1) == propagate(f, b) and not refutable(propagate(f, b), 1)


@proof(stable_is_reduced)
def _stable_is_reduced(f: Clauses, b: Literals) -> None:
    at_rest(f, b)
    reduced_unfolded(propagate(f, b), 1)
    use(forced_literals, refuted_if_refutable)


@lemma
def not_refuted_below(f: Clauses, a: Literals, b: Assignment) -> bool:
    """r_1 refutes no part of a stable assignment."""
    premise(is_stable(b, f) and a <= b)
    return not refutable(propagate(f, a), 1)


@proof(not_refuted_below)
def _not_refuted_below(f: Clauses, a: Literals, b: Assignment) -> None:
    stable_is_reduced(f, b)
    part_first(f, a, b)
    if refutable(propagate(f, a), 1):
        stays_refutable(propagate(f, a), 1, b, 1)


@lemma
def comes_to_rest(f: Clauses, a: Assignment) -> bool:
    """Without a conflict, r_1 ends at a stable assignment."""
    premise(atoms(a) <= variables(f) and not refutable(propagate(f, a), 1))
    return any(
        a <= b and reduced(propagate(f, a), 1) == propagate(f, b) for b in stable_assignments(f)
    )


@proof(comes_to_rest)
def _comes_to_rest(f: Clauses, a: Assignment) -> None:
    induction(len(variables(propagate(f, a))))
    g = propagate(f, a)
    s = forced_literals(g, 1)
    next_round(g, 1)
    if s == EMPTY:
        have(is_stable(a, f) and is_clause(a), at_rest(f, a), forced_literals, is_assignment)
        each_stable(f, a)
        have(a <= a)
    else:
        have(atoms(s) <= variables(g), atoms, choosable_literal)
        continues(f, a, s)
        forced_together(g, s, 1)
        comes_to_rest(f, a | s)
        b = some(
            b for b in stable_assignments(f) if a | s <= b and reduced(g, 1) == propagate(f, b)
        )
        have(a <= b)


@lemma
def refuted_unless_stable(f: Clauses, a: Assignment) -> bool:
    """r_1 refutes F[a] exactly if no stable assignment extends a."""
    premise(atoms(a) <= variables(f))
    return refutable(propagate(f, a), 1) != any(a <= b for b in stable_assignments(f))


@proof(refuted_unless_stable)
def _refuted_unless_stable(f: Clauses, a: Assignment) -> None:
    if not refutable(propagate(f, a), 1):
        comes_to_rest(f, a)
    for b in stable_assignments(f):
        if a <= b:
            have(is_assignment(b) and is_stable(b, f), each_stable, is_assignment)
            not_refuted_below(f, a, b)


@lemma
def stable_trap(f: Clauses, b: Assignment) -> bool:
    """A stable assignment that leaves no model puts F outside UC_1."""
    premise(is_stable(b, f) and not satisfiable(propagate(f, b)))
    return is_trap(propagate(f, b), 1) and not in_uc(f, 1)


@proof(stable_trap)
def _stable_trap(f: Clauses, b: Assignment) -> None:
    stable_is_reduced(f, b)
    reveal(is_trap)
    if in_uc(f, 1):
        no_trap(f, b, 1)


def is_dead_end(b: Literals, f: Clauses) -> bool:
    """B is a stable assignment that leaves no model."""
    return is_assignment(b) and is_stable(b, f) and not satisfiable(propagate(f, b))


@lemma
def some_dead_end(f: Clauses) -> bool:
    """Each formula outside UC_1 has one."""
    premise(not in_uc(f, 1))
    return any(is_dead_end(b, f) for b in stable_assignments(f))


@proof(some_dead_end)
def _some_dead_end(f: Clauses) -> None:
    some_trap(f, 1)
    reveal(is_trap)
    a = some(
        a for a in assignments(variables(f)) if is_assignment(a) and is_trap(propagate(f, a), 1)
    )
    over_its_variables(f, a)
    comes_to_rest(f, a)
    what_is_left(propagate(f, a), 1)
    use(each_stable, is_dead_end, is_assignment)


@lemma
def uc_is_level_1(f: Clauses) -> bool:
    """`is_uc`, which speaks of stable assignments, is UC_1."""
    return is_uc(f) == in_uc(f, 1)


@proof(uc_is_level_1)
def _uc_is_level_1(f: Clauses) -> None:
    uc_unfolded(f)
    if in_uc(f, 1):
        for a in assignments(variables(f)):
            have(is_assignment(a) and atoms(a) <= variables(f), over_its_variables, is_assignment)
            no_trap(f, a, 1)
            refuted_unless_stable(f, a)
            have(
                implies(f, negate(a)) != satisfiable(propagate(f, a)),
                implication,
                negate_twice,
                is_assignment,
            )
            have(not implies(f, negate(a)) or refutable(propagate(f, a), 1), is_trap)
    else:
        some_dead_end(f)
        b = some(b for b in stable_assignments(f) if is_dead_end(b, f))
        each_stable(f, b)
        over_its_variables(f, b)
        have(b <= b and implies(f, negate(b)), is_dead_end, implication, negate_twice)


def ends_a_run(t: Literals, x: Clauses) -> bool:
    """What the contract of `unit_propagation` says of the literals that it made true."""
    rest = propagate(x, t)
    return (
        is_assignment(t)
        and atoms(t) <= variables(x)
        and (EMPTY in rest or unit_literals(rest) == EMPTY)
        and all(t <= b for b in stable_assignments(x))
    )


@lemma
def run_is_r_1(x: Clauses, t: Literals) -> bool:
    """Each run of unit propagation gives r_1, if any conflict is read as {⊥}."""
    premise(ends_a_run(t, x))
    rest = propagate(x, t)
    return reduced(x, 1) == (FALSUM if EMPTY in rest else rest) and (EMPTY in rest) == refutable(
        x, 1
    )


@proof(run_is_r_1)
def _run_is_r_1(x: Clauses, t: Literals) -> None:
    use(ends_a_run, refuted_if_refutable)
    have(is_assignment(EMPTY) and atoms(EMPTY) <= variables(x), LITERALWISE)
    propagate_nothing(x)
    if EMPTY not in propagate(x, t):
        at_rest(x, t)
        not_refuted_below(x, EMPTY, t)
        stable_is_reduced(x, t)
    if not refutable(x, 1):
        comes_to_rest(x, EMPTY)
        b = some(b for b in stable_assignments(x) if reduced(x, 1) == propagate(x, b))
        have(is_assignment(b) and is_stable(b, x) and t <= b, each_stable, is_assignment)
        below_a_stable_one(x, t, b)
        part_first(x, t, b)
        reduce_first(x, 1, t, 1)
        stable_is_reduced(x, b)


@lemma
def units_are_decisions(f: Clauses, a: Assignment, k: int) -> bool:
    """From level 1 on, unit clauses do what an assignment does."""
    premise(k >= 1)
    return reduced(f | units(a), k) == reduced(propagate(f, a), k)


@proof(units_are_decisions)
def _units_are_decisions(f: Clauses, a: Assignment, k: int) -> None:
    g = f | units(a)
    for l in a:
        with showing(is_forced(g, l, k)):
            have(frozenset({l}) in g, units)
            what_remains(g, frozenset({-l}), frozenset({l}))
            have(frozenset({l}) - negate(frozenset({-l})) == EMPTY, negate)
            reveal(is_forced, refutable)
    any_order(g, a, k)
    have(all(not c.isdisjoint(a) for c in units(a)), units)
    have(propagate(g, a) == propagate(f, a), PROPAGATE)


@lemma
def stable_with_units(f: Clauses, a: Assignment) -> bool:
    """The stable assignments of F & a are those of F that extend a."""
    premise(atoms(a) <= variables(f))
    return stable_assignments(f | units(a)) == frozenset(b for b in stable_assignments(f) if a <= b)


@proof(stable_with_units)
def _stable_with_units(f: Clauses, a: Assignment) -> None:
    g = f | units(a)
    have(all(frozenset({l}) in g for l in a), units)
    have(literals(g) == literals(f) | a, literals, units)
    have(variables(g) == variables(f), variables, atoms)
    for b in assignments(variables(f)):
        with showing(is_stable(b, g) == (is_stable(b, f) and a <= b)):
            have(all(holds_out(frozenset({l}), b) == (l in b) for l in a), holds_out)
            use(stable_by_clauses, units)
    reveal(stable_assignments)
