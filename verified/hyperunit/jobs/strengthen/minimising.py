"""Make a selection small: drop what is not needed, then search by exchanges."""

from random import Random
from typing import Final

from hyperunit.jobs.strengthen.pool import members
from hyperunit.jobs.strengthen.selection import Selection
from hyperunit_reference.runtime.limits import checkpoint, report_progress
from hyperunit_reference.runtime.run import tally

# Both limits count steps, not seconds, so that the result does not depend on the machine.
_IDLE_ROUNDS: Final = 12
_MOST_WORK: Final = 3_000_000


def drop_unneeded(selection: Selection, droppable: int) -> None:
    """Try each of these kept clauses once, from the last to the first."""
    for index in reversed(list(members(selection.kept & droppable))):
        selection.drop(index)


def smallest_found(selection: Selection, seed: int) -> int:
    """The best subset on a random walk of exchanges, none of which adds to the count.

    The selection must have been through `drop_unneeded`, which finds the stand-ins.
    """
    random, limit = Random(seed), selection.pool.work + _MOST_WORK
    best, least, idle = selection.kept, _size(selection), 0
    while idle < _IDLE_ROUNDS and selection.pool.work < limit:
        report_progress(f"{least[0]:,} clauses; looking for fewer")
        # Exchanges for longer clauses open new ways. Those for shorter ones undo the harm.
        for shorter_only in False, True:
            _round(selection, random, shorter_only, limit)
            if (size := _size(selection)) < least:
                idle = -1 if size[0] < least[0] else idle
                best, least = selection.kept, size
        idle += 1
    return best


def _round(selection: Selection, random: Random, shorter_only: bool, limit: int) -> None:
    clauses = selection.pool.clauses
    order = list(members(selection.kept))
    random.shuffle(order)
    for old in order:
        checkpoint()
        if selection.pool.work >= limit or not selection.kept >> old & 1:
            continue
        choices = [
            new
            for new in members(selection.stand_ins[old])
            if not shorter_only or len(clauses[new]) < len(clauses[old])
        ]
        random.shuffle(choices)
        for new in choices:
            if selection.exchange(old, new):
                tally("exchanges")
                break


def _size(selection: Selection) -> tuple[int, int]:
    lengths = [len(selection.pool.clauses[index]) for index in members(selection.kept)]
    return len(lengths), sum(lengths)
