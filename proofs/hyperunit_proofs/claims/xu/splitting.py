"""Section 3.1: Theorem 6, SpR and CIER*."""

import hyperunit_proofs.programs.xu.solvers  # noqa: F401
from hyperunit_proofs.claim import claim
from hyperunit_proofs.claims.formulas import formula
from hyperunit_proofs.claims.xu.cases import small_k
from hyperunit_proofs.language import premise, proof, use
from hyperunit_proofs.lemmas.propagation import fewer_variables, propagate_keeps_formulas
from hyperunit_proofs.lemmas.xu.parts import occurring, one_literal
from hyperunit_proofs.lemmas.xu.trees import are_apart, leave_no_gap
from hyperunit_reference.logic.clauses import (
    EMPTY,
    Formula,
    is_formula,
    is_model,
    literals,
    variables,
)
from hyperunit_reference.logic.semantics import satisfiable
from hyperunit_reference.runtime.choosers import Chooser, every_run
from hyperunit_reference.runtime.contracts import contracted, decreases, ensure, recursion, require
from hyperunit_reference.xu.cier import cier_star
from hyperunit_reference.xu.rules import covers, has_size, is_part, split, splitting_rule


@contracted("Xu, Theorem 6")
def some_leaf_is_satisfiable(s: Formula, choose: Chooser) -> bool:
    """Grow any tree of splits: at each node the chooser picks a literal, and whether to stop."""
    require("S is a formula", lambda: is_formula(s))
    ensure("Theorem 6", lambda z: z == satisfiable(s))
    recursion(decreases("|V{S}|", lambda: len(variables(s))))
    if literals(s) == EMPTY:
        return satisfiable(s)
    l = choose(literals(s))
    if choose(frozenset({l, -l})) != l:
        return satisfiable(s)
    s1, s2 = split(s, l)
    left = some_leaf_is_satisfiable(s1, choose)
    right = some_leaf_is_satisfiable(s2, choose)
    return left or right


@proof(some_leaf_is_satisfiable)
def _some_leaf_is_satisfiable() -> None:
    use(propagate_keeps_formulas, one_literal, occurring, fewer_variables)


@claim(
    "xu:theorem-6",
    "proved",
    "Theorem 6",
    "Split an S without tautologies into a tree of any shape, each node on one of its own "
    "literals. S is satisfiable exactly when some leaf is.",
    note="As in CIER, tautologies have gone first (Theorem 2).",
)
def theorem_6(s: Formula, choose: Chooser) -> bool:
    return some_leaf_is_satisfiable(s, choose) == satisfiable(s)


@claim(
    "xu:algorithm-spr",
    "proved",
    "Algorithm SpR",
    "For k ≥ 1 and an X without tautologies, our SpR ends with parts X[I], of which one is "
    "satisfiable exactly when X is. Any two of the I clash, and each assignment to all the atoms "
    "of X extends one. There are k parts, or fewer if one of them has no literal.",
    note="Line 5 takes a literal from a set that may have none; we move that set to the tail "
    "whole. The text after CIER* calls k the number of splits, but k parts take k − 1.",
    ours=True,
    generate=small_k,
)
def algorithm_spr(x: Formula, k: int, choose: Chooser) -> bool:
    premise(k >= 1)
    q = splitting_rule(x, k, choose)
    are_splits = all(is_part(p, x) for p in q) and are_apart(q) and leave_no_gap(q, variables(x))
    return are_splits and covers(q, x) and has_size(q, k)


def _printed_spr(x: Formula, k: int, choose: Chooser) -> list[Formula] | None:
    """None if line 5 has nothing to select."""
    q = [x]
    for _ in range(1, k):
        s = q.pop(0)
        if not literals(s):
            return None
        l = choose(literals(s))
        c1 = frozenset(c - {l} for c in s if l in c)
        c2 = frozenset(c - {-l} for c in s if -l in c)
        c3 = frozenset(c for c in s if c.isdisjoint({l, -l}))
        q += [c1 | c3, c2 | c3]
    return q


@claim(
    "xu:algorithm-spr-as-printed",
    "refuted",
    "Algorithm SpR",
    "For 1 ≤ k ≤ 2^m, some series of choices lets SpR as printed end with k sets.",
    note="With one clause of two literals and k = 4, the third round takes the empty set from the "
    "queue, whichever literals were selected, and line 5 has none to select.",
    rank="edge case",
    counterexample={"x": formula([1, 2]), "k": 4},
    correction="xu:algorithm-spr",
)
def spr_as_printed(x: Formula, k: int) -> bool:
    premise(1 <= k <= 2 ** len(variables(x)))
    return any(q is not None and len(q) == k for q in every_run(lambda c: _printed_spr(x, k, c)))


@claim(
    "xu:algorithm-cier-star",
    "proved",
    "Algorithm CIER*",
    "For k ≥ 1 and an X without tautologies, CIER* ends with a model if "
    "X has one and with none otherwise.",
    note="It runs our SpR (xu:algorithm-spr).",
    ours=True,
    generate=small_k,
)
def algorithm_cier_star(x: Formula, k: int, choose: Chooser) -> bool:
    premise(k >= 1)
    z = cier_star(x, k, choose)
    return (z is not None) == satisfiable(x) and (z is None or is_model(z, x))
