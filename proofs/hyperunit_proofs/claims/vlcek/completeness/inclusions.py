"""Sections 2.2 and 2.3: canonical ⊆ PC ⊊ UC."""

from random import Random

from hyperunit_proofs.claim import Arguments, claim
from hyperunit_proofs.claims.formulas import formula
from hyperunit_proofs.claims.vlcek.completeness.steps import (
    consequences_make_uc,
    derives_each_consequence,
    pc_unfolded,
    run_finds,
    run_refutes,
    uc_refutes,
    with_units,
)
from hyperunit_proofs.claims.vlcek.implicates.prime import with_its_prime_implicates
from hyperunit_proofs.language import (
    Clauses,
    have,
    lemma,
    premise,
    proof,
    reveal,
    showing,
    some,
    use,
)
from hyperunit_proofs.lemmas.propagation import LITERALWISE, negate_twice
from hyperunit_proofs.lemmas.vlcek.implicates import has_a_prime_part, over_its_variables
from hyperunit_proofs.lemmas.vlcek.stable import (
    each_stable,
    no_false_clause,
    sees_each_implicate,
    uc_unfolded,
)
from hyperunit_proofs.lemmas.vlcek.unitprop import ends_a_run
from hyperunit_reference.logic.clauses import (
    EMPTY,
    Assignment,
    Clause,
    Formula,
    Literal,
    atoms,
    is_assignment,
    is_clause,
    negate,
    units,
    variables,
)
from hyperunit_reference.logic.semantics import implies
from hyperunit_reference.mitchell.propagation import unit_propagation
from hyperunit_reference.runtime.choosers import Chooser, conventional
from hyperunit_reference.vlcek.assignments import assignments, choosable
from hyperunit_reference.vlcek.completeness import is_pc, is_pc_on, is_uc, stable_assignments
from hyperunit_reference.vlcek.empowerment import empowering_literals
from hyperunit_reference.vlcek.implicates import is_canonical, prime_implicates


def _with_a_question(rng: Random) -> Arguments:
    f = with_its_prime_implicates(rng)["f"]
    names = sorted(variables(f)) or [1]
    l, *a = (rng.choice((x, -x)) for x in rng.sample(names, rng.randint(1, len(names))))
    return {"f": f, "a": frozenset(a), "l": l}


@lemma
def primes_make_uc(f: Clauses) -> bool:
    """A formula that contains its prime implicates is UC."""
    premise(prime_implicates(f) <= f)
    return is_uc(f)


@proof(primes_make_uc)
def _primes_make_uc(f: Clauses) -> None:
    uc_unfolded(f)
    for a in assignments(variables(f)):
        for b in stable_assignments(f):
            if implies(f, negate(a)):
                with showing(not a <= b):
                    over_its_variables(f, a)
                    each_stable(f, b)
                    negate_twice(a)
                    has_a_prime_part(f, negate(a))
                    p = some(p for p in prime_implicates(f) if p <= negate(a))
                    have(is_assignment(b), is_assignment)
                    no_false_clause(f, b, p)
                    reveal(negate)


@lemma
def primes_make_pc(f: Formula) -> bool:
    """A formula that contains its prime implicates is PC."""
    premise(prime_implicates(f) <= f)
    return is_pc(f)


@proof(primes_make_pc)
def _primes_make_pc(f: Formula) -> None:
    primes_make_uc(f)
    v = variables(f)
    have(v & v == v)
    for a in assignments(v):
        for l in (v | negate(v)) - (a | negate(a)):
            for b in stable_assignments(f):
                if implies(f, negate(a) | {l}) and a <= b:
                    with showing(l in b):
                        over_its_variables(f, a)
                        each_stable(f, b)
                        have(is_assignment(b) and is_clause(negate(a) | {l}), LITERALWISE)
                        have(negate(a) | {l} <= negate(b) | {l}, negate)
                        sees_each_implicate(f, b, negate(a) | {l}, l)
    reveal(is_pc, is_pc_on, is_uc)


