"""Algorithms 4 to 6 of Vlček's thesis, and what they cost."""

from collections.abc import Callable
from math import ceil

from hyperunit_proofs.claim import Measurement, claim
from hyperunit_proofs.claims.formulas import formula
from hyperunit_proofs.claims.vlcek.hierarchies.cases import each_formula
from hyperunit_proofs.language import premise, proof, use
from hyperunit_proofs.lemmas.vlcek.reduction import refuted_if_refutable
from hyperunit_proofs.lemmas.vlcek.unitprop import stable_is_reduced
from hyperunit_proofs.programs.vlcek.generalised import is_part_of
from hyperunit_proofs.programs.vlcek.hierarchies import ends_a_search
from hyperunit_reference.logic.clauses import (
    EMPTY,
    NO_CLAUSES,
    Assignment,
    Formula,
    is_assignment,
    is_model,
    propagate,
    units,
    variables,
)
from hyperunit_reference.logic.semantics import satisfiable
from hyperunit_reference.runtime.choosers import Chooser, conventional
from hyperunit_reference.runtime.run import running
from hyperunit_reference.vlcek.assignments import assignments, choosable
from hyperunit_reference.vlcek.families import example_9
from hyperunit_reference.vlcek.generalised import generalised_propagation, refutes
from hyperunit_reference.vlcek.lookahead.star import bounded_search, slur_star
from hyperunit_reference.vlcek.lookahead.tuples import slur_tuple

Solver = Callable[[Formula, int, Chooser], Assignment | None]


@claim(
    "vlcek:algorithm-4",
    "proved",
    "Algorithm 4",
    "For i ≥ 1 and every series of choices SLUR(i) ends. Unless it gives up, it returns a "
    "model of F, or reports rightly that F has none.",
    **each_formula(1, 2, cases=10),
)
def algorithm_4(f: Formula, i: int, choose: Chooser) -> bool:
    premise(i >= 1)
    v = slur_tuple(f, i, choose)
    return not satisfiable(f) if v is None else is_model(v, f)


@proof(algorithm_4, may_give_up=True)
def _algorithm_4() -> None:
    """The contract says it all."""


def _is_progress(t: Assignment, f: Formula, i: int) -> bool:
    enough = len(t) >= i or propagate(f, t) == NO_CLAUSES
    return is_assignment(t) and enough and not refutes(propagate(f, t), 1)


@claim(
    "vlcek:algorithm-5",
    "proved",
    "Algorithm 5",
    "Each run of test(F, i) rightly says that F has no model, or returns an assignment under which "
    "unit propagation finds no conflict, and which has i or more literals or satisfies F.",
    note="As printed, line 6 drops what line 1 assigned, lines 11 and 15 say t for v, and line 8 "
    "has no literal to pick once F is empty. Ours returns v in both of those cases.",
    slip="author",
    rank="wrong pseudocode",
    ours=True,
    **each_formula(0, 2, cases=20),
)
def algorithm_5(f: Formula, i: int, choose: Chooser) -> bool:
    premise(i >= 0)
    t = bounded_search(f, i, choose)
    return not satisfiable(f) if t is None else _is_progress(t, f, i)


@proof(algorithm_5)
def _algorithm_5(f: Formula, t: Assignment | None) -> None:
    use(_is_progress, ends_a_search, is_part_of, refutes, refuted_if_refutable)
    if t is not None:
        stable_is_reduced(f, t)


def _printed_test(f: Formula, k: int, choose: Chooser) -> Assignment | None:
    """Algorithm 5 line by line, with v for the undefined t."""
    f, v = generalised_propagation(f, 1, choose)
    if EMPTY in f:
        return None
    if k == 0:
        return EMPTY
    l = choose(choosable(f))
    for decision in (l, -l):
        if (t := _printed_test(f | units(frozenset({decision})), k - 1, choose)) is not None:
            return v | t
    return None


@claim(
    "vlcek:algorithm-5-as-printed",
    "refuted",
    "Algorithm 5",
    "The printed test(F, 1) assigns a variable of F = (x ∨ y).",
    note="Line 6 returns the empty assignment, so the last decision is lost.",
    correction="vlcek:algorithm-5",
    rank="wrong pseudocode",
)
def algorithm_5_as_printed() -> bool:
    """It returns the empty assignment."""
    f = formula([1, 2])
    t = _printed_test(f, 1, conventional)
    return t is not None and _is_progress(t, f, 1)


