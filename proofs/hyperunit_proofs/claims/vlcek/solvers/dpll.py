"""Chapter 2 up to Example 14: unit resolution and DPLL."""

from typing import Final

import hyperunit_proofs.programs.solvers.dpll  # noqa: F401
from hyperunit_proofs.claim import claim
from hyperunit_proofs.claims.formulas import formula
from hyperunit_reference.logic.clauses import (
    EMPTY,
    NO_CLAUSES,
    Assignment,
    Formula,
    Literal,
    is_model,
    units,
    variables,
)
from hyperunit_reference.logic.semantics import satisfiable
from hyperunit_reference.mitchell.propagation import unit_propagation
from hyperunit_reference.runtime.choosers import Chooser, conventional
from hyperunit_reference.vlcek.solvers.dpll import dpll

EXAMPLE_14: Final = formula(
    [-1, 6, 7], [6, -7], [-6, 7], [-6, -7], [2, 4, 5], [-2, 3, 4], [-2, -4], [-3, -5], [4, 5]
)


@claim(
    "vlcek:unit-propagation-is-linear",
    "cited",
    "Chapter 2, before Section 2.1",
    "Unit propagation can be done in time linear in the length of F.",
    note="The steps are counted for Horn formulas only.",
)
def unit_propagation_is_linear() -> str:
    return "mitchell:proposition-5"


@claim(
    "vlcek:algorithm-2",
    "proved",
    "Algorithm 2",
    "Our `dpll` ends for all choices. It returns a model of F if there is one, and None otherwise.",
    note="The printed algorithm has no test for the empty clause (vlcek:algorithm-2-as-printed), "
    "and returns nothing after a branch that succeeds. Ours has the test and returns the "
    "assignment.",
    ours=True,
)
def algorithm_2(f: Formula, choose: Chooser) -> bool:
    z = dpll(f, choose)
    return not satisfiable(f) if z is None else is_model(z, f)


class _NoVariableLeft(Exception):
    """The printed algorithm is to pick a variable from a formula that has none."""


def _printed_dpll(x: Formula) -> Assignment | None:
    """Algorithm 2, granted that it returns t after a branch that succeeds."""
    f, t = unit_propagation(x, conventional)
    if f == NO_CLAUSES:
        return t
    if not variables(f):
        raise _NoVariableLeft
    v = conventional(variables(f))
    for l in (v, -v):
        if (found := _printed_dpll(f | {frozenset({l})})) is not None:
            return t | found
    return None


@claim(
    "vlcek:algorithm-2-as-printed",
    "refuted",
    "Algorithm 2",
    "With no test for the empty clause, DPLL returns a model of F or finds that there is none.",
    note="A conflict leaves {⊥}, which is not empty and has no variable to pick, so no call ever "
    "answers that its formula is unsatisfiable.",
    rank="wrong pseudocode",
    counterexample={"f": formula([1], [-1])},
    correction="vlcek:algorithm-2",
)
def algorithm_2_as_printed(f: Formula) -> bool:
    try:
        z = _printed_dpll(f)
    except _NoVariableLeft:
        return False
    return not satisfiable(f) if z is None else is_model(z, f)


def _after(*decisions: Literal) -> Formula:
    return unit_propagation(EXAMPLE_14 | units(frozenset(decisions)), conventional)[0]


@claim(
    "vlcek:example-14",
    "proved",
    "Example 14",
    "The decisions leave the formulas and the conflicts that the steps give, and DPLL returns the "
    "model in which x₃ and x₄ alone are true.",
    note="The text after it cites step 6 for a remark that is in step 7.",
    slip="author",
    rank="typo",
)
def example_14() -> bool:
    three = formula([6, -7], [-6, 7], [-6, -7])
    four = three | formula([6, 7])
    others = formula([2, 4, 5], [-2, 3, 4], [-2, -4], [-3, -5], [4, 5])
    conflicts = [(1, 2), (1, -2, 3, 6), (1, -2, 3, -6), (-1, 2), (-1, -2, 3, 6)]
    return (
        _after(1) == four | others
        and _after(1, -2) == four | formula([4, 5], [-3, -5])
        and _after(1, -2, 3) == four
        and not satisfiable(four)
        and _after(-1) == three | others
        and all(EMPTY in _after(*decisions) for decisions in conflicts)
        and dpll(EXAMPLE_14, conventional) == frozenset({-1, -2, 3, 4, -5, -6, -7})
    )
