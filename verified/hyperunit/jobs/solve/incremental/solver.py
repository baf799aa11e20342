"""`hyperunit.Solver`: PySAT's interface to an incremental solver whose answers are checked."""

import threading
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from typing import Self, SupportsIndex

from librt.vecs import append, vec
from mypy_extensions import i32

from hyperunit.base.arguments import as_integer, shown
from hyperunit.base.cnf import Clauses, as_cnf, as_literals
from hyperunit.engine.cdcl.budget import UNLIMITED, OverBudgetError
from hyperunit.engine.cdcl.checked import CheckedSolver, Given, completed, plain_literals
from hyperunit.jobs.solve.incremental.control_c import ControlC
from hyperunit.jobs.solve.incremental.crosscheck import CrossCheck
from hyperunit_reference.errors import InputError, OutOfTimeError
from hyperunit_reference.runtime.limits import Limit, checkpoint, time_limit

Literals = Iterable[SupportsIndex]


class Solver:
    """An incremental SAT solver with the methods of `pysat.solvers.Solver`.

    Each model and each core passes the proved checker. Z3 is asked each question too, unless
    `z3` is false. `name`, `incr` and `warm_start` choose among PySAT's solvers, and do nothing.
    """

    def __init__(
        self,
        name: str = "cdcl",
        bootstrap_with: Clauses | None = None,
        use_timer: bool = False,
        *,
        z3: bool = True,
        incr: bool = False,
        warm_start: bool = False,
    ) -> None:
        if not isinstance(name, str):
            if bootstrap_with is not None:
                raise InputError(f"the name is {shown(name)}; expected a string")
            bootstrap_with = name  # Classes such as PySAT's Glucose4 take the clauses first.
        self._given: Given | None = Given()
        self._engine: CheckedSolver | None = None
        self._z3 = CrossCheck(self._given) if z3 else None
        self._lock = threading.RLock()
        self._status: bool | None = None
        self._answer = vec[i32](), 0
        """The last model or core, and the number of variables at that time."""
        self._budgets = dict[str, int]()
        self._interrupted = False
        self._limited: Limit | None = None
        """During `solve_limited`, what ends the wait for Z3."""
        self._seconds = self._all_seconds = 0.0
        if bootstrap_with is not None:
            self.append_formula(bootstrap_with)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.delete()

    def delete(self) -> None:
        """Free the memory. The solver takes no more clauses or questions."""
        with self._lock:
            self._given = self._engine = self._z3 = self._status = None

    def add_clause(self, clause: Literals, no_return: bool = True) -> bool | None:
        """Add a clause. Unless `no_return`, say whether unit propagation finds no conflict."""
        return self._add(append(_literals(clause, "the clause"), 0), no_return)

    def append_formula(self, formula: Clauses, no_return: bool = True) -> bool | None:
        """As `add_clause` for each clause. If one is invalid, none is added."""
        return self._add(as_cnf(formula).flat, no_return)

    def solve(self, assumptions: Literals | None = ()) -> bool:
        """Whether the clauses have a model in which the assumptions hold. It ends any budget."""
        assumed = _assumptions(assumptions)
        with self._lock:
            self._budgets.clear()
            return bool(self._ask(assumed))

    def solve_limited(
        self, assumptions: Literals | None = (), expect_interrupt: bool = False
    ) -> bool | None:
        """As `solve`, but None if a budget runs out or `interrupt` is called."""
        assumed = _assumptions(assumptions)
        with self._lock:
            try:
                self._limited = Limit()
                return self._ask(assumed)
            finally:
                self._limited = None

    def conf_budget(self, budget: SupportsIndex = -1) -> None:
        """Allow each call of `solve_limited` about so many conflicts; any number if below 1."""
        self._budgets["conflicts"] = as_integer(budget, "the budget")

    def prop_budget(self, budget: SupportsIndex = -1) -> None:
        """As `conf_budget`, for propagations."""
        self._budgets["propagations"] = as_integer(budget, "the budget")

    def dec_budget(self, budget: SupportsIndex = -1) -> None:
        """As `conf_budget`, for decisions."""
        self._budgets["decisions"] = as_integer(budget, "the budget")

    def interrupt(self) -> None:
        """From any thread: end `solve_limited`, now and in each call until `clear_interrupt`."""
        self._interrupted = True
        engine, limit = self._engine, self._limited
        if limit is not None:
            limit.cancel()
            if engine is not None:
                engine.solver.budget.halted = True

    def clear_interrupt(self) -> None:
        """Let `solve_limited` run again."""
        self._interrupted = False

    def get_status(self) -> bool | None:
        """The last verdict."""
        return self._status

    def get_model(self) -> list[int] | None:
        """After a true verdict: a literal for each variable from 1 to the largest, in order."""
        with self._lock:
            return completed(*self._answer) if self._status else None

    def get_core(self) -> list[int] | None:
        """After a false verdict: assumptions that leave no model, or None if it took none."""
        with self._lock:
            return (list(self._answer[0]) or None) if self._status is False else None

    def enum_models(
        self, assumptions: Literals | None = (), projection: Literals = ()
    ) -> Iterator[list[int]]:
        """Each model, or its part on the variables of `projection`. A clause then blocks it."""
        assumed = list(_assumptions(assumptions))
        variables = list(_literals(projection, "the projection"))
        largest = max([self.nof_vars(), *map(abs, assumed)])
        if len(set(variables)) < len(variables) or not all(0 < v <= largest for v in variables):
            raise InputError(
                f"the projection is {shown(variables)}; expected distinct variables, 1 to {largest}"
            )
        while self.solve(assumed):
            model = self.get_model() or []
            if variables:
                model = [model[variable - 1] for variable in variables]
            self.add_clause([-literal for literal in model])
            yield model

    def propagate(
        self, assumptions: Literals | None = (), phase_saving: int = 0
    ) -> tuple[bool, list[int]]:
        """Whether unit propagation of the assumptions meets no conflict, and the literals it sets.

        Those that hold without assumptions are left out. Learnt clauses take part.
        """
        assumed = _assumptions(assumptions)
        with self._working() as engine:
            return engine.propagate(assumed, bool(phase_saving))

    def set_phases(self, literals: Literals = (), hard: bool = False) -> None:
        """Try these literals before their negations. The search may later choose otherwise."""
        phases = _literals(literals, "the list of phases")
        with self._working() as engine:
            engine.set_phases(phases)

    def nof_vars(self) -> int:
        """The largest variable so far."""
        return self._alive().variables

    def nof_clauses(self) -> int:
        """The clauses so far, but for those that were true or unit already when they came."""
        with self._working() as engine:
            engine.update()
            return engine.solver.kept_clauses

    def accum_stats(self) -> dict[str, int]:
        """The restarts, conflicts, decisions and propagations of all calls."""
        with self._working() as engine:
            return _counts(engine)

    def time(self) -> float:
        """The processor time of the last question, in seconds."""
        return self._seconds

    def time_accum(self) -> float:
        """The processor time of all questions, in seconds."""
        return self._all_seconds

    def _alive(self) -> Given:
        if self._given is None:
            raise InputError("the solver has been deleted; expected a new Solver")
        return self._given

    @contextmanager
    def _working(self) -> Iterator[CheckedSolver]:
        """The engine. If the work is cut short, the next call makes a new one from the clauses."""
        with self._lock:
            given = self._alive()
            self._engine = engine = self._engine or CheckedSolver(given)
            try:
                yield engine
            except BaseException:
                self._engine = None
                raise

    def _add(self, flat: vec[i32], no_return: bool) -> bool | None:
        with self._lock:
            self._alive().add(flat)
            if no_return:
                return None
            with self._working() as engine:
                consistent = engine.update()
            if not consistent:
                self._ask(vec[i32]())
            return consistent

    def _ask(self, assumptions: vec[i32]) -> bool | None:
        start, self._status = time.process_time(), None
        verdict = self._search(assumptions)
        if verdict is not None and self._z3 is not None:
            self._cross_check(self._z3, verdict, assumptions)
        self._status = verdict
        self._seconds = time.process_time() - start
        self._all_seconds += self._seconds
        return verdict

    def _search(self, assumptions: vec[i32]) -> bool | None:
        verdict, given = None, self._alive()
        with ControlC() as control_c, self._working() as engine:
            budget, counts = engine.solver.budget, _counts(engine)
            for name in ("conflicts", "decisions", "propagations"):
                allowed = self._budgets.get(name, 0) if self._limited else 0
                setattr(
                    budget, name, counts[name] + allowed if 0 < allowed < UNLIMITED else UNLIMITED
                )
            budget.halted = False
            control_c.budget = budget
            if control_c.pressed or (self._interrupted and self._limited is not None):
                budget.halted = True
            with suppress(OverBudgetError):
                verdict = engine.solve(assumptions, given)
                self._answer = engine.model if verdict else engine.core, given.variables
        return verdict

    def _cross_check(self, z3: CrossCheck, verdict: bool, assumptions: vec[i32]) -> None:
        """An interrupt ends the wait for Z3. The verdict stands, as the checker has accepted it."""
        try:
            with time_limit(None) as limit:
                if self._limited is not None:
                    self._limited = limit
                    if self._interrupted:
                        limit.cancel()
                z3.confirm(verdict, list(assumptions if verdict else self._answer[0]))
        except OutOfTimeError:
            checkpoint()


def _counts(engine: CheckedSolver) -> dict[str, int]:
    solver = engine.solver
    return {
        "restarts": solver.restarts,
        "conflicts": solver.conflicts,
        "decisions": solver.decisions,
        "propagations": solver.propagator.propagations,
    }


def _literals(values: Literals, place: str) -> vec[i32]:
    literals = plain_literals(values)
    return vec[i32](as_literals(values, place)) if literals is None else literals


def _assumptions(values: Literals | None) -> vec[i32]:
    return _literals(() if values is None else values, "the list of assumptions")