@claim(
    "vlcek:algorithm-5-output",
    "refuted",
    "Algorithm 5, Output",
    "test(F, i) answers unsatisfiable only if unit propagation refutes F under every assignment "
    "of i variables.",
    note="It tries only the variables that it picks. Its answer is still right: F has no model.",
    counterexample={"f": example_9(2) | formula([3, 4]), "i": 1, "choose": None},
    correction="vlcek:algorithm-5",
    rank="wrong step",
)
def algorithm_5_output(f: Formula, i: int, choose: Chooser) -> bool:
    """The description of the output promises too much."""
    premise(i >= 0 and bounded_search(f, i, choose) is None)
    return all(refutes(propagate(f, a), 1) for a in assignments(variables(f)) if len(a) == i)


@claim(
    "vlcek:algorithm-6",
    "proved",
    "Algorithm 6",
    "For i ≥ 1 and every series of choices SLUR*(i) ends. Unless it gives up, it returns "
    "a model of F, or reports rightly that F has none.",
    note="As printed, line 14 returns in the first round, F is never updated, and t does not "
    "start from the v of line 1. Ours applies each round's assignment and goes on.",
    slip="author",
    rank="wrong pseudocode",
    ours=True,
    **each_formula(1, 2, cases=10),
)
def algorithm_6(f: Formula, i: int, choose: Chooser) -> bool:
    premise(i >= 1)
    v = slur_star(f, i, choose)
    return not satisfiable(f) if v is None else is_model(v, f)


@proof(algorithm_6, may_give_up=True)
def _algorithm_6() -> None:
    """The contract says it all."""


def _printed_slur_star(f: Formula, i: int, choose: Chooser) -> Assignment | None:
    """Algorithm 6 line by line, with v for the undefined t, and with the corrected test."""
    f, t = generalised_propagation(f, 1, choose)
    if EMPTY in f:
        return None
    if f == NO_CLAUSES:
        return t
    more = bounded_search(f, i, choose)
    return None if more is None else t | more


@claim(
    "vlcek:algorithm-6-as-printed",
    "refuted",
    "Algorithm 6",
    "An assignment that the printed SLUR*(i) returns is a model.",
    note="Line 14 returns after one round, even with Algorithm 5 corrected.",
    counterexample={"f": formula([1, 2], [3, 4]), "i": 1, "choose": None},
    correction="vlcek:algorithm-6",
    rank="wrong pseudocode",
)
def algorithm_6_as_printed(f: Formula, i: int, choose: Chooser) -> bool:
    """It stops early."""
    premise(i >= 1)
    t = _printed_slur_star(f, i, choose)
    return t is None or is_model(t, f)


def decisions(solve: Solver, f: Formula, i: int) -> int:
    """How many values the conventional run tries."""
    with running(contracts=False) as run:
        solve(f, i, conventional)
    return run.stats["decisions"]


def last_branches(blocks: int, i: int) -> Formula:
    """Blocks of i + 1 variables. In each, all values of the first i but the last tried conflict."""
    block = [c for c in example_9(i + 1) if not c >= frozenset(range(1, i + 1))]
    shifts = range(0, blocks * (i + 1), i + 1)
    return formula(*([l + s if l > 0 else l - s for l in c] for s in shifts for c in block))


def _cost(solve: Solver) -> Measurement:
    sizes = [(i, blocks) for i in (1, 2, 3, 4) for blocks in (2, 4, 8)]
    rows = [(i, b * (i + 1), decisions(solve, last_branches(b, i), i)) for i, b in sizes]
    return Measurement(
        all(0 < count <= ceil(n / i) * 2 ** (i + 1) for i, n, count in rows),
        "decisions at (i, n): " + ", ".join(f"{count} at ({i}, {n})" for i, n, count in rows),
        len(rows),
    )


@claim(
    "vlcek:slur-tuple-time",
    "measured",
    "Section 4.1",
    "On n variables SLUR(i) makes at most ⌈n/i⌉·2^(i+1) decisions, each with at most one unit "
    "propagation.",
    note="With linear propagation that gives the thesis's O(n²·2^i), if its n is the length of F. "
    "In the paragraph before, n counts variables.",
    slip="author",
    rank="typo",
)
def slur_tuple_time() -> Measurement:
    """Polynomial for each i."""
    return _cost(slur_tuple)


@claim(
    "vlcek:slur-star-time",
    "measured",
    "Section 4.2",
    "On n variables SLUR*(i) makes at most ⌈n/i⌉·2^(i+1) decisions, each with one unit "
    "propagation.",
)
def slur_star_time() -> Measurement:
    """Polynomial for each i."""
    return _cost(slur_star)
