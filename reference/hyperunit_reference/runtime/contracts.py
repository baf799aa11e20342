"""Contracts: the assertions of a proof, checked as the code runs. They mean what the prover means.

Each condition is a lazy predicate, with a name before it if it has one. None is an `assert`
statement, so `python -O` keeps them. `run.running(contracts=False)` turns them off for one call.

    @contracted("Author, Algorithm 1")
    def drain(x):
        require("X is finite", lambda: ...)
        ensure("Z = ∅", lambda z: ...)        # checked at every return
        s = x
        while s != EMPTY:
            invariant(lambda: s <= x)         # checked at each test of the guard
            decreases(lambda: len(s))
            ...
            holds("B ∈ S", lambda: b in s)    # an assertion between two statements
        return s
"""

import functools
from collections.abc import Callable
from types import FunctionType
from typing import Any, Final, TypeVar, cast, overload
from weakref import WeakSet

from hyperunit_reference.errors import ContractError, UncheckableContract
from hyperunit_reference.runtime import checks
from hyperunit_reference.runtime.calling import Callee
from hyperunit_reference.runtime.checks import Invariant, Measure, Size, current_run
from hyperunit_reference.runtime.limits import checkpoint
from hyperunit_reference.runtime.rounds import Rounds
from hyperunit_reference.runtime.run import Call, active_run, running
from hyperunit_reference.runtime.stack import CALLS_PER_THREAD, on_fresh_stack

F = TypeVar("F", bound=Callable[..., Any])
T = TypeVar("T")

Predicate = Callable[[], bool]

_classes: WeakSet[type] = WeakSet()


@overload
def contracted(source: str = "") -> Callable[[F], F]: ...
@overload
def contracted(source: F) -> F: ...
def contracted(source: str | F = "") -> F | Callable[[F], F]:
    """Put a function, or each method of a class, under contract.

    `source` may give its place in a paper. A class's `__invariant__` must hold after `__init__`,
    and before and after each method whose name does not start with `_`.
    """
    place = source if isinstance(source, str) else ""

    def decorate(target: F) -> F:
        if isinstance(target, type):
            return cast(F, _checked_class(target, place))
        if isinstance(target, staticmethod | classmethod):
            return cast(F, type(target)(_checked(target.__func__, place)))
        if not callable(target):
            raise UncheckableContract(f"@contracted got {target!r}; expected a function or a class")
        return cast(F, _checked(target, place))

    return decorate if isinstance(source, str) else decorate(source)


def _checked(function: Any, place: str, member: str | None = None) -> Any:
    callee = Callee(function, _WORDS, member=member)
    source = place or getattr(function, "__qualname__", "")

    @functools.wraps(function)
    def checked(*args: Any, **kwargs: Any) -> Any:
        run = active_run.get()
        if run is None:
            with running():
                return checked(*args, **kwargs)
        checkpoint()
        run.calls.append(Call(function, source))
        try:
            owner = callee.enter(run, args, kwargs)
            try:
                if len(run.calls) % CALLS_PER_THREAD:
                    result = callee.body(*args, **kwargs)
                else:
                    result = on_fresh_stack(lambda: callee.body(*args, **kwargs))
            except Exception as error:
                callee.fail(run, owner, error)
                raise
            callee.leave(run, owner, args, kwargs, result)
            return result
        except ContractError as error:
            if error is run.broken and error.depth == len(run.calls):
                callee.explain(error, args, kwargs)
            raise
        finally:
            run.calls.pop()

    return checked


def _checked_class(kind: type, place: str) -> type:
    def method(function: Any, member: str | None = None) -> Any:
        if function is None:
            return None
        checked = _checked(undecorated(function) or function, place, member)
        # Other decorators may have left marks on a wrapper that is now dropped.
        checked.__dict__ = getattr(function, "__dict__", {}) | vars(checked)
        return checked

    for name, member in list(vars(kind).items()):
        if name == "__invariant__" or name.startswith("__annotate"):
            continue
        if isinstance(member, FunctionType):
            setattr(kind, name, method(member, name))
        elif isinstance(member, staticmethod | classmethod):
            setattr(kind, name, type(member)(method(member.__func__)))
        elif isinstance(member, property):
            parts = member.fget, member.fset, member.fdel
            setattr(kind, name, property(*(method(part, name) for part in parts)))
    _classes.add(kind)
    return kind


def undecorated(target: object) -> Any:
    """The function that `contracted` wrapped, if the target is such a wrapper. Else None."""
    return _held_by(target, "function")


def why_uncheckable(target: object) -> str | None:
    """Why each call fails, if the target is a function whose contracts cannot be checked."""
    callee: Callee | None = _held_by(target, "callee")
    return callee.fault if callee else None


