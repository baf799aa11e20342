"""Definitions 16 to 18, and how `is_uc` and `is_pc` relate to a run of unit propagation."""

from random import Random

import hyperunit_proofs.programs.mitchell.unit_propagation  # noqa: F401
from hyperunit_proofs.claim import Arguments, claim
from hyperunit_proofs.claims.formulas import formula
from hyperunit_proofs.claims.vlcek.completeness.steps import (
    derives_each_consequence,
    finds,
    pc_unfolded,
    run_finds,
    run_is_least,
    run_refutes,
    with_units,
)
from hyperunit_proofs.language import after, have, premise, proof, reveal, use
from hyperunit_proofs.lemmas.models import forced_keeps_satisfiability, plain_cases
from hyperunit_proofs.lemmas.propagation import LITERALWISE, PROPAGATE, negate_twice
from hyperunit_proofs.lemmas.vlcek.implicates import over_its_variables
from hyperunit_proofs.lemmas.vlcek.stable import (
    at_rest,
    below_a_stable_one,
    each_stable,
    no_last_literal,
    uc_unfolded,
)
from hyperunit_proofs.lemmas.vlcek.unitprop import ends_a_run, uc_is_level_1
from hyperunit_reference.families import random_k_cnf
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
    negate,
    propagate,
    units,
    variables,
)
from hyperunit_reference.logic.semantics import implies, satisfiable
from hyperunit_reference.mitchell.propagation import unit_literals, unit_propagation
from hyperunit_reference.runtime.choosers import Chooser, every_run
from hyperunit_reference.vlcek.completeness import (
    is_pc,
    is_stable,
    is_uc,
    stable_assignments,
)
from hyperunit_reference.vlcek.generalised import implies_at_level
from hyperunit_reference.vlcek.hardness import in_uc
from hyperunit_reference.vlcek.implicates import (
    implicates,
    is_canonical,
)


def _with_an_assignment(rng: Random) -> Arguments:
    f = formula(*(c for k in (2, 3) for c in random_k_cnf(4, rng.randint(1, 4), k, rng)))
    chosen = rng.sample(sorted(variables(f)), rng.randint(0, 2))
    return {"f": f, "a": frozenset(rng.choice((x, -x)) for x in chosen)}


@claim(
    "vlcek:least-stable",
    "proved",
    "Sections 2.2 and 2.3",
    "For an assignment a to variables of F, unit propagation on F & a ends in a conflict if no "
    "stable assignment extends a, and otherwise at the least one that does.",
    note="Ours: it is why `is_uc` and `is_pc` may speak of stable assignments.",
    generate=_with_an_assignment,
    cases=100,
)
def least_stable(f: Formula, a: Assignment, choose: Chooser) -> bool:
    premise(atoms(a) <= variables(f))
    rest, t = unit_propagation(f | units(a), choose, stop_at_conflict=True)
    above = frozenset(b for b in stable_assignments(f) if a <= b)
    return above == NO_CLAUSES if EMPTY in rest else t in above and all(t <= b for b in above)


@proof(least_stable)
def _least_stable(f: Formula, a: Assignment, t: Assignment) -> None:
    use(with_units, negate_twice, is_assignment)
    have(ends_a_run(t, f | units(a)), ends_a_run)
    run_is_least(f, a, t)


def _below_a_stable_one(rng: Random) -> Arguments:
    f = _with_an_assignment(rng)["f"]
    b = rng.choice(sorted(stable_assignments(f), key=sorted) or [EMPTY])
    return {"f": f, "b": b, "t": frozenset(l for l in sorted(b) if rng.random() < 0.6)}


@claim(
    "vlcek:least-stable-step",
    "proved",
    "Sections 2.2 and 2.3",
    "If b is stable and t ⊆ b, then F[t] has no empty clause, and b makes its unit clauses true.",
    generate=_below_a_stable_one,
    cases=60,
)
def least_stable_step(f: Formula, t: Assignment, b: Assignment) -> bool:
    premise(is_stable(b, f) and t <= b)
    return EMPTY not in propagate(f, t) and unit_literals(propagate(f, t)) <= b


@proof(least_stable_step)
def _least_stable_step(f: Formula, t: Assignment, b: Assignment) -> None:
    below_a_stable_one(f, t, b)


@claim(
    "vlcek:least-stable-end",
    "proved",
    "Sections 2.2 and 2.3",
    "If unit propagation on F & a finds no conflict, it ends at a stable assignment "
    "that extends a.",
    generate=_with_an_assignment,
)
def least_stable_end(f: Formula, a: Assignment, choose: Chooser) -> bool:
    g = f | units(a)
    rest, t = unit_propagation(g, choose, stop_at_conflict=True)
    return EMPTY in rest or (is_stable(t, f) and a <= t)


