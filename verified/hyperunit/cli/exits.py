"""Exit statuses."""

from typing import Final

SUCCESS: Final = 0
NEGATIVE: Final = 1
CALLERS_MISTAKE: Final = 2
OUR_FAULT: Final = 3
SATISFIABLE: Final = 10
UNSATISFIABLE: Final = 20
CLOSED_PIPE: Final = 141


def of_verdict(status: str) -> int:
    """The exit status of `solve`."""
    return {"SAT": SATISFIABLE, "UNSAT": UNSATISFIABLE}.get(status, SUCCESS)
