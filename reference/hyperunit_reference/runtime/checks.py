"""Evaluates one condition of a contract, and says what is broken and whose fault that is."""

import sys
from collections.abc import Callable
from contextlib import suppress
from types import FrameType
from typing import Any, Final, NamedTuple, TypeVar

from hyperunit_reference.errors import ContractError, HyperunitError, UncheckableContract
from hyperunit_reference.runtime.limits import checkpoint
from hyperunit_reference.runtime.run import Run, active_run
from hyperunit_reference.runtime.sources import text_of
from hyperunit_reference.runtime.values import spelt

R = TypeVar("R")

Size = int | tuple[int, ...]

OUR_PACKAGES: Final = {"hyperunit", "hyperunit_proofs", "hyperunit_reference", "hyperunit_verified"}
_UNDEFINED: Final = (ArithmeticError, AttributeError, LookupError, NameError, TypeError, ValueError)


class Invariant(NamedTuple):
    """A condition that holds whenever a loop tests its guard."""

    name: str
    predicate: Callable[[], bool]


class Measure(NamedTuple):
    """A size that shrinks and is never negative. Tuples keep their length and compare as words."""

    name: str
    size: Callable[[], Size]


def current_run() -> Run:
    """The run of the innermost call under contract."""
    run = active_run.get()
    if run is None or not run.calls:
        raise UncheckableContract(
            "contracts belong in a function that is decorated with @contracted"
        )
    return run


def is_checking(run: Run) -> bool:
    """Whether contracts are checked at this point of the run."""
    return run.contracts and not run.in_predicate


def check(run: Run, kind: str, name: str, predicate: Callable[..., bool], *result: object) -> None:
    """Raise `ContractError` unless the predicate holds."""
    if is_checking(run) and not evaluate(run, kind, name, predicate, *result):
        raise violation(run, kind, name, predicate, _values(kind, predicate, *result))


def check_measure(
    run: Run, measure: Measure, before: Size | None, *, may_be_negative: bool = False
) -> Size | None:
    """The measure's value, which must be below the one before. None if nothing is checked."""
    if not is_checking(run):
        return None
    name = measure.name and f"{measure.name} decreases"
    size = evaluate(run, "measure", name, measure.size)
    new, old = _parts(size), None if before is None else _parts(before)
    shrank = old is None or (len(new) == len(old) and new < old)
    if not shrank or (is_negative(size) and not may_be_negative):
        raise violation(run, "measure", name, measure.size, {"before": before, "after": size})
    return size


def is_negative(size: Size) -> bool:
    """Whether the size, or a part of it, is below zero."""
    return any(part < 0 for part in _parts(size))


def _parts(size: Size) -> tuple[int, ...]:
    return size if isinstance(size, tuple) else (size,)


def evaluate(run: Run, kind: str, name: str, function: Callable[..., R], *args: object) -> R:
    """The value of a condition. As in a proof, a user's condition that has none is broken."""
    checkpoint()
    run.in_predicate = True
    try:
        value = function(*args)
        if run.observer is not None:
            run.observer(kind, name, function, args)
    except _UNDEFINED as error:
        if isinstance(error, HyperunitError) or _is_ours(getattr(function, "__module__", "")):
            raise
        values = _values(kind, function, *args)
        raise violation(run, kind, name, function, values, f"raises {error!r}") from error
    finally:
        run.in_predicate = False
    run.checks[name or f"unnamed {kind}"] += 1
    return value


def violation(
    run: Run,
    kind: str,
    name: str,
    predicate: Callable[..., Any],
    values: dict[str, object],
    verb: str = "is broken",
) -> ContractError:
    """The error for a broken condition. One with no name goes by its text."""
    call, name = run.calls[-1], name or text_of(predicate)
    run.in_predicate = True  # Showing an object may call its methods.
    try:
        shown = "; ".join(f"{variable} = {spelt(v, 200)}" for variable, v in values.items())
    finally:
        run.in_predicate = False
    place = _users_place(call.function, predicate, blames_caller=kind == "precondition")
    parts = place, f"{kind} '{name}' ({call.source}) {verb}", shown
    error = ContractError(": ".join(filter(None, parts)), name)
    error.place, error.kind, error.depth = place, kind, len(run.calls)
    run.broken = run.broken or error
    return error


def _values(kind: str, predicate: Callable[..., Any], *given: object) -> dict[str, object]:
    """The variables that the predicate reads."""
    values = {}
    names = getattr(getattr(predicate, "__code__", None), "co_freevars", ())
    for name, cell in zip(names, getattr(predicate, "__closure__", None) or (), strict=True):
        with suppress(ValueError):  # Not assigned yet.
            if name.startswith("<old ") and name[5:-1].isidentifier():
                values[f"old({name[5:-1]})"] = cell.cell_contents
            elif name.isidentifier():
                values[name] = cell.cell_contents
    return values | {"result" if kind == "postcondition" else "self": value for value in given}


def _users_place(function: Any, predicate: Any, *, blames_caller: bool) -> str | None:
    """The line of a user's condition, or of a user's call that breaks a precondition of ours."""
    if not _is_ours(function.__module__):
        own = not _is_ours(getattr(predicate, "__module__", "")) and hasattr(predicate, "__code__")
        code = getattr(predicate if own else function, "__code__", None)
        return f"{code.co_filename}:{code.co_firstlineno}" if code else repr(function)
    frame: FrameType | None = sys._getframe() if blames_caller else None
    while frame and frame.f_code is not getattr(function, "__code__", None):
        frame = frame.f_back
    frame = frame and frame.f_back
    while frame and _module(frame).startswith(
        (f"{__package__}.", "hyperunit_reference.logic.lists")
    ):
        frame = frame.f_back
    if frame is None or _is_ours(_module(frame)) or _module(frame) == "threading":
        return None
    return f"{frame.f_code.co_filename}:{frame.f_lineno}"


def _module(frame: FrameType) -> str:
    return str(frame.f_globals.get("__name__"))


def _is_ours(module: str | None) -> bool:
    return (module or "").partition(".")[0] in OUR_PACKAGES
