"""Finds a model of one component under the assignment so far, and learns from its conflicts.

Invariant: `model` satisfies the formula, and agrees with the assignment outside the component in
hand. So the counter never enters a branch that has no model. That is what makes it safe to cache
counts beside learnt clauses, which would otherwise cut a component's count short whenever some
other component had no model.
"""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i32, i64

from hyperunit.engine.state.vectors import filled
from hyperunit.jobs.count.counter.formula import Formula
from hyperunit.jobs.count.counter.learning import Learning
from hyperunit.jobs.count.counter.propagator import HEADER, NONE, TRUE, Propagator

SATISFIABLE: Final = 1
UNSATISFIABLE: Final = 0
OUT_OF_WORK: Final = -1
UNLIMITED: Final = 1 << 62

_FIRST_RESTART: Final = 64
_FIRST_FORGETTING: Final = 2000
_FORGETTING_STEP: Final = 100
_SHORTLIST: Final = 16


@final
class Oracle:
    """Conflict-driven clause learning that never goes back below the level at which it starts."""

    def __init__(self, formula: Formula) -> None:
        self.propagator = Propagator(formula.variables, formula.clauses)
        self.learning = Learning(self.propagator)
        self.model = formula.model
        self.phases: vec[i32] = formula.model[:]
        """By variable: the literal to try first."""
        self._forgetting_interval: i64 = _FIRST_FORGETTING
        self._next_forgetting: i64 = _FIRST_FORGETTING
        self._shortlist = filled(0, _SHORTLIST)
        self._listed: i64 = 0
        self._cursor: i64 = 0
        self.propagator.propagate()

    def solve(self, variables: vec[i32], work_limit: i64) -> i64:
        """Extend the assignment to the variables, and if that succeeds, note it in `model`.

        It ends at the level at which it began, which must be above 0. If there is no model,
        that level is in conflict and has to be undone.
        """
        propagator, base = self.propagator, self.propagator.level
        start = self.learning.conflicts
        restart: i64 = _FIRST_RESTART
        self._listed = self._cursor = 0
        while True:
            conflict = propagator.propagate()
            if conflict == NONE:
                variable = self._choose(variables, self.learning.conflicts > start)
                if variable == 0:
                    self._note_model(variables)
                    propagator.backtrack(base)
                    return SATISFIABLE
                if propagator.work > work_limit:
                    propagator.backtrack(base)
                    return OUT_OF_WORK
                if self.learning.conflicts - start > restart:
                    restart += restart >> 1
                    self._backtrack(base)
                else:
                    propagator.decide(self.phases[variable])
            elif not self._learn(conflict, base):
                return UNSATISFIABLE

    def _learn(self, conflict: i64, base: i64) -> bool:
        propagator = self.propagator
        clause = self.learning.learn(conflict)
        if propagator.level == base:
            return False
        level = i64(propagator.levels[i64(propagator.arena[clause + HEADER + 1] >> 1)])
        self._backtrack(level if level > base else base)
        propagator.assign(propagator.arena[clause + HEADER], clause)
        if self.learning.conflicts >= self._next_forgetting:
            self._forgetting_interval += _FORGETTING_STEP
            self._next_forgetting = self.learning.conflicts + self._forgetting_interval
            propagator.forget()
        return True

    def _backtrack(self, level: i64) -> None:
        propagator, phases = self.propagator, self.phases
        if level < propagator.level:
            for position in range(i64(propagator.starts[level]), propagator.size):
                phases[i64(propagator.trail[position] >> 1)] = propagator.trail[position]
        propagator.backtrack(level)
        self._listed = self._cursor = 0

    def _choose(self, variables: vec[i32], by_activity: bool) -> i64:
        """A variable with no value, or 0. Most questions meet no conflict, and need no order."""
        values = self.propagator.values
        if by_activity and self._cursor == 0:
            self._make_shortlist(variables)
        while self._listed > 0:
            self._listed -= 1
            if values[2 * i64(self._shortlist[self._listed])] == 0:
                return i64(self._shortlist[self._listed])
        while self._cursor <= len(variables):
            variable = i64(variables[self._cursor - 1]) if self._cursor > 0 else 0
            self._cursor += 1
            if values[2 * variable] == 0:
                return variable
        return 0

    def _make_shortlist(self, variables: vec[i32]) -> None:
        """The most active variables with no value, in rising order."""
        values, activities = self.propagator.values, self.learning.activities
        shortlist = self._shortlist
        for place in range(i64(_SHORTLIST)):
            shortlist[place] = 0
        least = 0.0
        for variable in variables:
            activity = activities[i64(variable)]
            if activity > least and values[2 * i64(variable)] == 0:
                place = 1
                while place < _SHORTLIST and activities[i64(shortlist[place])] < activity:
                    shortlist[place - 1] = shortlist[place]
                    place += 1
                shortlist[place - 1] = variable
                least = activities[i64(shortlist[0])]
        self._listed, self._cursor = _SHORTLIST, 1
        self.propagator.spend(len(variables))

    def _note_model(self, variables: vec[i32]) -> None:
        values, model, phases = self.propagator.values, self.model, self.phases
        for variable in variables:
            literal = 2 * variable if values[2 * i64(variable)] == TRUE else 2 * variable + 1
            model[i64(variable)] = phases[i64(variable)] = literal
