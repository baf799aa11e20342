"""The contracts of Kusper's algorithms. They read clauses and values, and trust no counter."""

from typing import Final

from librt.vecs import vec
from mypy_extensions import i32, i64

from hyperunit.engine.kusper.residual import Residual
from hyperunit.engine.state.occurrences import PACE, Occurrences
from hyperunit.engine.state.vectors import filled
from hyperunit_reference.runtime.contracts import confirm, contracts_on
from hyperunit_reference.runtime.limits import checkpoint

# A formula of at most this many literals and clauses is checked at every step.
_SMALL: Final = 256


class ResidualContracts:
    """Each check reads the whole formula, so it waits for `patience` times that much other work."""

    def __init__(self, residual: Residual, patience: i64) -> None:
        self.on = contracts_on()
        self._residual = residual
        cost: i64 = len(residual.lists.clauses) + len(residual.lengths)
        self._interval: i64 = 0 if cost <= _SMALL else patience * cost
        self._due: i64 = 0 if cost <= _SMALL else cost // 2

    def check_choice(self, chosen: i64) -> None:
        """The counters describe X[I], and no clause there is shorter than the chosen one."""
        residual = self._residual
        if self.on and residual.work >= self._due:
            self._due = residual.work + self._interval
            shortest = _check_counters(residual)
            fault: str | None = None
            if i64(residual.lengths[chosen]) != shortest:
                fault = f"clause {chosen + 1} is not one of those with {shortest} literals left"
            confirm("B ∈ MinC(S)", fault)

    def check_model(self) -> None:
        """Each clause has a true literal."""
        if self.on:
            confirm("M(X, Z)", _model_fault(self._residual))


def _check_counters(residual: Residual) -> i64:
    """Return the length of the shortest clause of X[I]."""
    shortest: i64 = len(residual.trail.values)
    size: i64 = 0
    empty: i64 = 0
    fault: str | None = None
    weights = _weights(residual.trail.values)
    for clause in range(i64(len(residual.lengths))):
        length, recorded = _length(residual.lists, weights, clause), i64(residual.lengths[clause])
        if length != (recorded if recorded >= 0 else -1):
            fault = f"clause {clause + 1} has the wrong length"
        if length >= 0:
            size += 1
            empty += 1 if length == 0 else 0
            shortest = length if length < shortest else shortest
        if clause & PACE == PACE:
            checkpoint()
    if fault is None and (size != residual.size or empty != residual.empty):
        fault = f"S has {size} clauses, {empty} of them empty, which is not what was counted"
    confirm("X[I] = S", fault)
    return shortest


def _model_fault(residual: Residual) -> str | None:
    weights = _weights(residual.trail.values)
    for clause in range(i64(len(residual.lengths))):
        if _length(residual.lists, weights, clause) >= 0:
            return f"clause {clause + 1} has no true literal"
        if clause & PACE == PACE:
            checkpoint()
    return None


def _weights(values: vec[i32]) -> vec[i32]:
    """Two bits a literal, to stay in the cache: 0 if false, 1 with no value, 2 if true."""
    weights = filled(0, (len(values) >> 3) + 1)
    for literal in range(i64(len(values))):
        weights[literal >> 3] |= values[literal] + 1 << i32(2 * (literal & 7))
    return weights


def _length(lists: Occurrences, weights: vec[i32], clause: i64) -> i64:
    """The length of a clause in X[I], or -1 if it is not there."""
    if lists.is_tautology(clause):
        return -1
    length: i64 = 0
    satisfied: i64 = 0
    for place in range(lists.first(clause), lists.end(clause)):
        # With no branch, the reads can overlap.
        literal = i64(lists.store.arena[place])
        weight = i64(weights[literal >> 3]) >> 2 * (literal & 7) & 3
        length += weight
        satisfied |= weight >> 1
    return length | -satisfied
