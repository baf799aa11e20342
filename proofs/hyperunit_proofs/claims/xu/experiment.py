"""Section 4: the ranking of ER, IER and CIER, on the small points of docs/measurements.md."""

from collections import Counter
from collections.abc import Callable
from contextlib import suppress
from random import Random
from typing import Final

from hyperunit_proofs.claim import Measurement, claim
from hyperunit_reference.families import xu_random
from hyperunit_reference.logic.clauses import Formula
from hyperunit_reference.runtime.choosers import Chooser, seeded
from hyperunit_reference.runtime.run import running
from hyperunit_reference.xu.cier import cier, default_depth
from hyperunit_reference.xu.er import er, ier

_POINTS: Final = ((20, 10), (20, 15), (20, 20), (30, 10), (30, 15), (30, 20))
_FORMULAS: Final = 50
_OPERATIONS: Final = ("terms", "splits", "propagations", "pure literals")

Solver = Callable[[Formula, Chooser], object]


class _Decided(Exception):
    """ER has found a set satisfiable."""


class _UntilTheVerdict(Counter[str]):
    """Statistics that end the run where the paper's algorithms end, before a model is sought."""

    def __setitem__(self, counter: str, count: int) -> None:
        if counter == "models recovered":
            raise _Decided
        super().__setitem__(counter, count)


def _mean_operations(solve: Solver, sample: list[Formula]) -> float:
    stats = _UntilTheVerdict()
    for seed, x in enumerate(sample):
        with running(contracts=False) as run, suppress(_Decided):
            run.stats = stats
            solve(x, seeded(seed))
    return sum(stats[name] for name in _OPERATIONS) / len(sample)


@claim(
    "xu:experiment",
    "measured",
    "Section 4",
    "On random formulas with 20 or 30 atoms and 10, 15 or 20 clauses of 1 to 10 literals, CIER "
    "takes under half the operations of ER and of IER, and ER under three times those of IER, in "
    "the mean of 50.",
    note="Our copy lacks the figures, so only the ranking is compared; the factors, the numbers "
    "of clauses and the distribution are ours. An operation is a non-zero term of Formula 1, a "
    "split, or a single or pure literal made true; MOAMD's counting is left out. With no clause "
    "shorter than 3, IER is far ahead of ER. docs/measurements.md has that, and larger sizes.",
)
def experiment() -> Measurement:
    solvers: tuple[Solver, ...] = (er, ier, lambda x, choose: cier(x, default_depth(x), choose))
    holds, figures = True, []
    for m, n in _POINTS:
        rng = Random(f"{m} {n} 1")
        sample = [frozenset(map(frozenset, xu_random(m, n, 10, rng))) for _ in range(_FORMULAS)]
        by_er, by_ier, by_cier = (_mean_operations(solve, sample) for solve in solvers)
        holds &= 2 * by_cier < min(by_er, by_ier) and by_er < 3 * by_ier
        figures.append(f"{m}×{n}: {by_er:.0f}/{by_ier:.0f}/{by_cier:.0f}")
    summary = f"mean operations of ER/IER/CIER at atoms×clauses {', '.join(figures)}"
    return Measurement(holds, summary, len(_POINTS) * _FORMULAS)
