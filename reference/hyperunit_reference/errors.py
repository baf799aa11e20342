"""The one hierarchy of errors. It keeps the caller's mistakes apart from our own faults."""


class HyperunitError(Exception):
    """The base of every error that hyperunit raises on purpose."""


class InputError(HyperunitError, ValueError):
    """The caller's mistake: a bad file or argument, or an unmet precondition."""


class OutOfTimeError(HyperunitError):
    """The time limit passed. It is no `TimeoutError`, lest a handler of `OSError` take it."""


class InternalError(HyperunitError):
    """Our own fault: a check on our work failed, so there is no answer."""

    saved_input: str | None = None
    """The path of a DIMACS file that holds the input, if one could be written."""


class ContractError(InternalError):
    """A contract did not hold: one from a paper's proof, or one of the user's own."""

    place: str | None = None
    """`file:line` if the fault is in the user's code. None if it is ours."""
    kind: str = ""
    """Such as "precondition" or "invariant"."""
    depth: int = 0
    """How many calls under contract were open, with the one that the contract belongs to."""

    def __init__(self, message: str, condition: str = "") -> None:
        super().__init__(message)
        self.condition = condition


class UncheckableContract(InputError, TypeError):
    """A contract stands where it cannot be checked. It is refused, so that it never just passes."""


class CrossCheckError(InternalError):
    """Z3, or the evaluation of a certificate, contradicted our answer."""
