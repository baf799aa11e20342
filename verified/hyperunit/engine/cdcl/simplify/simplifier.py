"""One round of simplification: equivalences, subsumption, and then elimination."""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i32, i64

from hyperunit.engine.cdcl.budget import Budget
from hyperunit.engine.cdcl.lemmas import Lemmas
from hyperunit.engine.cdcl.simplify.congruence import Congruence
from hyperunit.engine.cdcl.simplify.cycles import Cycles
from hyperunit.engine.cdcl.simplify.eliminated import Eliminated
from hyperunit.engine.cdcl.simplify.elimination import Elimination
from hyperunit.engine.cdcl.simplify.formula import Formula
from hyperunit.engine.cdcl.simplify.subsumption import Subsumption
from hyperunit.engine.state.propagator import Propagator
from hyperunit_reference.runtime.run import tally

_LEAST_EFFORT: Final = 100_000
_STEPS_PER_WORD: Final = 20


@final
class Simplifier:
    """It keeps the eliminated variables from round to round."""

    def __init__(self, propagator: Propagator, lemmas: Lemmas, budget: Budget) -> None:
        self.eliminated = Eliminated(propagator.problem.variables)
        self._propagator, self._lemmas, self._budget = propagator, lemmas, budget

    def simplify(self, eliminates: bool, effort: i64) -> i64:
        """At the fixpoint of level 0. The store must then be collected, and the watches rebuilt.

        Each pass gets this effort beyond a few steps for each word. Returns the steps taken.
        """
        propagator = self._propagator
        cycles = Cycles(propagator, self._lemmas)
        cycles.find()
        formula = Formula(propagator, self._lemmas, self.eliminated, self._budget)
        for place in range(i64(0), i64(len(cycles.shortcuts)), 3):
            a, b = cycles.shortcuts[place], cycles.shortcuts[place + 1]
            formula.add(vec[i32]([a] if a == b else [a, b]), cycles.shortcuts[place + 2])
        formula.settle()
        effort += _LEAST_EFFORT + _STEPS_PER_WORD * formula.words
        formula.allow(effort)
        congruence = Congruence(formula)
        congruence.run()
        _count("equivalent literals", congruence.substituted)
        _count("congruent gates", congruence.congruent)
        if eliminates:
            self._eliminate(formula, effort)
        formula.finish()
        if formula.refuted:
            propagator.root_conflict = propagator.store.add(vec[i32](), 0, 0)
        return formula.steps()

    def _eliminate(self, formula: Formula, effort: i64) -> None:
        subsumption = Subsumption(formula)
        formula.allow(effort)
        subsumption.catch_up()
        elimination = Elimination(formula, subsumption)
        formula.allow(effort)
        elimination.run()
        _count("subsumed clauses", subsumption.subsumed)
        _count("strengthened clauses", subsumption.strengthened)
        _count("eliminated variables", elimination.eliminated)


def _count(name: str, amount: i64) -> None:
    if amount > 0:
        tally(name, amount)
