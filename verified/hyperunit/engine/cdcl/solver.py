"""Conflict-driven clause learning, for one question or for many about a growing formula."""

from typing import Final, final

from librt.vecs import append, extend, pop, vec
from mypy_extensions import i32, i64

from hyperunit.engine.cdcl.analysis import Analysis
from hyperunit.engine.cdcl.branching.order import Order
from hyperunit.engine.cdcl.budget import Budget, OverBudgetError
from hyperunit.engine.cdcl.inprocessing import Inprocessing
from hyperunit.engine.cdcl.lemmas import Lemmas
from hyperunit.engine.cdcl.reduction import Reduction, learnt_tag
from hyperunit.engine.cdcl.restarts import Restarts
from hyperunit.engine.cdcl.schedule import present_haste
from hyperunit.engine.cdcl.simplify.factoring import Factoring, factoring_pays
from hyperunit.engine.proof.log import ProofLog
from hyperunit.engine.state.problem import Problem
from hyperunit.engine.state.propagator import Propagator
from hyperunit.engine.state.store import HEADER, NONE
from hyperunit.engine.state.trail import FALSE, TRUE
from hyperunit_reference.runtime.contracts import confirm, contracts_on
from hyperunit_reference.runtime.limits import checkpoint, report_progress
from hyperunit_reference.runtime.run import active_run, tally

_CONFLICTS_PER_REPORT: Final = 1024
_EASY_CONFLICTS: Final = 100
"""A question that takes more is worth the upkeep of the heap."""
_ASSERTING: Final = "the learnt clause is asserting"


def cdcl(problem: Problem, log: ProofLog | None) -> vec[i32] | None:
    """The true literals of a model, or None if there is none.

    A proof that is kept must be all RUP, so only without one may the search add variables.
    """
    solver, variables = Solver(problem, log), problem.variables
    solver.may_add_variables = log is None or log.records is None
    try:
        model = solver.solve(vec[i32]())
    finally:
        added = problem.variables - variables
        problem.drop_added(variables)
    solver.propagator.check_state(at_fixpoint=model is not None)
    if model is None or added == 0:
        return model
    return vec[i32]([literal for literal in model if i64(literal >> 1) <= variables])


