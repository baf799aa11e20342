"""A user's own statement, which is audited like a paper's and has no expected status."""

from collections.abc import Callable
from inspect import isfunction
from random import Random
from typing import Any, TypeVar, overload

from hyperunit_proofs.claim import Arguments
from hyperunit_proofs.language import lemma
from hyperunit_reference.errors import InputError

F = TypeVar("F", bound=Callable[..., Any])


@overload
def conjecture(statement: F, /) -> F: ...
@overload
def conjecture(*, generate: Callable[[Random], Arguments]) -> Callable[[F], F]: ...
def conjecture(
    statement: F | None = None, /, *, generate: Callable[[Random], Arguments] | None = None
) -> F | Callable[[F], F]:
    """Mark a function that states its premises with `premise` and returns its conclusion.

    `generate` makes some or all of the arguments, where random ones seldom meet the premises.
    """

    def mark(function: F) -> F:
        if not isfunction(function):
            raise InputError(f"conjecture got a {type(function).__name__}; expected a function")
        vars(function)["conjecture"] = {"generate": generate}
        return lemma(function)

    return mark if statement is None else mark(statement)
