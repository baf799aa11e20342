"""The classes of Chapter 4, as `lookahead.classes` defines them, and the runs of the solvers."""

from collections.abc import Callable
from functools import partial
from typing import Final

from hyperunit_proofs.claim import claim
from hyperunit_proofs.claims.vlcek.hierarchies.cases import each_formula
from hyperunit_proofs.language import premise, proof
from hyperunit_reference.logic.clauses import Assignment, Formula, is_model
from hyperunit_reference.logic.semantics import satisfiable
from hyperunit_reference.runtime.choosers import Chooser, every_run
from hyperunit_reference.runtime.giving_up import GiveUp
from hyperunit_reference.vlcek.lookahead.classes import in_nested, in_star, in_tuple
from hyperunit_reference.vlcek.lookahead.nested import slur_nested
from hyperunit_reference.vlcek.lookahead.star import slur_star
from hyperunit_reference.vlcek.lookahead.tuples import slur_tuple

_CONVERSE: Final = "That some run gives up on any other formula is vlcek:hierarchy-runs."


@claim(
    "vlcek:definition-37",
    "proved",
    "Definition 37",
    "For i ≥ 1 and F in SLUR(i), no run of its algorithm gives up. Each returns a model "
    "of F, or reports rightly that F has none.",
    note=_CONVERSE,
    **each_formula(1, 2, cases=10),
)
def definition_37(f: Formula, i: int, choose: Chooser) -> bool:
    premise(i >= 1 and in_tuple(f, i))
    v = slur_tuple(f, i, choose)
    return not satisfiable(f) if v is None else is_model(v, f)


@claim(
    "vlcek:definition-41",
    "proved",
    "Definition 41",
    "For i ≥ 1 and F in SLUR*(i), no run of its algorithm gives up. Each returns a model "
    "of F, or reports rightly that F has none.",
    note=_CONVERSE,
    **each_formula(1, 2, cases=10),
)
def definition_41(f: Formula, i: int, choose: Chooser) -> bool:
    premise(i >= 1 and in_star(f, i))
    v = slur_star(f, i, choose)
    return not satisfiable(f) if v is None else is_model(v, f)


@claim(
    "vlcek:definition-54",
    "proved",
    "Definition 54",
    "For i ≥ 0 and F in SLUR_i, no run of its algorithm gives up. Each returns a model of "
    "F, or reports rightly that F has none.",
    note=_CONVERSE,
    **each_formula(0, 2, cases=10),
)
def definition_54(f: Formula, i: int, choose: Chooser) -> bool:
    premise(i >= 0 and in_nested(f, i))
    v = slur_nested(f, i, choose)
    return not satisfiable(f) if v is None else is_model(v, f)


@claim(
    "vlcek:slur-nested",
    "proved",
    "Definition 54",
    "For i ≥ 0 and every series of choices, Algorithm 3 with r_i ends. Unless it gives up, it "
    "returns a model of F, or reports rightly that F has none.",
    **each_formula(0, 2, cases=10),
)
def slur_nested_is_right(f: Formula, i: int, choose: Chooser) -> bool:
    premise(i >= 0)
    v = slur_nested(f, i, choose)
    return not satisfiable(f) if v is None else is_model(v, f)


@proof(slur_nested_is_right, may_give_up=True)
def _slur_nested_is_right() -> None:
    """The contract says it all."""


def outcomes(solve: Callable[[Chooser], Assignment | None]) -> set[str]:
    """The ways in which the runs of a solver end."""

    def outcome(choose: Chooser) -> str:
        try:
            return "no model" if solve(choose) is None else "model"
        except GiveUp:
            return "gives up"

    return set(every_run(outcome))


@claim(
    "vlcek:hierarchy-runs",
    "bounded",
    "Definitions 37, 41 and 54",
    "For i ≥ 1, and for each of SLUR(i), SLUR*(i) and SLUR_i: some run gives up exactly if F is "
    "outside the class, and some run finds a model exactly if F has one.",
    note="The verifier proves what holds for every series of choices, and cannot say that there "
    "is one. So this half of the link between the classes and the solvers is only run.",
    **each_formula(1, 2, cases=5),
)
def hierarchy_runs(f: Formula, i: int) -> bool:
    premise(i >= 1)
    for solve, is_member in (
        (slur_tuple, in_tuple),
        (slur_star, in_star),
        (slur_nested, in_nested),
    ):
        found = outcomes(partial(solve, f, i))
        if ("gives up" in found, "model" in found) != (not is_member(f, i), satisfiable(f)):
            return False
    return True