@claim(
    "vlcek:canonical-is-uc",
    "proved",
    "Section 2.2",
    "Each canonical formula is UC: each run of unit propagation refutes F & ¬C for each "
    "implicate C.",
    slip="author",
    note="The argument joins ¬C with C, where it means the prime implicate C′.",
    generate=with_its_prime_implicates,
    cases=40,
    rank="typo",
)
def canonical_is_uc(f: Formula, c: Clause, choose: Chooser) -> bool:
    premise(is_canonical(f))
    rest, _t = unit_propagation(f | units(negate(c)), choose, stop_at_conflict=True)
    return is_uc(f) and (EMPTY in rest or not implies(f, c))


@proof(canonical_is_uc)
def _canonical_is_uc(f: Formula, c: Clause, _t: Assignment) -> None:
    use(with_units, negate_twice, is_assignment)
    have(ends_a_run(_t, f | units(negate(c))), ends_a_run)
    reveal(is_canonical)
    primes_make_uc(f)
    run_refutes(f, c, _t)
    if implies(f, c):
        uc_refutes(f, c)


@claim(
    "vlcek:canonical-is-pc",
    "proved",
    "Section 2.3",
    "A formula that contains all its prime implicates is PC: for a and l on its variables "
    "with F & a ⊨ l, each run of unit propagation on F & a finds l or a conflict.",
    note="The thesis states this for UC alone.",
    generate=_with_a_question,
    cases=30,
)
def canonical_is_pc(f: Formula, a: Assignment, l: Literal, choose: Chooser) -> bool:
    premise(prime_implicates(f) <= f)
    premise(atoms(a) <= variables(f) and l in choosable(f))
    rest, t = unit_propagation(f | units(a), choose, stop_at_conflict=True)
    return is_pc(f) and (EMPTY in rest or l in t or not implies(f, negate(a) | {l}))


@proof(canonical_is_pc)
def _canonical_is_pc(f: Formula, a: Assignment, l: Literal, t: Assignment) -> None:
    use(with_units, negate_twice, is_assignment)
    have(ends_a_run(t, f | units(a)), ends_a_run)
    primes_make_pc(f)
    pc_unfolded(f)
    run_finds(f, a, l, t)
    have(a in assignments(variables(f)), over_its_variables)
    reveal(derives_each_consequence)


@claim(
    "vlcek:pc-is-uc",
    "proved",
    "Section 2.3",
    "Suppose that F & a ⊨ l gives F & a ⊢₁ l or F & a ⊢₁ ⊥, for all a and l on the "
    "variables of F. Then F is UC: each run of unit propagation refutes F & ¬C for each "
    "implicate C.",
    slip="author",
    note="The proof prints ⊢₁ ⊥ for both of its alternatives; one should be ⊢₁ lₖ. It also "
    "passes over the empty clause. Our premise is Definition 17 with a conflict allowed, "
    "as that proof reads it (vlcek:definition-17).",
    cases=30,
    rank="typo",
)
def pc_is_uc(f: Formula, c: Clause, choose: Chooser) -> bool:
    premise(derives_each_consequence(f))
    rest, _t = unit_propagation(f | units(negate(c)), choose, stop_at_conflict=True)
    return is_uc(f) and (EMPTY in rest or not implies(f, c))


@proof(pc_is_uc)
def _pc_is_uc(f: Formula, c: Clause, _t: Assignment) -> None:
    use(with_units, negate_twice, is_assignment)
    have(ends_a_run(_t, f | units(negate(c))), ends_a_run)
    consequences_make_uc(f)
    run_refutes(f, c, _t)
    if implies(f, c):
        uc_refutes(f, c)


@claim(
    "vlcek:pc-is-not-all-of-uc",
    "proved",
    "Section 2.3",
    "(a ∨ x₁ ∨ x₂ ∨ x₃) & (¬a ∨ x₁ ∨ x₂ ∨ x₄) is prime and UC, but not PC. Its one other prime "
    "implicate, x₁ ∨ x₂ ∨ x₃ ∨ x₄, has the empowering literals x₁ and x₂.",
)
def pc_is_not_all_of_uc() -> bool:
    a, c = 5, frozenset({1, 2, 3, 4})
    f = formula([a, 1, 2, 3], [-a, 1, 2, 4])
    rest, _ = unit_propagation(f | formula([-2], [-3], [-4]), conventional)
    return (
        prime_implicates(f) == f | {c}
        and is_uc(f)
        and not is_pc(f)
        and rest == formula([a, 1], [-a, 1])
        and empowering_literals(c, f) == {1, 2}
    )
