"""Xu's IER, CIER* and CIER meet their contracts."""

import hyperunit_proofs.programs.xu.er
import hyperunit_proofs.programs.xu.moamd
import hyperunit_proofs.programs.xu.rules  # noqa: F401
from hyperunit_proofs.language import Literals, after, at, have, proof, reveal, use
from hyperunit_proofs.lemmas.models import joined, meets_each_clause, plain_cases
from hyperunit_proofs.lemmas.propagation import LITERALWISE, negate_twice, propagate_keeps_formulas
from hyperunit_proofs.lemmas.pure import completed
from hyperunit_proofs.lemmas.xu.parts import model_of_a_branch, model_of_a_part, part_is_a_formula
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
from hyperunit_reference.xu.cier import cier, cier_star, search
from hyperunit_reference.xu.er import guessed_clause, ier
from hyperunit_reference.xu.rules import Part, covers


@proof(guessed_clause)
def _guessed_clause(free: Literals, rounds_free: Literals) -> None:
    reveal(LITERALWISE, variables)
    with at("|free|", "termination"):
        have(free <= rounds_free and free != rounds_free)


@proof(ier)
def _ier() -> None:
    use(is_assignment, negate_twice, propagate_keeps_formulas, joined)


@proof(cier_star)
def _cier_star(q: tuple[Part, ...], parts_q: tuple[Part, ...]) -> None:
    use(covers, part_is_a_formula, model_of_a_part)
    with after("q = q[1:]"):
        for j in range(len(parts_q)):
            have(j == 0 or parts_q[j] == q[j - 1])


@proof(search)
def _search(s: Formula, l: Literal) -> None:
    use(plain_cases, propagate_keeps_formulas, model_of_a_branch)
    have(is_model(EMPTY, NO_CLAUSES), meets_each_clause, LITERALWISE)
    have(atoms(EMPTY) == EMPTY, atoms)
    with after("s1, s2 = split("):
        have(abs(-l) == abs(l))


@proof(cier)
def _cier(x: Formula, s: Formula, forced: Part, pure: Part, z: Assignment, i: Assignment) -> None:
    use(plain_cases, part_is_a_formula)
    with after("i = forced.i"):
        model_of_a_part(z, pure, forced.s)
        model_of_a_part(pure.i | z, forced, s)
        have(i == forced.i | (pure.i | z))
        completed(i, s, x)
