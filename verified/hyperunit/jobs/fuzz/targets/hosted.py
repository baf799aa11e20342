"""What the worker process does with a user's class, preprocessor or counter.

Each function takes what was imported and a request, and returns what JSON can hold. It raises
`UnreadableError` for a value of the wrong type; any other exception is the user's own.
"""

import operator
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any, Final

from hyperunit.base.arguments import shown
from hyperunit.base.cnf import as_cnf, as_literals
from hyperunit.formats.certificates.returned import as_model, is_bool
from hyperunit_reference.errors import InputError


class UnreadableError(Exception):
    """The user's code returned something that is no answer."""


def run_calls(solver_class: Any, calls: list[tuple[str, list[int]]]) -> list[Any]:
    """For each question: the verdict, and the model or the core."""
    solver = solver_class()
    replies = []
    for method, literals in calls:
        if method == "add_clause":
            solver.add_clause(literals)
        else:
            replies.append(_ask(solver, literals))
    if hasattr(solver, "delete"):
        solver.delete()
    return replies


def _ask(solver: Any, assumptions: list[int]) -> tuple[bool | None, tuple[int, ...]]:
    verdict = solver.solve(assumptions=assumptions)
    if verdict is None:
        return None, ()
    if not is_bool(verdict):
        raise UnreadableError(f"solve returned {shown(verdict)}; expected True, False or None")
    if verdict:
        model = solver.get_model()
        with _reading():
            return True, as_model(model, "the model")
    core = solver.get_core()
    with _reading():  # PySAT's None is the empty core.
        return False, as_literals(() if core is None else core, "the core")


def preprocess(function: Any, clauses: list[list[int]]) -> tuple[tuple[int, ...], ...]:
    """The clauses that the function makes of these."""
    result = function(clauses)
    with _reading():
        return as_cnf(result).clauses


def count(function: Any, request: tuple[list[list[int]], int]) -> str:
    """The count in hexadecimal, which Python converts at any length."""
    result = function(*request)
    number = getattr(result, "count", result)
    if isinstance(number, float) and number.is_integer():
        number = int(number)
    if is_bool(number) or not hasattr(number, "__index__"):
        raise UnreadableError(f"the count is {shown(result)}; expected a whole number")
    return hex(operator.index(number))


@contextmanager
def _reading() -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise UnreadableError(str(error)) from None


HOSTS: Final[dict[str, Callable[[Any, Any], object]]] = {
    "incremental": run_calls,
    "preprocessor": preprocess,
    "counter": count,
}