def _held_by(target: object, name: str) -> Any:
    if not isinstance(target, FunctionType) or target.__code__ is not _WRAPPER:
        return None
    return (target.__closure__ or ())[_WRAPPER.co_freevars.index(name)].cell_contents


def is_contracted_class(kind: object) -> bool:
    """Whether `contracted` was applied to this very class."""
    return isinstance(kind, type) and kind in _classes


def require(name: str | Predicate, predicate: Predicate | None = None) -> None:
    """A precondition."""
    checks.check(current_run(), "precondition", *_named("require", name, predicate))


def ensure(
    name: str | Callable[[Any], bool], predicate: Callable[[Any], bool] | None = None
) -> None:
    """A postcondition, which is given the result. A parameter is the object that was passed."""
    current_run().calls[-1].postconditions.append(_named("ensure", name, predicate))


@overload
def raises(error: type[BaseException], predicate: Predicate, /) -> None: ...
@overload
def raises(name: str, error: type[BaseException], predicate: Predicate, /) -> None: ...
def raises(*parts: Any) -> None:
    """The function raises this error only if the condition held at entry."""
    name = str(parts[0]) if len(parts) == 3 else ""
    error, predicate = parts[-2:] if len(parts) in (2, 3) else (None, None)
    if not (isinstance(error, type) and issubclass(error, BaseException) and callable(predicate)):
        raise UncheckableContract("expected raises([name,] ErrorType, lambda: condition)")
    if checks.is_checking(run := current_run()):
        held = bool(checks.evaluate(run, "raises", name, predicate))
        run.calls[-1].errors.append((name, error, predicate, held))


def holds(name: str | Predicate, predicate: Predicate | None = None) -> None:
    """An assertion between two statements."""
    checks.check(current_run(), "assertion", *_named("holds", name, predicate))


def invariant(name: str | Predicate, predicate: Predicate | None = None) -> Invariant:
    """An invariant. It stands first in the body of a loop, or is handed to `loop`."""
    current_run().calls[-1].unclaimed += 1
    return Invariant(*_named("invariant", name, predicate))


def decreases(name: str | Callable[[], Size], size: Callable[[], Size] | None = None) -> Measure:
    """A measure of termination: of the loop whose body it opens, or of the function's recursion."""
    current_run().calls[-1].unclaimed += 1
    return Measure(*_named("decreases", name, size))


def old(value: T) -> T:
    """In a condition: the value that the expression had when the function was entered."""
    raise UncheckableContract("old(...) must be written within a @contracted function")


def visited() -> Any:
    """In a condition: the items that the innermost `for` has finished with.

    They are a frozenset if the loop is over a set or a dictionary, and else a tuple.
    """
    raise UncheckableContract("visited() must be written within a @contracted function")


def loop(*conditions: Invariant | Measure) -> Callable[[bool], bool]:
    """The head of one loop: it checks the conditions, and passes the loop's guard through."""
    current_run().calls[-1].unclaimed -= len(conditions)
    rounds = Rounds()

    def head(guard: bool) -> bool:
        rounds.check(*conditions, may_be_negative=False)
        return guard

    return head


def recursion(measure: Measure) -> None:
    """The measure is smaller than it was in the enclosing call of this function."""
    run = current_run()
    call = run.calls[-1]
    call.unclaimed -= 1
    enclosing = (c for c in reversed(run.calls) if c is not call and c.function is call.function)
    before = next((c.measures for c in enclosing), [])[len(call.measures) :]
    call.measures.append(checks.check_measure(run, measure, before[0] if before else None))


def contracts_on() -> bool:
    """Whether this run checks its contracts."""
    run = active_run.get()
    return run is None or run.contracts


def confirm(name: str, fault: str | None) -> None:
    """A condition that compiled code has evaluated itself. `fault` says how it fails."""
    if fault is not None:
        raise ContractError(f"condition '{name}' (the compiled engine) is broken: {fault}", name)
    if (run := active_run.get()) is not None:
        run.checks[name] += 1


def _named(word: str, name: str | F, predicate: F | None) -> tuple[str, F]:
    if predicate is None and callable(name):
        return "", name
    if isinstance(name, str) and callable(predicate):
        return name, predicate
    raise UncheckableContract(
        f"{word} takes a lambda, after a name if it has one: {word}(lambda ...)"
    )


_WORDS: Final[dict[str, Callable[..., Any]]] = {
    word.__name__: word
    for word in (require, ensure, raises, invariant, decreases, old, visited, loop, recursion)
}
_WRAPPER: Final = _checked(id, "").__code__
