"""The state of one run: whether contracts are on, what was counted, and who listens.

It lives in a context variable, so it is scoped to a call and never shared between threads.
"""

import functools
from collections import Counter
from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Final, ParamSpec, TypeVar

from hyperunit_reference.errors import ContractError
from hyperunit_reference.runtime.limits import report_progress

if TYPE_CHECKING:  # The events are slow to import, and most compiled runs make none.
    from hyperunit_reference.runtime.events import Event

P = ParamSpec("P")
R = TypeVar("R")

Listener = Callable[["Event"], None]
Observer = Callable[[str, str, Any, tuple[object, ...]], None]
"""Takes the kind, name, predicate and arguments of a condition that has just been evaluated."""

_MOST_REMEMBERED: Final = 1024
_UNKNOWN: Final[Any] = object()


@dataclass
class Call:
    """A call of a function under contract that has not yet returned."""

    function: Callable[..., object]
    source: str
    postconditions: list[tuple[str, Callable[[Any], bool]]] = field(default_factory=list)
    errors: list[tuple[str, type[BaseException], Callable[[], bool], bool]] = field(
        default_factory=list
    )
    """For each `raises`: its name, the error, the condition, and whether that held at entry."""
    measures: list[Any] = field(default_factory=list)
    unclaimed: int = 0
    """Invariants and measures that were stated and not yet handed to a loop or a recursion."""


@dataclass
class Run:
    """One run of an algorithm, with everything that it calls."""

    contracts: bool = True
    listeners: tuple[Listener, ...] = ()
    observer: Observer | None = None
    checks: Counter[str] = field(default_factory=Counter)
    stats: Counter[str] = field(default_factory=Counter)
    calls: list[Call] = field(default_factory=list)
    memory: dict[Hashable, Any] = field(default_factory=dict)
    older_memory: dict[Hashable, Any] = field(default_factory=dict)
    broken: ContractError | None = None
    """The first broken contract, even if its error was caught."""
    allowed: BaseException | None = None
    """The last error that a `raises` line allowed."""
    in_predicate: bool = False
    """A contract is being evaluated. What it calls is neither checked nor reported."""


active_run: ContextVar[Run | None] = ContextVar("run", default=None)


@contextmanager
def running(*listeners: Listener, contracts: bool = True) -> Iterator[Run]:
    """Make the enclosed calls one run."""
    run = Run(contracts, listeners)
    token = active_run.set(run)
    try:
        yield run
    finally:
        active_run.reset(token)


@contextmanager
def listening(listener: Listener) -> Iterator[None]:
    """Add a listener for the enclosed part of a run."""
    run = active_run.get()
    if run is None:
        raise TypeError("listening belongs in a run")
    others = run.listeners
    run.listeners = (*others, listener)
    try:
        yield
    finally:
        run.listeners = others


def is_listened_to() -> bool:
    """Whether anyone takes the events of this run. Compiled code builds them only then."""
    run = active_run.get()
    return run is not None and bool(run.listeners)


def emit(event: "Event") -> None:
    """Report a step. It has no effect on the algorithm."""
    run = active_run.get()
    if run is None or run.in_predicate:
        return
    if event.counter is not None:
        run.stats[event.counter] += 1
        if run.stats[event.counter] % 64 == 0:
            _report(run)
    for listener in run.listeners:
        listener(event)


def remembered(function: Callable[P, R]) -> Callable[P, R]:
    """Cache a pure function's recent values for the length of a run.

    This makes an invariant incremental: the parts of it that a step did not touch cost a look-up.
    """

    @functools.wraps(function)
    def look_up(*args: P.args, **kwargs: P.kwargs) -> R:
        run = active_run.get()
        if run is None or kwargs:
            return function(*args, **kwargs)
        key = function, args
        try:
            value: R = run.memory.get(key, _UNKNOWN)
        except TypeError:  # A chooser need not be hashable.
            return function(*args, **kwargs)
        if value is _UNKNOWN:
            value = run.older_memory.get(key, _UNKNOWN)
            run.memory[key] = value = function(*args, **kwargs) if value is _UNKNOWN else value
            if len(run.memory) > _MOST_REMEMBERED + 2 * len(run.calls):
                run.memory, run.older_memory = {}, run.memory
        return value

    return look_up


def tally(counter: str, amount: int = 1) -> None:
    """Count operations that are too small to be steps. It has no effect on the algorithm."""
    run = active_run.get()
    if run is not None and not run.in_predicate:
        run.stats[counter] += amount
        if amount == 1 and run.stats[counter] % 1024 == 0:
            _report(run)


def _report(run: Run) -> None:
    report_progress(", ".join(f"{count:,} {name}" for name, count in run.stats.items()))


def counted(counter: str) -> int:
    """What `tally` and the events have added to a statistic so far, for a statement about costs."""
    run = active_run.get()
    if run is None:
        raise TypeError("counted belongs in a run")
    return run.stats[counter]
