"""How far a search has come, and what suits its formula."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from itertools import combinations, islice
from typing import Final

from hyperunit.base.cnf import Cnf
from hyperunit.engine.state.problem import Problem
from hyperunit.jobs.solve.algorithms import Algorithm
from hyperunit.jobs.solve.selection import best_fit
from hyperunit_reference.errors import OutOfTimeError
from hyperunit_reference.runtime.giving_up import GiveUp
from hyperunit_reference.runtime.limits import advising, no_time_limit, time_limit
from hyperunit_reference.runtime.run import Run, running

_MOST_EXAMINED: Final = 200_000
"""Advice must not hold up a time-out, so the shape of a longer formula is not examined."""
_EXAMINATION_SECONDS: Final = 0.25
_SAMPLED_CLAUSES: Final = 100
_SAMPLED_LITERALS: Final = 100

_SHAPES: Final = {
    "horn": "Horn",
    "2-cnf": "a 2-CNF",
    "renamable-horn": "renamable Horn",
    "unicorn": "resolution-free",
}
_COUNTING: Final = ("er", "ier", "cier-star", "cier")


@contextmanager
def explaining(algorithm: Algorithm, cnf: Cnf, on_reference: bool, run: Run) -> Iterator[None]:
    """Offer advice while the enclosed search runs, and add it to the reason why it stops."""
    advice = cache(lambda: _advice(algorithm, cnf, on_reference))
    try:
        with advising(advice):
            yield
    except OutOfTimeError as error:
        counts = [f"{name}: {count:,}" for name, count in run.stats.items() if count]
        progress = f"had got this far ({', '.join(counts)})" if counts else "had made no step"
        raise OutOfTimeError(f"{error} when {algorithm.name} {progress}; {advice()}") from None
    except GiveUp as error:
        if algorithm.complete:
            raise
        raise GiveUp(
            f"{algorithm.name} gave up, which is no verdict: it never revises a choice that it "
            f"has kept, and now {error}; {advice()}"
        ) from None


def _advice(algorithm: Algorithm, cnf: Cnf, on_reference: bool) -> str:
    best, hints = _best_fit(cnf), []
    if algorithm.name in _COUNTING and (share := _clashing_share(cnf)) is not None:
        hints.append(
            f"{algorithm.name} suits formulas whose clauses mostly clash, and in a sample of this "
            f"one {share:.0%} of the pairs do"
        )
    if best is None and algorithm.name not in (*_SHAPES, "cdcl"):
        hints.append("--algorithm auto picks a complete one by the formula's shape")
    elif best in _SHAPES and best != algorithm.name:
        hints.append(f"this formula is {_SHAPES[best]}, so --algorithm {best} needs no search")
    elif best == "cdcl" and best != algorithm.name:
        hints.append("--algorithm cdcl suits this formula, and does not give up")
    elif on_reference and algorithm.compiled is not None:
        hints.append("--engine compiled runs it far faster")
    else:
        hints.append(f"{algorithm.name} is our best for this formula, and needs more time")
    return "; ".join(hints)


def _best_fit(cnf: Cnf) -> str | None:
    if len(cnf.flat) > _MOST_EXAMINED:
        return None
    try:
        with no_time_limit(), time_limit(_EXAMINATION_SECONDS), running(contracts=False):
            return best_fit(cnf, Problem(cnf.flat, cnf.clause_count, ())).name
    except OutOfTimeError:
        return None


def _clashing_share(cnf: Cnf) -> float | None:
    """Among evenly spaced clauses of the first ten thousand: the pairs that clash."""
    span = min(len(cnf), _SAMPLED_CLAUSES**2)
    if span < 2 or len(cnf.flat) > _SAMPLED_LITERALS * len(cnf):
        return None
    with no_time_limit():
        sample = list(map(set, islice(cnf, 0, span, -(-span // _SAMPLED_CLAUSES))))
    clashes = [any(-literal in b for literal in a) for a, b in combinations(sample, 2)]
    return sum(clashes) / len(clashes)
