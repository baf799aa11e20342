"""Conflict-driven clause learning, for one question or for many about a growing formula."""

from typing import Final

from librt.vecs import append, extend, vec
from mypy_extensions import i32, i64

from hyperunit.engine.cdcl.analysis import Analysis
from hyperunit.engine.cdcl.antecedents import Antecedents
from hyperunit.engine.cdcl.order import Order
from hyperunit.engine.cdcl.reduction import Reduction, learnt_tag
from hyperunit.engine.cdcl.restarts import Restarts
from hyperunit.engine.proof.log import ProofLog
from hyperunit.engine.proof.roots import Roots
from hyperunit.engine.state.problem import Problem
from hyperunit.engine.state.propagator import Propagator
from hyperunit.engine.state.store import HEADER, NONE
from hyperunit.engine.state.trail import FALSE, TRUE
from hyperunit_reference.runtime.contracts import confirm, contracts_on
from hyperunit_reference.runtime.limits import checkpoint, report_progress
from hyperunit_reference.runtime.run import tally

_CONFLICTS_PER_REPORT: Final = 1024


def cdcl(problem: Problem, log: ProofLog | None) -> vec[i32] | None:
    """The true literals of a model, or None if there is none."""
    solver = Solver(problem, log)
    model = solver.solve(vec[i32]())
    solver.propagator.check_state(at_fixpoint=model is not None)
    return model


class Solver:
    """Keeps what it has learnt from one call to the next, but is of no use after an exception.

    Literals are in the engine's codes, over the problem's variables. A problem can reserve
    variables for later clauses with a tautology; they cost the search nothing until then.
    """

    def __init__(self, problem: Problem, log: ProofLog | None) -> None:
        self.propagator = Propagator(problem)
        self.failed = vec[i32]()
        """After `solve` has found no model: some of its assumptions that leave none."""
        self._order = Order(problem.variables)
        self._reduction = Reduction(self.propagator)
        self._analysis = Analysis(self.propagator, self._order, self._reduction)
        self._antecedents = Antecedents(self.propagator)
        self._restarts = Restarts()
        self._roots = None if log is None else Roots(self.propagator, log)
        self._contracts = contracts_on()
        self._refuted = False
        self._assumed: i64 = 0
        """How many of the assumptions are known to be true."""
        self._assumed_level: i64 = 0
        """The level at which those are."""
        self._conflicts: i64 = 0
        self._decisions: i64 = 0
        self._learnt: i64 = 0
        self._restart_count: i64 = 0
        self._tallied: dict[str, int] = {}
        if problem.seeded:
            self._order.randomise(problem)
        self._order.include_clauses(self.propagator.store)

    def add_clause(self, literals: vec[i32]) -> i32:
        """Add a clause for good, and return the id by which later lemmas cite it."""
        propagator, trail = self.propagator, self.propagator.trail
        self._backtrack(0)
        identifier = propagator.store.next_id()
        distinct = dict.fromkeys(literals)
        free, false = vec[i32](), vec[i32]()
        for literal in distinct:
            if literal ^ 1 in distinct or trail.value(literal) == TRUE:
                return identifier
            if trail.value(literal) == FALSE:
                false = append(false, literal)
            else:
                free = append(free, literal)
                self._order.include(i64(literal >> 1))
        free_count: i64 = len(free)
        clause = propagator.attach(extend(free, false), identifier, 0)
        if free_count == 1:
            trail.assign(propagator.store.arena[clause + HEADER], clause)
        elif free_count == 0 and propagator.root_conflict == NONE:
            propagator.root_conflict = clause
        return identifier

    def solve(self, assumptions: vec[i32]) -> vec[i32] | None:
        """The true literals of a model in which the assumptions hold, or None.

        The log gets the empty clause only if the clauses have no model by themselves.
        """
        self._contracts = contracts_on()
        self._backtrack(0)
        self._assumed = 0
        self.failed = vec[i32]()
        try:
            return self.propagator.trail.true_literals() if self._search(assumptions) else None
        finally:
            self._tally()

    def _search(self, assumptions: vec[i32]) -> bool:
        propagator, trail = self.propagator, self.propagator.trail
        while not self._refuted:
            conflict = propagator.propagate()
            if conflict != NONE:
                self._resolve(conflict)
            elif self._reduction.is_due(self._conflicts):
                self._reduction.reduce(self._conflicts)
            elif self._assumed < len(assumptions):
                if not self._assume(assumptions[self._assumed]):
                    return False
            else:
                literal = self._order.next_literal(trail)
                if literal == 0:
                    return True
                self._decisions += 1
                propagator.decide(literal)
        return False

    def _assume(self, literal: i32) -> bool:
        trail = self.propagator.trail
        if trail.value(literal) == FALSE:
            self.failed = append(self._antecedents.decisions(literal ^ 1), literal)
            return False
        if trail.value(literal) == 0:
            self.propagator.decide(literal)
        self._assumed += 1
        self._assumed_level = trail.level
        return True

    def _resolve(self, conflict: i64) -> None:
        self._conflicts += 1
        if self.propagator.trail.level > 0:
            self._learn(conflict)
        else:
            self._refuted = True
            if self._roots is not None:
                self._roots.refute()
        if self._conflicts % _CONFLICTS_PER_REPORT == 0:
            report_progress(f"{self._conflicts:,} conflicts, {self._decisions:,} decisions")
            checkpoint()

    def _learn(self, conflict: i64) -> None:
        propagator, trail, roots = self.propagator, self.propagator.trail, self._roots
        learnt = self._analysis.learn(conflict)
        glue = self._reduction.glue(learnt, 0, len(learnt))
        if roots is None:
            identifier: i32 = 0
        else:
            roots.justify()
            identifier = propagator.store.next_id()
            hints = self._antecedents.hints(learnt, conflict, roots.unit_ids)
            roots.log.add(identifier, learnt, hints)
        self._backtrack(i64(trail.levels[i64(learnt[1] >> 1)]) if len(learnt) > 1 else 0)
        if self._contracts:
            confirm("the learnt clause is asserting", self._assertion_fault(learnt))
        trail.assign(learnt[0], propagator.attach(learnt, identifier, learnt_tag(glue)))
        self._learnt += 1
        self._order.decay()
        if self._restarts.is_due_after(glue):
            self._restart_count += 1
            self._backtrack(self._assumed_level)

    def _assertion_fault(self, learnt: vec[i32]) -> str | None:
        trail = self.propagator.trail
        if trail.value(learnt[0]) != 0:
            return "its first literal has a value after the backjump"
        for index in range(i64(1), i64(len(learnt))):
            if trail.value(learnt[index]) != FALSE:
                return f"its literal at index {index} is not false after the backjump"
        return None

    def _backtrack(self, level: i64) -> None:
        self._order.backtrack(self.propagator.trail, level)
        if level < self._assumed_level:
            self._assumed = self._assumed_level = 0

    def _tally(self) -> None:
        totals: dict[str, int] = {
            "propagations": self.propagator.propagations,
            "decisions": self._decisions,
            "conflicts": self._conflicts,
            "learnt clauses": self._learnt,
            "backtracks": self._learnt,
            "restarts": self._restart_count,
            "work": self.propagator.work,
        }
        for name, total in totals.items():
            tally(name, total - self._tallied.get(name, 0))
        self._tallied = totals
