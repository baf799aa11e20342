"""Keeps the workers busy with batches of cases and turns of shrinking.

Outcomes are taken in the order of their cases, so the findings do not depend on the workers.
"""

import heapq
import math
import time
from collections.abc import Callable
from concurrent.futures import FIRST_COMPLETED, Executor, Future, wait
from dataclasses import dataclass
from typing import Any, Final, TypeVar

from hyperunit.jobs.fuzz.campaign.findings import Findings, Tally
from hyperunit.jobs.fuzz.campaign.tasks import Plan, search, shrink_further
from hyperunit.jobs.fuzz.examining import Likeness, Outcome
from hyperunit.jobs.fuzz.shrinker import Shrink
from hyperunit_reference.runtime.limits import checkpoint, report_progress, seconds_left

R = TypeVar("R")

_BATCH: Final = 200
_BATCHES_AHEAD: Final = 4
"""For each job. It bounds the outcomes that wait for an earlier one."""
_LEAST_GRACE: Final = 30.0
_POLL_SECONDS: Final = 0.1


@dataclass(frozen=True)
class Extent:
    """When the search ends: at the first of these that is reached."""

    cases: int | None
    seconds: float
    findings: int | None


class InProcess(Executor):
    """Does each job as it is submitted."""

    def submit(self, fn: Callable[..., R], /, *args: Any, **kwargs: Any) -> Future[R]:
        """A future that is already done."""
        future: Future[R] = Future()
        future.set_result(fn(*args, **kwargs))
        return future


class Campaign:
    """One run. Its tally and its findings can be read however it ends."""

    def __init__(self, plan: Plan, extent: Extent, jobs: int, findings: Findings) -> None:
        self.tally, self.findings = Tally(), findings
        self._plan, self._extent, self._jobs = plan, extent, jobs
        self._search_ends = time.monotonic() + extent.seconds
        self._batch = min(_BATCH, math.ceil((extent.cases or _BATCH * jobs) / jobs))
        self._issued = self._taken = 0
        self._leftovers: list[tuple[int, int]] = []
        self._arrived: dict[int, list[Outcome]] = {}
        self._searches: dict[Future[list[Outcome]], range] = {}
        self._shrinks: dict[Future[Shrink], Likeness] = {}

    def run(self, pool: Executor) -> None:
        """Search until the extent is reached, and shrink what was found."""
        slots = 1 if isinstance(pool, InProcess) else self._jobs + 1
        shrinking_ends = self._search_ends + max(self._extent.seconds, _LEAST_GRACE)
        while time.monotonic() < shrinking_ends:
            checkpoint()
            while len(self._searches) + len(self._shrinks) < slots and self._submit(pool):
                pass
            running: list[Future[Any]] = [*self._searches, *self._shrinks]
            if running:
                wait(running, _POLL_SECONDS, FIRST_COMPLETED)
                self._collect()
            elif self._arrived and not self.has_enough():
                self.take_stragglers()
            else:
                return

    def has_enough(self) -> bool:
        """Whether as many findings were made as were asked for."""
        return len(self.findings.groups) >= (self._extent.findings or math.inf)

    def take_stragglers(self) -> None:
        """Take the outcomes that wait for cases which will never be run."""
        while self._arrived and not self.has_enough():
            self._taken = min(self._arrived)
            self._take()

    def _submit(self, pool: Executor) -> bool:
        for key, group in self.findings.groups.items():
            if group.shrinks and key not in self._shrinks.values():
                self._shrinks[pool.submit(shrink_further, self._plan, group.shrinks[0])] = key
                return True
        seconds = self._search_ends - time.monotonic()
        if (seconds <= 0 and self._issued) or self.has_enough():
            return False
        if indices := self._next_batch():
            known = frozenset(self.findings.groups)
            seconds = min(seconds, seconds_left() / 2)  # A time-out loses the batches in hand.
            self._searches[pool.submit(search, self._plan, indices, known, seconds)] = indices
        return bool(indices)

    def _next_batch(self) -> range:
        if self._leftovers:
            return range(*heapq.heappop(self._leftovers))
        start = self._issued
        if start - self._taken < _BATCHES_AHEAD * self._jobs * self._batch:
            self._issued = min(start + self._batch, self._extent.cases or start + self._batch)
        return range(start, self._issued)

    def _collect(self) -> None:
        for turn in [future for future in self._shrinks if future.done()]:
            del self._shrinks[turn]
            self.findings.advance(turn.result())
        for batch in [future for future in self._searches if future.done()]:
            indices, outcomes = self._searches.pop(batch), batch.result()
            self._arrived[indices.start] = outcomes
            if rest := indices[len(outcomes) :]:
                heapq.heappush(self._leftovers, (rest.start, rest.stop))
        self._take()
        cases = self.tally.verdicts.total() + sum(map(len, self._arrived.values()))
        busy = sum(bool(group.shrinks) for group in self.findings.groups.values())
        report_progress(f"cases {cases:,}  findings {len(self.findings.groups)}  shrinking {busy}")

    def _take(self) -> None:
        while self._taken in self._arrived:
            outcomes = self._arrived[self._taken]
            if self.has_enough():
                return
            # It stays in hand until its faults are on file, so that Ctrl-C cannot lose them.
            for case, fault in outcomes[0].faults:
                self.findings.add(self._taken, case, fault)
            self.tally.add(self._arrived.pop(self._taken)[0])
            self._taken += 1
            if outcomes[1:]:
                self._arrived[self._taken] = outcomes[1:]