@final
class Solver:
    """Keeps what it has learnt from one call to the next, and after `OverBudgetError`.

    Literals are in the engine's codes, over the problem's variables. A problem can reserve
    variables for later clauses with a tautology; they cost the search nothing until then.
    After any other exception, the solver is of no use.
    """

    def __init__(self, problem: Problem, log: ProofLog | None) -> None:
        self.propagator = Propagator(problem)
        self.failed = vec[i32]()
        """After `solve` has found no model: some of its assumptions that leave none."""
        self.failed_id: i32 = 0
        """The id of a clause that those make false, unless two are opposite."""
        self.budget = Budget()
        self.may_add_variables = False
        """Only for a single question with no assumptions, since that takes RAT lemmas."""
        self.conflicts: i64 = 0
        self.decisions: i64 = 0
        self.restarts: i64 = 0
        self.kept_clauses: i64 = 0
        """How many of the added clauses were neither true nor unit at level 0 when they came."""
        self._lemmas = Lemmas(self.propagator, log)
        self._assumptions = vec[i32]()
        self._order = Order(problem, self.propagator.store)
        self._reduction = Reduction(self.propagator, self._lemmas)
        self._analysis = Analysis(self.propagator, self._order, self._reduction)
        self._restarts = Restarts()
        self._contracts = contracts_on()
        self._refuted = False
        self._last_blame: i32 = 0
        self._assumed: i64 = 0
        """How many of the assumptions are known to be true."""
        self._assumed_level: i64 = 0
        """The level at which those are."""
        self._easy_conflicts: i64 = _EASY_CONFLICTS if present_haste() == "none" else 2
        self._answered_at: i64 = 0
        """The conflicts up to the last answer."""
        self._learnt: i64 = 0
        self._learnt_literals: i64 = 0
        self._checked: i64 = 0
        """The learnt clauses that have met their contract, and are not yet in the run's count."""
        self._tallied: dict[str, int] = {}
        self._inprocessing = Inprocessing(
            self.propagator, self._lemmas, self._order, self._reduction, self.budget
        )
        self._eliminated = self._inprocessing.eliminated
        self._hasty_calls: i64 = 0
        """When techniques are forced early, each call counts as a conflict towards their turns."""

    def grow(self, known: i64) -> None:
        """Take in the problem's variables above `known`. Every model gives them a value."""
        variables = self.propagator.problem.variables
        self.propagator.trail.grow(variables)
        self.propagator.watches.grow(variables)
        self._lemmas.grow(variables)
        self._order.grow(variables)
        self._reduction.grow(variables)
        self._analysis.grow(variables)
        self._eliminated.grow(variables)
        for variable in range(known + 1, variables + 1):
            self._order.include(variable)

    def add_clause(self, literals: vec[i32]) -> i32:
        """Add a clause for good. It takes the store's next id, which is returned."""
        identifier = self.propagator.store.next_id()
        self._bring_back(literals)
        if self._blocks(literals, identifier) or self._attach(literals, identifier):
            self.kept_clauses += 1
        return identifier

    def _attach(self, literals: vec[i32], identifier: i32) -> bool:
        """Add an irredundant clause at level 0. False if it is true, unit or false there."""
        propagator, trail = self.propagator, self.propagator.trail
        self._backtrack(0)
        distinct = dict.fromkeys(literals)
        free, false = vec[i32](), vec[i32]()
        for literal in distinct:
            if literal ^ 1 in distinct or trail.value(literal) == TRUE:
                return False
            if trail.value(literal) == FALSE:
                false = append(false, literal)
            else:
                free = append(free, literal)
                self._order.include(i64(literal >> 1))
        free_count: i64 = len(free)
        clause = propagator.attach(extend(free, false), identifier, 0)
        if free_count == 1:
            trail.assign(propagator.store.arena[clause + HEADER], clause)
            propagator.propagate()
        elif free_count == 0 and propagator.root_conflict == NONE:
            propagator.root_conflict = clause
        return free_count > 1

    def _bring_back(self, literals: vec[i32]) -> None:
        """Put the clauses of the eliminated variables among these back in the formula."""
        for literal in literals:
            if self._eliminated.has(literal):
                self._backtrack(0)
                for record in self._eliminated.bring_back(literal):
                    clause, identifier = pop(record)
                    for member in clause:
                        self._order.include(i64(member >> 1))
                    self._attach(clause, identifier)

    def is_consistent(self) -> bool:
        """False if propagation at level 0 has met a conflict."""
        return self.propagator.root_conflict == NONE

    def solve(self, assumptions: vec[i32]) -> vec[i32] | None:
        """The true literals of a model in which the assumptions hold, or None.

        The log gets the empty clause only if the clauses have no model by themselves. Under the
        same assumptions as before, the search goes on from where it was.
        """
        self._contracts = contracts_on()
        if assumptions != self._assumptions:
            self._backtrack(0)
            self._assumptions, self._assumed = assumptions[:], 0
            self._bring_back(assumptions)
            for literal in assumptions:
                self._order.include(i64(literal >> 1))
        self.failed = vec[i32]()
        if self.conflicts == self._answered_at:
            self._order.use_queue()
        self._hasty_calls += i64(present_haste() != "none")
        try:
            is_satisfied = self._search()
        finally:
            self._tally()
        self._answered_at = self.conflicts
        return self._eliminated.completed(self.propagator.trail) if is_satisfied else None

    def propagate(self, assumptions: vec[i32], save_phases: bool) -> tuple[bool, vec[i32]]:
        """Whether the assumptions propagate without a conflict, and what they make true."""
        propagator, trail = self.propagator, self.propagator.trail
        self._backtrack(0)
        self._bring_back(vec[i32]([2 * variable for variable in self._eliminated.still_out()]))
        consistent = propagator.propagate() == NONE
        roots = trail.size
        for literal in assumptions:
            if consistent and trail.value(literal) == 0:
                propagator.decide(literal)
                consistent = propagator.propagate() == NONE
            consistent = consistent and trail.value(literal) == TRUE
        implied = trail.literals[roots : trail.size]
        if save_phases:
            self._backtrack(0)
        trail.backtrack(0)
        return consistent, implied

    def set_phases(self, literals: vec[i32]) -> None:
        """Try these literals before their negations, until the search finds better."""
        self._backtrack(0)
        self._bring_back(literals)
        for literal in literals:
            self._order.phases.prefer(literal)

    def _blocks(self, literals: vec[i32], identifier: i32) -> bool:
        """If a clause denies the trail, and each decision that it rests on, keep just that part.

        The search then goes on from the last of those decisions, as suits an enumeration.
        """
        propagator, trail = self.propagator, self.propagator.trail
        if trail.level == 0:
            return False
        for literal in literals:
            if trail.value(literal) != FALSE:
                return False
        whole = propagator.store.add(literals, identifier, 0)
        part = self._lemmas.antecedents.negated_decisions(whole, 0)
        subsumes = len(part) > 1 and set(part) <= set(literals)
        lemma = self._lemmas.derive(part, whole) if subsumes else 0
        propagator.store.drop_last(whole)
        if subsumes:
            self._lemmas.forget(identifier)
            for place in range(i64(2)):
                for index in range(place + 1, i64(len(part))):
                    if trail.levels[i64(part[index] >> 1)] > trail.levels[i64(part[place] >> 1)]:
                        part[place], part[index] = part[index], part[place]
            self._backtrack(i64(trail.levels[i64(part[1] >> 1)]))
            trail.assign(part[0], propagator.attach(part, lemma, 0))
        return subsumes

    def _search(self) -> bool:
        propagator, trail, budget = self.propagator, self.propagator.trail, self.budget
        looked_at: i64 = -1
        while not self._refuted:
            conflict = propagator.propagate()
            if conflict != NONE:
                self._resolve(conflict)
                if propagator.work > budget.work and not self._refuted:
                    raise OverBudgetError
            elif self._is_over_budget():
                raise OverBudgetError
            elif looked_at != self.conflicts:
                if not self._takes_a_turn():
                    looked_at = self.conflicts
            elif self._assumed < len(self._assumptions):
                if not self._assume(self._assumptions[self._assumed]):
                    return False
            else:
                literal = self._order.next_literal(trail)
                if literal == 0:
                    return True
                self.decisions += 1
                propagator.decide(literal)
        return False

    def _takes_a_turn(self) -> bool:
        """Run a technique other than search, if one is due."""
        clock = self.conflicts + self._hasty_calls
        if self._reduction.is_due(self.conflicts):
            self._reduction.reduce(self.conflicts)
        elif self.may_add_variables and self._inprocessing.has_simplified():
            self._backtrack(0)
            self._factor()
        elif self._inprocessing.is_due(clock):
            self._backtrack(0)
            self._inprocessing.run(clock, self._assumptions)
        else:
            return False
        return True

    def _factor(self) -> None:
        """Once: after equal gates are merged, and before elimination blurs the binary clauses."""
        self.may_add_variables = False
        problem = self.propagator.problem
        known = problem.variables
        if factoring_pays(self._learnt_literals, self.propagator.propagations):
            Factoring(self.propagator, self._lemmas).run()
        if problem.variables > known:
            tally("added variables", problem.variables - known)
            self.grow(known)
            self._reduction.collect()

    def _is_over_budget(self) -> bool:
        budget = self.budget
        return (
            budget.halted
            or self.conflicts >= budget.conflicts
            or self.decisions >= budget.decisions
            or self.propagator.propagations >= budget.propagations
        )

    def _assume(self, literal: i32) -> bool:
        trail = self.propagator.trail
        if trail.value(literal) == FALSE:
            self._fail(literal)
            return False
        if trail.value(literal) == 0:
            self.propagator.decide(literal)
        self._assumed += 1
        self._assumed_level = trail.level
        return True

    def _fail(self, literal: i32) -> None:
        """Blame an assumption that is false, and those that made it so."""
        trail, lemmas = self.propagator.trail, self._lemmas
        variable = i64(literal >> 1)
        reason = i64(trail.reasons[variable])
        self.failed = vec[i32]([literal])
        if trail.levels[variable] == 0:
            self.failed_id = lemmas.unit_id(variable)
        elif reason == NONE:
            self.failed = vec[i32]([literal ^ 1, literal])
        else:
            lemma = lemmas.antecedents.negated_decisions(reason, literal ^ 1)
            lemmas.forget(self._last_blame)
            self.failed_id = self._last_blame = lemmas.derive(lemma, reason)
            self.failed = vec[i32]([false ^ 1 for false in lemma])

    def _resolve(self, conflict: i64) -> None:
        self.conflicts += 1
        if self.propagator.trail.level > 0:
            self._learn(conflict)
        else:
            self._refuted = True
            self._lemmas.refute()
        if self.conflicts % _CONFLICTS_PER_REPORT == 0:
            report_progress(f"{self.conflicts:,} conflicts, {self.decisions:,} decisions")
            checkpoint()

    def _learn(self, conflict: i64) -> None:
        propagator, trail = self.propagator, self.propagator.trail
        if self._order.is_stable:
            self._order.phases.note_conflict(trail)
        learnt = self._analysis.learn(conflict)
        glue = self._reduction.glue(learnt, 0, len(learnt))
        identifier = self._lemmas.derive_with(learnt, conflict, self._analysis.binaries)
        self._backtrack(i64(trail.levels[i64(learnt[1] >> 1)]) if len(learnt) > 1 else 0)
        if self._contracts:
            self._check_asserting(learnt)
        trail.assign(learnt[0], propagator.attach(learnt, identifier, learnt_tag(glue)))
        self._learnt += 1
        self._learnt_literals += len(learnt)
        if self._restarts.is_due_after(glue):
            self.restarts += 1
            self._order.is_stable = self._restarts.is_stable
            self._backtrack(self._order.reused_level(trail, self._assumed_level))
        if self.conflicts - self._answered_at >= self._easy_conflicts:
            self._order.use_heap()

    def _check_asserting(self, learnt: vec[i32]) -> None:
        trail = self.propagator.trail
        if trail.value(learnt[0]) != 0:
            confirm(_ASSERTING, "its first literal has a value after the backjump")
        for index in range(i64(1), i64(len(learnt))):
            if trail.value(learnt[index]) != FALSE:
                confirm(_ASSERTING, f"its literal at index {index} is not false after the backjump")
        self._checked += 1

    def _backtrack(self, level: i64) -> None:
        self._order.backtrack(self.propagator.trail, level)
        if level < self._assumed_level:
            self._assumed = self._assumed_level = 0

    def _tally(self) -> None:
        totals: dict[str, int] = {
            "propagations": self.propagator.propagations,
            "decisions": self.decisions,
            "conflicts": self.conflicts,
            "learnt clauses": self._learnt,
            "backtracks": self._learnt,
            "restarts": self.restarts,
            "work": self.propagator.work,
        }
        for name, total in totals.items():
            tally(name, total - self._tallied.get(name, 0))
        self._tallied = totals
        if self._checked > 0 and (run := active_run.get()) is not None:
            run.checks[_ASSERTING] += self._checked
        self._checked = 0
