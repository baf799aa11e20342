"""Three searches for a minimal nogood that propagation fails on, and the race between them.

The sweep over all minimal nogoods decides, if it ends. Probes find common witnesses at any size.
Blocks that share single variables form a tree, which is PC if each block is PC on its inputs and
its shared variables (vlcek:pc-by-blocks). Turns go by counted work, so the witness does not depend
on the machine.
"""

import heapq
from collections import Counter
from collections.abc import Callable, Generator, Iterable, Iterator
from itertools import chain
from typing import Final, TypeVar

from hyperunit.engine.vlcek.probing import Probes
from hyperunit.jobs.classify.deciders.oracle import Nogood, Oracle
from hyperunit.jobs.classify.deciders.parts import SLICE, Part
from hyperunit.jobs.classify.deciders.splitting import blocks
from hyperunit_reference.runtime.limits import checkpoint, paced

T = TypeVar("T")

Search = Generator[int, None, T | None]
"""Yields the work that it does. Returns a witness, or None if it has shown that there is none."""

PC: Final = -1
"""In the place of a level of UC: the question is propagation completeness."""

_PROBE_HANDICAP: Final = 4
_WORK_PER_PROBE: Final = 200
_WORK_PER_CLAUSE: Final = 200
_NEVER_AGAIN: Final = 1 << 200


def search(part: Part, level: int, split: bool = True) -> Search[Nogood]:
    """For PC, or for UC at a level of 1 or more."""
    if len(part.clauses) == 1 or level >= part.variables:
        return None
    oracle = part.oracle()

    def is_witness(nogood: Nogood) -> bool:
        if level == PC:
            return oracle.unpropagated(nogood) is not None
        return not oracle.refutes(nogood, level)

    searches = [
        _first(part.suspects(hold_one=level == PC), oracle, is_witness),
        _diving(part, level, oracle, is_witness),
    ]
    if split:
        searches.append(_by_blocks(part, level, oracle, is_witness))
    return (yield from _race(searches, until_witness=False))


def search_among_all(part: Part, is_witness: Callable[[Nogood], bool]) -> Search[Nogood]:
    """For UC at level 0, where a nogood that propagation refutes can be a witness too."""
    oracle = part.oracle()
    searches = [_first(part.nogoods(), oracle, is_witness), _diving(part, 0, oracle, is_witness)]
    return (yield from _race(searches, until_witness=False))


def first_witness(
    parts: Iterable[Part], start: Callable[[Part], Search[Nogood]]
) -> tuple[Part, Nogood] | None:
    """Search all parts by turns, so that a hard one does not hide a witness in another."""

    def in_part(part: Part) -> Search[tuple[Part, Nogood]]:
        nogood = yield from start(part)
        return None if nogood is None else (part, nogood)

    race = _race([in_part(part) for part in parts], until_witness=True)
    try:
        while True:
            next(race)
    except StopIteration as end:
        found: tuple[Part, Nogood] | None = end.value
        return found


def _race(searches: list[Search[T]], until_witness: bool) -> Search[T]:
    """The result of the first search to end, or of the first to end with a witness."""
    queue = [(0, index) for index in range(len(searches))]
    while queue:
        before, index = heapq.heappop(queue)
        work = 0
        try:
            while work < SLICE:
                checkpoint()
                work += next(searches[index])
        except StopIteration as end:
            found: T | None = end.value
            if found is not None or not until_witness:
                return found
        else:
            heapq.heappush(queue, (before + work, index))
        yield work % _NEVER_AGAIN
    return None


def _first(
    candidates: Iterator[Nogood | int], oracle: Oracle, is_witness: Callable[[Nogood], bool]
) -> Search[Nogood]:
    for candidate in candidates:
        if isinstance(candidate, int):
            yield candidate
            continue
        before = oracle.work()
        if is_witness(candidate):
            return candidate
        yield oracle.work() - before
    return None


def _diving(
    part: Part, level: int, oracle: Oracle, is_witness: Callable[[Nogood], bool]
) -> Search[Nogood]:
    """It never ends without a witness."""
    probes = Probes(part.problem, part.inputs)
    while True:
        before = probes.work() + oracle.work()
        assignment = list(probes.probe(level >= 1))
        forced = probes.forced_input() if level == 0 and not probes.stuck else 0
        if forced:
            assignment.append(forced ^ 1)
        if probes.stuck or forced or part.inputs < part.variables:
            nogood = oracle.minimal_within(assignment, _ration(part, oracle))
            if nogood is not None and is_witness(nogood):
                return nogood
        yield _PROBE_HANDICAP * (probes.work() + oracle.work() - before + _WORK_PER_PROBE)


def _ration(part: Part, oracle: Oracle) -> int:
    """What one candidate may cost: another may be easier to make minimal. It grows without end."""
    return SLICE + 8 * len(part.problem.flat) + oracle.work() // 8


def _by_blocks(
    part: Part, level: int, oracle: Oracle, is_witness: Callable[[Nogood], bool]
) -> Search[Nogood]:
    """A block's witness may be one for the whole. If it is not, this search retires."""
    yield _WORK_PER_CLAUSE * len(part.clauses)
    groups = sorted(blocks(part.clauses), key=len)
    uses = Counter(chain.from_iterable(set(map(abs, chain(*group))) for group in paced(groups)))
    inputs = {variable for variable, count in uses.items() if count > 1 or variable <= part.inputs}
    all_complete = len(groups) > 1
    complete = set()
    for group in groups if len(groups) > 1 else ():
        yield _WORK_PER_CLAUSE * len(group)
        if len(group) == 1 or (block := Part(group, inputs)).shape in complete:
            continue
        if (found := (yield from search(block, PC, split=False))) is None:
            complete.add(block.shape)
            continue
        all_complete = False
        if level != PC:
            found = yield from search(block, level, split=False)
        literals = block.named(found or ())
        if literals and abs(literals[-1]) <= part.inputs:
            codes = [2 * abs(literal) + (literal < 0) for literal in literals]
            nogood = oracle.minimal_within(codes, _ration(part, oracle))
            if nogood is not None and is_witness(nogood):
                return nogood
    while not all_complete:
        yield _NEVER_AGAIN
    return None
