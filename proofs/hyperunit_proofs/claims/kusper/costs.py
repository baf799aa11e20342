"""Theorems 5.3 and 9.3, and the steps of their proofs."""

from collections.abc import Iterator
from random import Random
from typing import Final

import hyperunit_proofs.programs.kusper.general_unicorn
import hyperunit_proofs.programs.kusper.unicorn  # noqa: F401
from hyperunit_proofs.claim import Arguments, Measurement, claim
from hyperunit_proofs.claims.formulas import as_formula
from hyperunit_proofs.claims.kusper.cases import a_resolution_free_formula
from hyperunit_proofs.claims.kusper.counting import (
    clause_visits,
    literals_read,
    occurrences_met,
    propagations,
)
from hyperunit_proofs.language import before, induction, lemma, premise, proof, reveal
from hyperunit_proofs.lemmas.kusper.all_n_clauses import shape_of_cc
from hyperunit_proofs.lemmas.kusper.costs.accounts import is_affordable
from hyperunit_proofs.lemmas.kusper.costs.literals import most_literals
from hyperunit_proofs.lemmas.kusper.costs.propagations import (
    always_cc,
    fits,
    is_cc,
    left,
    what_a_level_leaves,
)
from hyperunit_proofs.lemmas.kusper.levels import resolvents_vanish
from hyperunit_proofs.lemmas.propagation import propagate_nothing
from hyperunit_reference import families
from hyperunit_reference.kusper.general import general_unicorn
from hyperunit_reference.kusper.invariants import Level, is_open
from hyperunit_reference.kusper.n_clauses import n_clauses
from hyperunit_reference.kusper.unicorn import unicorn
from hyperunit_reference.kusper.vocabulary import lucky_negation, resolution_free
from hyperunit_reference.logic.clauses import (
    EMPTY,
    NO_CLAUSES,
    Assignment,
    Clause,
    Formula,
    Variables,
    length,
    negate,
    propagate,
    resolvent,
    units,
    variables,
)
from hyperunit_reference.runtime.choosers import Chooser
from hyperunit_reference.runtime.run import counted

_SIZES: Final = (16, 32, 64, 128)
_SEEDS: Final = range(3)


def _units(n: int) -> Formula:
    return units(frozenset(range(1, n + 1)))


def _resolution_free_formulas(n: int) -> Iterator[Formula]:
    yield _units(n)
    for seed in _SEEDS:
        yield as_formula(families.resolution_free(n, 2 * n, 5, Random(seed)))


def _cc(n: int) -> Formula:
    return n_clauses(frozenset(range(1, n + 1)))


def _few_variables(rng: Random) -> Arguments:
    return {"v": frozenset(rng.sample(range(1, 9), rng.randint(0, 5)))}


def _a_first_level(rng: Random) -> Arguments:
    v = frozenset(range(1, rng.randint(2, 6)))
    b = frozenset(rng.choice((l, -l)) for l in rng.sample(sorted(v), rng.randint(1, len(v))))
    sub_model = lucky_negation(b, rng.choice(sorted(b)))
    return {"v": v, "s": n_clauses(v) | {b}, "b": b, "a": sub_model}


def _figures(name: str, ratios: dict[int, list[float]]) -> str:
    return f"largest {name}: " + ", ".join(f"{max(r):.2f} at n = {n}" for n, r in ratios.items())


@claim(
    "kusper:theorem-5.3",
    "proved",
    "Theorem 5.3",
    "If each propagated literal visits each clause that is left, Unicorn-SAT makes at most nm "
    "visits, on a resolution-free formula with n variables and m clauses, none of them empty.",
    note="The theorem equates O(nm) with linear in |S|. On n unit clauses, nm = |S|². The "
    "algorithm can be made linear, but that takes occurrence lists and a queue of clauses by "
    "length, which the proof does not have. See kusper:theorem-5.3-linear.",
    slip="author",
    rank="wrong step",
    generate=a_resolution_free_formula,
)
def theorem_5_3(s: Formula, choose: Chooser) -> bool:
    premise(resolution_free(s) and EMPTY not in s)
    start = counted("clause visits")
    unicorn(s, choose)
    return counted("clause visits") - start <= len(s) * len(variables(s))


@claim(
    "kusper:theorem-5.3-linear",
    "measured",
    "Theorem 5.3, its last words",
    "On unit clauses the proof's visits exceed |S|²/2. Propagation that meets only the "
    "occurrences of its own variables meets at most |S|, there and on random inputs.",
    note="This prices the propagations alone, and not the choice of a minimal clause.",
)
def theorem_5_3_linear() -> Measurement:
    ratios = {
        n: [
            occurrences_met(propagations(unicorn, s)) / length(s)
            for s in _resolution_free_formulas(n)
        ]
        for n in _SIZES
    }
    each = [ratio for row in ratios.values() for ratio in row]
    visits = {n: clause_visits(propagations(unicorn, _units(n))) for n in _SIZES}
    return Measurement(
        0 < max(each) <= 1 and all(2 * count > n * n for n, count in visits.items()),
        f"{_figures('occurrences / |S|', ratios)}; visits on n units: {list(visits.values())}",
        len(each),
    )


