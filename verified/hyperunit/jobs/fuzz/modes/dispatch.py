"""For each kind of target: which cases it gets, and who judges it."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Final

from hyperunit.jobs.fuzz.examining import Outcome, examine
from hyperunit.jobs.fuzz.formulas.cases import make_case
from hyperunit.jobs.fuzz.modes.calls import make_sequence
from hyperunit.jobs.fuzz.modes.counter import examine_counter, make_countable
from hyperunit.jobs.fuzz.modes.incremental import examine_sequence
from hyperunit.jobs.fuzz.modes.preprocessor import examine_preprocessor
from hyperunit.jobs.fuzz.targets.function import hosting
from hyperunit.jobs.fuzz.targets.kinds import Hosted, Target, is_incremental
from hyperunit_proofs.cases.formulas.case import Case

Examine = Callable[[Case, bool], Outcome]
"""Runs and judges a case. If the flag is set, a one-shot solver also gets a variant of it."""

_JUDGES: Final = {
    "incremental": examine_sequence,
    "preprocessor": examine_preprocessor,
    "counter": examine_counter,
}


def case_for(target: Target, seed: int, index: int, only: str | None) -> Case:
    """The case at this place in a campaign."""
    if is_incremental(target):
        return make_sequence(seed, index)
    counts = isinstance(target, Hosted) and target.mode == "counter"
    return (make_countable if counts else make_case)(seed, index, only)


@contextmanager
def examiner(target: Target, only: str | None) -> Iterator[Examine]:
    """Start the target. Raises `InputError` if that cannot be done."""
    if isinstance(target, Hosted):
        with hosting(target.mode, target.name, target.seconds) as worker:
            yield lambda case, _: _JUDGES[target.mode](worker, case)
    else:
        with target.opened() as ask:
            yield lambda case, varied: examine(ask, case, only, varied)
