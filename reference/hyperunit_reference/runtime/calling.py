"""One call of a function under contract: what is checked before it, after it and if it raises."""

import inspect
from collections.abc import Callable
from functools import cached_property
from types import CellType, FunctionType
from typing import Any, Final

from hyperunit_reference.errors import ContractError, HyperunitError, UncheckableContract
from hyperunit_reference.runtime import checks, sources
from hyperunit_reference.runtime.instrumenting import Words, instrumented, unbound_names, words_used
from hyperunit_reference.runtime.run import Call, Run
from hyperunit_reference.runtime.values import held_twice

_NEED_SOURCE: Final = {"old", "visited"}
_CONDITIONS: Final = {"invariant", "decreases"}


class Callee:
    """A function under contract, and what is worked out once for all its calls."""

    def __init__(self, function: Any, words: Words, *, member: str | None) -> None:
        """`member` is the name under which a class holds it, if it takes an object of the class."""
        self._function, self._words = function, words
        self._plain = inspect.unwrap(function)
        self._fault: str | None = None
        self._unbound: set[str] = set()
        self._assumes_invariant = member is not None and not member.startswith("_")
        self._ends_in_invariant = self._assumes_invariant or member == "__init__"
        if self._needs_rewriting():  # Read the source now: the file may change later.
            self.body, self._unbound = self._prepared(), unbound_names(self._plain)

    @cached_property
    def body(self) -> Callable[..., Any]:
        """What runs."""
        return self._prepared()

    @property
    def fault(self) -> str | None:
        """Why no call can be checked, if none can."""
        for name in sorted(self._unbound):
            late = self._plain.__globals__.get(name)
            if any(late is word for word in self._words.values()):
                return str(self._refusal(f"define {name} before the function"))
        return None if self.body is self._function else self._fault

    def enter(self, run: Run, args: tuple[Any, ...], kwargs: dict[str, Any]) -> object:
        """Check what must hold before the body runs. Returns the object, if it is a method."""
        if not self._ends_in_invariant:
            return None
        owner = args[0] if args else kwargs.get(next(iter(self._signature.parameters), ""))
        if self._assumes_invariant:
            _check_object(run, owner, "at entry")
        return owner

    def leave(
        self, run: Run, owner: object, args: tuple[Any, ...], kwargs: dict[str, Any], result: Any
    ) -> None:
        """Check what must hold when the body has returned."""
        call = run.calls[-1]
        if call.unclaimed:
            raise self._refusal(
                "invariant and decreases belong in loop(...), in recursion(...), or first in the "
                "body of a loop; decreases may also stand among a function's first contract lines"
            )
        if not checks.is_checking(run):
            return
        for name, predicate in call.postconditions:
            checks.check(
                run, "postcondition", name, self._as_passed(predicate, args, kwargs), result
            )
        if self._ends_in_invariant:
            _check_object(run, owner, "at exit")

    def fail(self, run: Run, owner: object, error: Exception) -> None:
        """Check what must hold when the body has raised."""
        if isinstance(error, HyperunitError | RecursionError | MemoryError):
            return
        _check_raises(run, run.calls[-1], error)
        if self._assumes_invariant:
            _check_object(run, owner, f"when it raises {type(error).__name__}")

    def explain(self, error: ContractError, args: tuple[Any, ...], kwargs: dict[str, Any]) -> None:
        """Say so if a user's contract broke on arguments that a proof of it may not cover."""
        if error.place is None or error.kind == "precondition":
            return
        if found := held_twice(self._signature.bind(*args, **kwargs).arguments):
            one, other, value = found
            what = f"one {type(value).__name__}"
            fact = f"holds {what} twice" if one == other else f"and `{other}` share {what}"
            rule = "a proof covers only arguments that share nothing that the function changes"
            error.args = (f"{error}. `{one}` {fact}, and {rule}",)

    def _needs_rewriting(self) -> bool:
        used = self._used()
        has_heads = used & {"loop", "recursion"}
        return bool(used & _NEED_SOURCE or (used & _CONDITIONS and not has_heads))

    def _used(self) -> set[str]:
        is_python = isinstance(self._plain, FunctionType)
        return words_used(self._plain, self._words) if is_python else set()

    def _prepared(self) -> Callable[..., Any]:
        """The body. If its contracts cannot be checked, it raises: none may pass unseen."""
        body: Callable[..., Any] = self._function
        if not self._used() & (_NEED_SOURCE | _CONDITIONS) or self._plain.__name__ == "<lambda>":
            return body
        try:
            node = sources.definition(self._plain)
            if node is None and self._needs_rewriting():
                raise self._refusal(
                    "its loop conditions or old(...) can be checked only with its source, which "
                    "is missing or has changed. Define it in a file, and import that afresh"
                )
            rewritten = instrumented(self._plain, node, self._words) if node else self._plain
            if rewritten is not self._plain and body is not self._plain:
                raise self._refusal("put @contracted below its other decorators, next to `def`")
        except UncheckableContract as refusal:
            self._fault = str(refusal)
            return _raising(self._fault)
        return body if rewritten is self._plain else rewritten

    def _as_passed(self, predicate: Any, args: tuple[Any, ...], kwargs: dict[str, Any]) -> Any:
        """The postcondition, with each parameter as the object that was passed."""
        if id(getattr(predicate, "__code__", None)) not in self._own_code:
            return predicate
        bound = self._signature.bind(*args, **kwargs)
        bound.apply_defaults()
        passed, code = bound.arguments, predicate.__code__
        cells = zip(code.co_freevars, predicate.__closure__ or (), strict=True)
        closure = tuple(CellType(passed[name]) if name in passed else cell for name, cell in cells)
        twin = FunctionType(code, predicate.__globals__, None, predicate.__defaults__, closure)
        twin.__kwdefaults__ = predicate.__kwdefaults__
        return twin

    @cached_property
    def _signature(self) -> inspect.Signature:
        return inspect.signature(self._plain)

    @cached_property
    def _own_code(self) -> set[int]:
        """The lambdas of the body, if it ever rebinds a parameter that they could read."""
        code = getattr(inspect.unwrap(self.body), "__code__", None)
        if code is None or sources.rebound(code).isdisjoint(self._signature.parameters):
            return set()
        return {id(constant) for constant in code.co_consts if inspect.iscode(constant)}

    def _refusal(self, reason: str) -> UncheckableContract:
        code = self._plain.__code__
        place = f"{code.co_filename}:{code.co_firstlineno}"
        return UncheckableContract(f"{place}: {code.co_qualname}: {reason}")


def _raising(message: str) -> Callable[..., Any]:
    def refuse(*args: object, **kwargs: object) -> None:
        raise UncheckableContract(message)

    return refuse


def _check_object(run: Run, owner: object, when: str) -> None:
    if holds := getattr(type(owner), "__invariant__", None):
        checks.check(run, "class invariant", f"{type(owner).__name__}, {when}", holds, owner)


def _check_raises(run: Run, call: Call, error: Exception) -> None:
    lines = [line for line in call.errors if isinstance(error, line[1])]
    if lines and not any(held for *_, held in lines):
        name, _, predicate, _ = lines[0]
        verb = f"was false at entry, yet it raised {error!r}"
        raise checks.violation(run, "raises", name, predicate, {}, verb) from error
    if lines:
        run.allowed = error