@claim(
    "kusper:theorem-5.3-sum",
    "refuted",
    "The proof of Theorem 5.3",
    "The sizes of the sub-models of Unicorn-SAT add up to the number of variables.",
    note="A variable also goes when its last clause is satisfied. On {{1}, {1, 2}} the only "
    "sub-model is {1}. The proof needs only ≤, so the theorem is not harmed.",
    rank="wrong step",
    counterexample={"s": as_formula([[1], [1, 2]]), "choose": None},
    correction="kusper:theorem-5.3-sum-corrected",
)
def theorem_5_3_sum(s: Formula, choose: Chooser) -> bool:
    premise(resolution_free(s) and EMPTY not in s)
    return sum(len(i) for _, i in propagations(unicorn, s, choose)) == len(variables(s))


@claim(
    "kusper:theorem-5.3-sum-corrected",
    "proved",
    "The proof of Theorem 5.3",
    "The sizes of the sub-models of Unicorn-SAT add up to at most the number of variables.",
    ours=True,
    generate=a_resolution_free_formula,
)
def theorem_5_3_sum_corrected(s: Formula, choose: Chooser) -> bool:
    premise(resolution_free(s) and EMPTY not in s)
    start = counted("literals propagated")
    unicorn(s, choose)
    return counted("literals propagated") - start <= len(variables(s))


@claim(
    "kusper:theorem-9.3",
    "measured",
    "Theorem 9.3",
    "The propagations of General Unicorn-SAT read at most 2·m·2ⁿ literals, on CC and on random "
    "3-CNF with 5n clauses.",
    note="The theorem states O(m·2ⁿ), but its proof ends at O(mn·2ⁿ). The counts agree with the "
    "stated bound: most propagations are deep in the search, where few variables are left. "
    "kusper:theorem-9.3-literals closes the gap.",
    slip="author",
    rank="wrong step",
)
def theorem_9_3() -> Measurement:
    ratios = {
        n: [
            literals_read(propagations(general_unicorn, s)) / (len(s) * 2 ** len(variables(s)))
            for s in (
                _cc(n),
                *(as_formula(families.random_k_cnf(n, 5 * n, 3, Random(k))) for k in _SEEDS),
            )
        ]
        for n in range(3, 10)
    }
    each = [ratio for row in ratios.values() for ratio in row]
    return Measurement(0 < max(each) <= 2, _figures("literals / m·2ⁿ", ratios), len(each))


@claim(
    "kusper:theorem-9.3-literals",
    "proved",
    "Theorem 9.3",
    "For every choice, the sub-models of General Unicorn-SAT have at most 2ⁿ⁺¹ - n - 2 literals in "
    "all, on a formula with n variables.",
    note="At the paper's price of O(m) for each literal, this gives the stated O(m·2ⁿ). The "
    "paper's proof allows n literals for each propagation.",
    ours=True,
)
def theorem_9_3_literals(s: Formula, choose: Chooser) -> bool:
    n, start = len(variables(s)), counted("literals propagated")
    general_unicorn(s, choose)
    return bool(counted("literals propagated") - start <= 2 ** (n + 1) - n - 2)


@proof(theorem_9_3_literals)
def _theorem_9_3_literals() -> None:
    reveal(is_affordable, most_literals)


@claim(
    "kusper:theorem-9.3-worst-case",
    "refuted",
    "The proof of Theorem 9.3",
    "No formula over V costs more than CC, in visits to clauses or else in literals read.",
    note="The proof takes CC for the worst case because time depends on the number of literals. "
    "But CC is not the longest formula. With four variables, CC together with all 3-clauses takes "
    "369 visits to CC's 256, and reads 606 literals to its 389. What CC does maximise is the "
    "number of propagations, and that is all that the bound needs.",
    rank="wrong step",
    counterexample={
        "s": _cc(4) | {c - {l} for c in _cc(4) for l in c},
        "v": frozenset({1, 2, 3, 4}),
        "choose": None,
    },
    correction="kusper:theorem-9.3-worst-case-corrected",
)
def theorem_9_3_worst_case(s: Formula, v: Variables, choose: Chooser) -> bool:
    premise(s != NO_CLAUSES and variables(s) <= v)
    own, worst = (propagations(general_unicorn, x, choose) for x in (s, n_clauses(v)))
    return clause_visits(own) <= clause_visits(worst) or literals_read(own) <= literals_read(worst)


