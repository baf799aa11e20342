"""The words for what propagation derived."""

from hyperunit.jobs.propagate.propagate import Propagation


def summary(result: Propagation) -> list[str]:
    """The comments that go before the clauses that are left."""
    dropped = "units: dropped, so these clauses have other models than the input (see --keep-units)"
    return [
        f"conflict: {'yes' if result.conflict else 'no'}",
        f"literals: {' '.join(map(str, result.literals)) or 'none'}",
        *[dropped] * result.units_dropped,
        f"engine: {result.engine}",
        f"z3: {result.z3}",
    ]