@proof(least_stable_end)
def _least_stable_end(f: Formula, a: Assignment, g: Formula, rest: Formula, t: Assignment) -> None:
    with after("g = "):
        have(is_formula(g), is_formula, is_clause, units)
    if EMPTY not in rest:
        at_rest(g, t)
        have(propagate(f, t) <= propagate(g, t), PROPAGATE)
        have(is_stable(t, f), is_stable)
        for l in a:
            have(frozenset({l}) in g, units)
            no_last_literal(g, t, frozenset({l}), l)


@claim(
    "vlcek:uc-detects-unsatisfiability",
    "proved",
    "Section 2.2",
    "On a UC formula, unit propagation finds a conflict exactly when there is no model.",
    cases=40,
)
def uc_detects_unsatisfiability(f: Formula, choose: Chooser) -> bool:
    premise(is_uc(f))
    rest, t = unit_propagation(f, choose, stop_at_conflict=True)  # noqa: RUF059
    return (EMPTY in rest) == (not satisfiable(f))


@proof(uc_detects_unsatisfiability)
def _uc_detects_unsatisfiability(f: Formula, rest: Formula, t: Assignment) -> None:
    forced_keeps_satisfiability(f, t)
    plain_cases(rest)
    at_rest(f, t)
    have(is_clause(t) and is_clause(EMPTY) and atoms(EMPTY) <= variables(f), LITERALWISE)
    each_stable(f, t)
    over_its_variables(f, EMPTY)
    have(f | units(negate(negate(EMPTY))) == f, units, negate)
    have(implies(f, negate(EMPTY)) == (not satisfiable(f)), implies)
    have(t >= EMPTY)
    uc_unfolded(f)


@claim(
    "vlcek:definition-16",
    "proved",
    "Definition 16",
    "Each run of unit propagation refutes F & ¬C exactly when F ⊨_1 C. `is_uc` holds "
    "exactly when that is so for each implicate C on the variables of F.",
    cases=30,
)
def definition_16(f: Formula, c: Clause, choose: Chooser) -> bool:
    rest, _t = unit_propagation(f | units(negate(c)), choose, stop_at_conflict=True)
    is_defined = is_uc(f) == all(implies_at_level(f, d, 1) for d in implicates(f))
    return is_defined and (EMPTY in rest) == implies_at_level(f, c, 1)


@proof(definition_16)
def _definition_16(f: Formula, c: Clause, _t: Assignment) -> None:
    use(with_units, negate_twice, is_assignment)
    have(ends_a_run(_t, f | units(negate(c))), ends_a_run)
    run_refutes(f, c, _t)
    uc_is_level_1(f)
    reveal(in_uc)


@claim(
    "vlcek:definition-17",
    "proved",
    "Definition 17",
    "For a on the variables of F, all runs of unit propagation on F & a agree on whether they find "
    "l or a conflict. `is_pc` holds exactly when they find one for all a and l on those variables "
    "with F & a ⊨ l.",
    slip="author",
    note="The definition omits the conflict, which Definition 18 and the proof that PC ⊆ UC both "
    "allow. Without it even a canonical formula may not be PC (vlcek:definition-17-witness).",
    cases=20,
    rank="edge case",
    generate=lambda rng: {**_with_an_assignment(rng), "l": rng.choice((1, -1, 2, -2))},
)
def definition_17(f: Formula, a: Assignment, l: Literal, choose: Chooser) -> bool:
    premise(atoms(a) <= variables(f))
    rest, t = unit_propagation(f | units(a), choose, stop_at_conflict=True)
    return is_pc(f) == derives_each_consequence(f) and (EMPTY in rest or l in t) == finds(f, a, l)


@proof(definition_17)
def _definition_17(f: Formula, a: Assignment, l: Literal, t: Assignment) -> None:
    use(with_units, negate_twice, is_assignment)
    have(ends_a_run(t, f | units(a)), ends_a_run)
    run_finds(f, a, l, t)
    pc_unfolded(f)


@claim(
    "vlcek:definition-17-witness",
    "proved",
    "Definition 17",
    "F = x & (y ∨ z) is canonical, and F & ¬x ⊨ y, yet no run of unit propagation on "
    "F & ¬x finds y.",
)
def definition_17_witness() -> bool:
    f = formula([1], [2, 3])
    g = f | formula([-1])
    runs = every_run(lambda choose: unit_propagation(g, choose))
    return is_canonical(f) and implies(g, frozenset({2})) and all(2 not in t for _, t in runs)
