"""Section 3.2: MOAMD, CIER and Theorem 7."""

import hyperunit_proofs.programs.xu.solvers  # noqa: F401
from hyperunit_proofs.claim import claim
from hyperunit_proofs.claims.formulas import formula
from hyperunit_proofs.claims.xu.cases import small_k, without_short_clauses
from hyperunit_proofs.language import Clauses, have, premise, proof, some, use
from hyperunit_proofs.lemmas.propagation import PROPAGATE
from hyperunit_proofs.lemmas.sizes import size_of_a_singleton
from hyperunit_reference.logic.clauses import (
    EMPTY,
    NO_CLAUSES,
    Formula,
    Literal,
    is_model,
    negate,
    propagate,
    variables,
)
from hyperunit_reference.logic.semantics import satisfiable
from hyperunit_reference.mitchell.propagation import unit_literals
from hyperunit_reference.runtime.choosers import Chooser, conventional
from hyperunit_reference.xu.cier import cier
from hyperunit_reference.xu.er import er
from hyperunit_reference.xu.moamd import is_ranked, moamd, most_frequent, occurrences, queued_atoms
from hyperunit_reference.xu.rules import pure_literal_rule, single_literal_rule, tautology_rule


@claim(
    "xu:algorithm-moamd",
    "proved",
    "Algorithm MOAMD",
    "For k ≥ 0, our MOAMD lists k different atoms of S, or all if there are fewer, from the most "
    "frequent down, each with a sign that is at least as common as the other.",
    note="The printed loop stops after k − 1 literals, though CIER reads k. Nothing there bounds "
    "k, so line 3 can also run out of atoms.",
    ours=True,
    generate=small_k,
)
def algorithm_moamd(s: Clauses, k: int, choose: Chooser) -> bool:
    premise(k >= 0)
    ql = moamd(s, k, choose)
    mq = queued_atoms(ql)
    return (
        (len(ql) == k or (len(ql) < k and mq == variables(s)))
        and (mq <= variables(s) and len(mq) == len(ql))
        and is_ranked(s, ql)
        and all(occurrences(s, l) >= occurrences(s, -l) for l in ql)
    )


@claim(
    "xu:algorithm-moamd-as-printed",
    "refuted",
    "Algorithm MOAMD",
    "For 1 ≤ k ≤ m, MOAMD as printed fills QL[1] to QL[k], which line 13 of CIER reads.",
    note="Its counter starts at 1 and the loop needs i < k, so QL[k] is never set.",
    rank="wrong pseudocode",
    counterexample={"s": formula([1, 2], [-1, -2]), "k": 2},
    correction="xu:algorithm-moamd",
)
def moamd_as_printed(s: Formula, k: int) -> bool:
    premise(1 <= k <= len(variables(s)))
    ql: tuple[Literal, ...] = ()
    i = 1
    while i < k:
        l = min(most_frequent(s, variables(s) - queued_atoms(ql)))
        ql = (*ql, l if occurrences(s, l) > occurrences(s, -l) else -l)
        i += 1
    return len(ql) == k


@claim(
    "xu:algorithm-cier",
    "proved",
    "Algorithm CIER, repaired",
    "For any set of clauses X and k ≥ 0, our repaired CIER ends; what it "
    "returns is a model of X, and it returns none only if X is unsatisfiable.",
    note="We depart from the print twice. Line 14 starts each level from S, so that splits would "
    "not add up (xu:algorithm-cier-line-14); we start from the parent's set. Line 19 then ends "
    "the run at a pruned right child; we end only its parent.",
    ours=True,
    generate=small_k,
)
def algorithm_cier(x: Clauses, k: int, choose: Chooser) -> bool:
    premise(k >= 0)
    z = cier(x, k, choose)
    return (z is None or is_model(z, x)) and (z is not None or not satisfiable(x))


def _printed_tree(s: Formula, ql: tuple[Literal, ...]) -> bool | None:
    """Lines 9–23 below one node: the answer that ends the run, or None to go on."""
    if not ql:
        return True if er(s, conventional) is not None else None
    for l in (ql[0], -ql[0]):
        child = propagate(s, frozenset({l}))
        if child == NO_CLAUSES:
            return True
        if EMPTY in child:
            if l != ql[0]:
                return False
        elif (answer := _printed_tree(child, ql[1:])) is not None:
            return answer
    return None


@claim(
    "xu:algorithm-cier-as-printed",
    "refuted",
    "Algorithm CIER, lines 17–19, and so Theorem 7",
    "CIER decides X when lines 17–19 are taken as printed, QL has k literals, and line 14 starts "
    "from the parent's set.",
    note="A pruned node with no right brother ends the run as unsatisfiable, though an ancestor's "
    "right brother is still to be tried. Here both children of ¬1 are pruned, and {1, 2, 3} is a "
    "model. This needs line 14 read as the tree of line 9 requires: with S taken literally there, "
    "nothing is ever pruned (xu:algorithm-cier-line-14).",
    rank="wrong pseudocode",
    counterexample={"x": formula([-3, -1, 2], [-2, 1], [-1, 3], [1, 2]), "k": 2},
    correction="xu:algorithm-cier",
)
def cier_as_printed(x: Formula, k: int) -> bool:
    s = single_literal_rule(tautology_rule(x), conventional).s
    if EMPTY in s:
        return not satisfiable(x)
    s = pure_literal_rule(s, conventional).s
    if s == NO_CLAUSES:
        return satisfiable(x)
    premise(1 <= k <= len(variables(s)))
    return bool(_printed_tree(s, moamd(s, k, conventional))) == satisfiable(x)


@claim(
    "xu:algorithm-cier-line-14",
    "proved",
    "Algorithm CIER, line 14",
    "If S has no empty clause and no unit clause, then no S[L] has the empty clause.",
    note="Lines 3–6 leave such an S, and no later line changes it. So if line 14 is to start from "
    "S at every level, line 17 never prunes, and ER gets S with just one atom set. The parent's "
    "set must be meant, and it has to be restored on the way back.",
    slip="author",
    rank="wrong pseudocode",
    generate=without_short_clauses,
)
def one_literal_prunes_nothing(s: Formula, l: Literal) -> bool:
    premise(EMPTY not in s and unit_literals(s) == EMPTY)
    return EMPTY not in propagate(s, frozenset({l}))


@proof(one_literal_prunes_nothing)
def _one_literal_prunes_nothing(s: Formula, l: Literal) -> None:
    if EMPTY in propagate(s, frozenset({l})):
        use(PROPAGATE, negate, size_of_a_singleton)
        c = some(c for c in s if c - negate(frozenset({l})) == EMPTY)
        have(c != EMPTY and c <= {-l})
        have(c == {-l})
        have(-l in unit_literals(s), unit_literals)


@claim(
    "xu:theorem-7",
    "proved",
    "Theorem 7, for the repaired CIER",
    "For any set of clauses X and k ≥ 0, our repaired CIER ends, and "
    "answers 'satisfiable' exactly when X is.",
    note="For the printed listing the theorem fails (xu:algorithm-cier-as-printed). The paper's "
    "proof has every leaf judged before the answer 'unsatisfiable', and so describes the "
    "algorithm as we repaired it (xu:algorithm-cier).",
    ours=True,
    generate=small_k,
)
def theorem_7(x: Clauses, k: int, choose: Chooser) -> bool:
    premise(k >= 0)
    z = cier(x, k, choose)
    return (z is not None) == satisfiable(x)
