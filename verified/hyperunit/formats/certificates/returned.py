"""Reads what a solver's Python binding returns."""

from collections.abc import Mapping
from typing import Any, Final, NamedTuple

from hyperunit.base.arguments import shown
from hyperunit.base.cnf import as_literals
from hyperunit.formats.certificates.errors import RejectedError
from hyperunit.formats.certificates.solver_output import SolverOutput
from hyperunit.formats.text import text_chunks
from hyperunit_reference.errors import InputError

_IPASIR: Final = {10: True, 20: False}


class Returned(NamedTuple):
    """A verdict, which is None for UNKNOWN, and the model if one came with it."""

    satisfiable: bool | None
    model: tuple[int, ...] | None = None


def read_returned(value: Any, place: str) -> Returned:
    """Raises `InputError` for a value that no binding returns. An empty collection is a model."""
    if value is None or is_bool(value):
        return Returned(bool(value))
    if type(value) is int and value in _IPASIR:
        return Returned(_IPASIR[value])
    if isinstance(value, str) or type(value).__name__ == "CheckSatResult":  # The latter is Z3's.
        return _read_text(str(value), place)
    if _is_verdict_and_model(value):
        verdict, model = value
        if not verdict:
            return Returned(None if verdict is None else False)
        return Returned(True, None if model is None else as_model(model, place))
    return Returned(True, as_model(value, place))


def _is_verdict_and_model(value: object) -> bool:
    """pycryptosat returns such a pair. Its model of one variable is a pair too: (None, True)."""
    if not isinstance(value, tuple) or len(value) != 2:
        return False
    verdict, model = value
    has_verdict = verdict is None or is_bool(verdict)
    return has_verdict and (model is None or hasattr(model, "__iter__"))


def _read_text(text: str, place: str) -> Returned:
    output = SolverOutput(text_chunks(iter([text.encode(errors="replace")])))
    try:
        model = tuple(output.literals())
    except RejectedError as fault:
        raise InputError(f"{place}: {fault}") from None
    if len(output.verdicts) != 1:
        raise InputError(f"{place} is {shown(text)}; expected one verdict, such as 'UNSAT'")
    (verdict,) = output.verdicts
    return Returned(verdict, model if verdict and output.has_model else None)


def as_model(values: Any, place: str) -> tuple[int, ...]:
    """Literals, a mapping from variables to truth values, or truth values after a None."""
    if isinstance(values, list | tuple) and len(values) > 0 and values[0] is None:
        values = {variable: truth for variable, truth in enumerate(values) if truth is not None}
    if isinstance(values, Mapping) and all(map(is_bool, values.values())):
        pairs = zip(as_literals(list(values), place), values.values(), strict=True)
        return tuple(variable if truth else -variable for variable, truth in pairs)
    return as_literals(values, place)


def is_bool(value: object) -> bool:
    """Python's, or NumPy's."""
    return type(value).__name__ in ("bool", "bool_")