@claim(
    "kusper:theorem-9.3-worst-case-corrected",
    "proved",
    "The proof of Theorem 9.3",
    "For every choice, General Unicorn-SAT makes at most 2ⁿ - 1 propagations on a formula with n "
    "variables.",
    ours=True,
)
def theorem_9_3_worst_case_corrected(s: Formula, choose: Chooser) -> bool:
    start = counted("propagations")
    general_unicorn(s, choose)
    return bool(counted("propagations") - start <= 2 ** len(variables(s)) - 1)


@proof(theorem_9_3_worst_case_corrected)
def _theorem_9_3_worst_case_corrected() -> None:
    reveal(is_affordable, fits)


@claim(
    "kusper:theorem-9.3-witness",
    "proved",
    "The proof of Theorem 9.3",
    "On CC, and for every choice, General Unicorn-SAT makes 2ⁿ - 1 propagations.",
    generate=_few_variables,
    cases=20,
)
def theorem_9_3_witness(v: Variables, choose: Chooser) -> bool:
    start = counted("propagations")
    general_unicorn(n_clauses(v), choose)
    return bool(counted("propagations") - start == 2 ** len(v) - 1)


@proof(theorem_9_3_witness)
def _theorem_9_3_witness(v: Variables) -> None:
    reveal(is_affordable, fits, is_cc)
    with before("start ="):
        shape_of_cc(v)


@claim(
    "kusper:theorem-9.3-order",
    "proved",
    "The proof of Theorem 9.3",
    "On the first level of CC, each clause starts with n literals, and a backtrack deletes one. "
    "While B is tried, its sub-model leaves the CC of n - |B| variables: i - 1 of them at the i-th "
    "attempt.",
    note="The proof has the i-th deletion refute the CC of n - i variables. The order is the "
    "reverse, since the first sub-model assigns every variable; the sum is the same. It also "
    "cites a Lemma 3.7 for Lemma 8.7. The premise is what Inv1 says of each open level "
    "(kusper:algorithm-9.1).",
    slip="author",
    rank="wrong step",
    generate=_a_first_level,
)
def theorem_9_3_order(v: Variables, s: Formula, b: Clause, a: Assignment) -> bool:
    cc = n_clauses(v)
    premise(is_open(cc, Level(EMPTY, s, b, a)))
    rest = propagate(s, a)
    return (
        all(len(c) == len(v) for c in cc)
        and len(resolvent(b, negate(a))) == len(b) - 1
        and rest == n_clauses(variables(rest))
        and len(variables(rest)) == len(v) - len(b)
    )


@proof(theorem_9_3_order)
def _theorem_9_3_order(v: Variables, s: Formula, b: Clause, a: Assignment, cc: Formula) -> None:
    reveal(is_cc, left)
    with before("return"):
        shape_of_cc(v)
        what_a_level_leaves(cc, Level(EMPTY, s, b, a))
    propagate_nothing(cc)
    resolvents_vanish(cc, Level(EMPTY, s, b, a))
    always_cc(cc, EMPTY | a)


@lemma
def partial_sum(k: int, j: int) -> bool:
    """The first j terms of Formula (1)."""
    premise(0 <= j <= k)
    total: int = sum(2 ** max(k + 1 - i, 0) - 1 for i in range(1, j + 1))
    return bool(total == 2 ** (k + 1) - 2 ** (k + 1 - j) - j)


@proof(partial_sum)
def _partial_sum(k: int, j: int) -> None:
    induction(j)
    if j > 0:
        partial_sum(k, j - 1)


@claim(
    "kusper:formula-1",
    "proved",
    "Formula (1), in the proof of Theorem 9.3",
    "For n ≥ 1 and k = n - 1: n plus the sum of (2ⁿ⁻ⁱ - 1) for i = 1…k is 2ⁿ - 1, and is the "
    "number of propagations on CC.",
    note="The -1 belongs to each term, as the text before the formula shows. Taken once, outside "
    "the sum, it would give k - 1 too many.",
    generate=_few_variables,
    cases=20,
)
def formula_1(v: Variables, choose: Chooser) -> bool:
    premise(len(v) >= 1)
    k, start = len(v) - 1, counted("propagations")
    general_unicorn(n_clauses(v), choose)
    total: int = sum(2 ** (k + 1 - i) - 1 for i in range(1, k + 1)) + k + 1
    return bool(total == 2 ** len(v) - 1 == counted("propagations") - start)


@proof(formula_1)
def _formula_1(v: Variables, k: int) -> None:
    reveal(is_affordable, fits, is_cc)
    with before("general_unicorn("):
        shape_of_cc(v)
    partial_sum(k, k)
