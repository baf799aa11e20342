"""Records a run for its report: the state after each event, and the contracts checked before it.

States share their history. An assignment is the last `Setting` of a chain, so a step costs the
page only what it changed.
"""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Final, NamedTuple

from hyperunit.base.cnf import Cnf
from hyperunit.base.model import Model
from hyperunit.jobs.solve.report.conditions import Conditions
from hyperunit.jobs.solve.report.places import Place, Places, variables_here
from hyperunit.jobs.solve.trace.steps import MOST_STEPS, Tracer
from hyperunit_reference.logic.clauses import EMPTY, Clause, negate
from hyperunit_reference.runtime import events
from hyperunit_reference.runtime.run import Run, listening

MOST_SIZE: Final = 20_000
"""The most literals and clauses, together, of a formula whose run is recorded."""
_MOST_SIZE_WITH_VARIABLES: Final = 400


class Setting(NamedTuple):
    """A literal becomes true. Here and below, records name each other by position."""

    previous: int | None
    literal: int
    level: int
    cause: str
    reason: int | None
    """A clause whose other literals are false."""


class Node(NamedTuple):
    """A level that was opened: a node of the search tree."""

    parent: int | None
    literals: list[int]
    step: int


class State(NamedTuple):
    """Where the search stands."""

    node: int = 0
    setting: int | None = None
    derived: tuple[int, ...] = ()
    """Resolvents that hold only while this level is open."""


class Frame(NamedTuple):
    """One step, and the state after it."""

    kind: str
    level: int
    state: State
    known: int
    """How many clauses there are so far."""
    literals: list[int]
    clause: int | None
    """The clause that the step used, derived or found false."""
    checks: list[tuple[int, bool, int]]
    """Since the step before: a condition, whether it applied, and how often it was checked."""
    calls: list[Place]
    variables: dict[str, str]
    """Those of the innermost call."""


class Recording:
    """A listener that keeps the first `MOST_STEPS` steps."""

    def __init__(self, cnf: Cnf, assumptions: Iterable[int]) -> None:
        self.clauses = [frozenset(clause) for clause in cnf]
        self.local: set[int] = set()
        self.settings: list[Setting] = []
        self.nodes = [Node(None, [], 0)]
        self.frames: list[Frame] = []
        self.omitted = 0
        self._levels = [State()]
        self.places = Places()
        self.conditions = Conditions(self.places)
        self.tracer = Tracer()
        self._is_small = len(cnf.flat) <= _MOST_SIZE_WITH_VARIABLES
        self._set(assumptions, "assumed")
        self._frame("start", self._true(), [])

    @contextmanager
    def watching(self, run: Run) -> Iterator[None]:
        """Record the enclosed part of a run."""
        run.observer = self.conditions
        try:
            with listening(self):
                yield
        finally:
            run.observer = None

    def __call__(self, event: events.Event) -> None:
        self.tracer(event)
        if len(self.frames) > MOST_STEPS:
            self.omitted += 1
        else:
            literals, clause = getattr(event, "literals", EMPTY), self._apply(event)
            self._frame(event.kind, literals, self.places.here(), clause)

    def finish(self, model: Model | None) -> None:
        """Add a last frame, with the model and every check that no step has shown."""
        if self.omitted:
            self._levels = [self.frames[0].state]
        if model is not None:
            variables = sorted({abs(literal) for clause in self.clauses for literal in clause})
            self._set([v if v in model else -v for v in variables], "model")
        self._frame("end", EMPTY, self.places.last())

    def _apply(self, event: events.Event) -> int | None:
        match event:
            case events.Decision():
                self._open(event.literals, chosen=event.literals)
            case events.SubModel():
                # A lucky negation falsifies all of its clause but one literal, which then follows.
                self._open(event.literals, chosen=event.literals - event.clause)
                return self._force(event.literals & event.clause, None)
            case events.Unit():
                return self._force(event.literals, event.clause)
            case events.Pure():
                self._set(event.literals, "pure")
            case events.Conflict():
                false = negate(self._true())
                return self._find(
                    (i for i in self._usable() if self.clauses[i] <= false), event.clause
                )
            case events.Resolvent():
                return self._add(event.clause)
            case events.Learnt():
                del self._levels[event.level + 1 :]
                return self._add(event.clause)
            case events.Backtrack():
                self._levels.pop()
                return None if event.clause is None else self._add_to_level(event.clause)
        return None

    def _open(self, literals: Clause, chosen: Clause) -> None:
        state = self._levels[-1]
        self._levels.append(state._replace(node=len(self.nodes)))
        self.nodes.append(Node(state.node, _ordered(literals), len(self.frames)))
        self._set(_ordered(chosen), "chosen")

    def _force(self, literals: Clause, named: Clause | None) -> int | None:
        reason = None
        for literal in _ordered(literals - self._true()):
            allowed = negate(self._true()) | {literal}
            clauses = self.clauses
            units = (i for i in self._usable() if literal in clauses[i] and clauses[i] <= allowed)
            reason = self._find(units, named)
            self._set([literal], "forced", reason)
        return reason

    def _find(self, fitting: Iterator[int], named: Clause | None) -> int | None:
        """The clause that the algorithm named, less the assumptions; or the first that fits."""
        if named is None:
            return next(fitting, None)
        assumed_false = negate(frozenset(self.frames[0].literals))
        return next((i for i in fitting if self.clauses[i] - assumed_false == named), None)

    def _usable(self) -> Iterator[int]:
        closed = self.local.difference(self._levels[-1].derived)
        return (i for i in range(len(self.clauses)) if i not in closed)

    def _add(self, clause: Clause) -> int:
        self.clauses.append(clause)
        return len(self.clauses) - 1

    def _add_to_level(self, clause: Clause) -> int:
        position, state = self._add(clause), self._levels[-1]
        self.local.add(position)
        self._levels[-1] = state._replace(derived=(*state.derived, position))
        return position

    def _set(self, literals: Iterable[int], cause: str, reason: int | None = None) -> None:
        true, level = self._true(), len(self._levels) - 1
        for literal in dict.fromkeys(literals):
            if literal not in true:
                state = self._levels[-1]
                self._levels[-1] = state._replace(setting=len(self.settings))
                self.settings.append(Setting(state.setting, literal, level, cause, reason))

    def _true(self) -> frozenset[int]:
        return frozenset(setting.literal for setting in self.trail(self._levels[-1]))

    def trail(self, state: State) -> Iterator[Setting]:
        """The settings of a state, newest first."""
        position = state.setting
        while position is not None:
            yield self.settings[position]
            position = self.settings[position].previous

    def _frame(
        self, kind: str, literals: Clause, calls: list[Place], clause: int | None = None
    ) -> None:
        level, state, known = len(self._levels) - 1, self._levels[-1], len(self.clauses)
        checks, variables = (
            self.conditions.take_recent(),
            variables_here() if self._is_small else {},
        )
        self.frames.append(
            Frame(kind, level, state, known, _ordered(literals), clause, checks, calls, variables)
        )


def _ordered(literals: Iterable[int]) -> list[int]:
    return sorted(literals, key=abs)
