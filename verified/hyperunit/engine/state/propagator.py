"""A store, a trail and watches, and unit propagation over them."""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i32, i64

from hyperunit.engine.state.invariant import check_fixpoint, check_model, check_trail, check_watches
from hyperunit.engine.state.problem import Problem
from hyperunit.engine.state.store import DELETED, HEADER, NONE, SEARCH, SIZE, TAG, Store
from hyperunit.engine.state.trail import FALSE, TRUE, Trail
from hyperunit.engine.state.vectors import prefetch, prefetch_wide
from hyperunit.engine.state.watches import BLOCKER, BOUNDS, END, LIMIT, START, Watches
from hyperunit_reference.runtime.contracts import contracts_on
from hyperunit_reference.runtime.limits import checkpoint

UNFINISHED: Final = -2
"""In the place of a reference: propagation stopped at its budget."""

_LONG: Final = 32
"""In a clause of at most this size, the search for a literal to watch starts afresh each time."""
_UNLIMITED: Final = 1 << 60
_WORK_PER_CHECKPOINT: Final = 1 << 15

# The whole invariant is checked once this many times its cost has been spent on other work.
_WORK_PER_CHECKED_WORD: Final = 32


@final
class Propagator:
    """Starts at level 0, with the unit clauses assigned and not yet propagated."""

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.store = Store(problem)
        self.trail = Trail(problem.variables)
        self.watches = Watches(self.store, problem.variables)
        self.root_conflict: i64 = NONE
        """A clause that is false at level 0."""
        self.work: i64 = 0
        """Literals propagated, watches visited and literals searched."""
        self.propagations: i64 = 0
        self._contracts = contracts_on()
        self._checked_at: i64 = 0
        self._next_checkpoint: i64 = 0
        self._assign_units()

    def decide(self, literal: i32) -> None:
        """Open a level with a literal that has no value."""
        self.trail.open_level()
        self.trail.assign(literal, NONE)

    def attach(self, literals: vec[i32], identifier: i32, tag: i32) -> i64:
        """Store and watch a clause. Its first two literals must be the last to become false."""
        clause = self.store.add(literals, identifier, tag)
        if len(literals) >= 2:
            self.watches.watch(self.store, clause)
        return clause

    def propagate(self) -> i64:
        """Return a false clause, or `NONE` at the fixpoint."""
        return self.propagate_within(_UNLIMITED)

    def propagate_within(self, budget: i64) -> i64:
        """As `propagate`, or return `UNFINISHED` rather than do more than about this much work."""
        if self.root_conflict != NONE:
            return self.root_conflict
        limit = self.work + budget
        while self.trail.propagated < self.trail.size:
            self._spend(0)
            conflict = self._visit_watches(limit)
            if conflict != NONE:
                if conflict != UNFINISHED and self.trail.level == 0:
                    self.root_conflict = conflict
                return conflict
        size = len(self.store.arena) + len(self.watches.bounds)
        if self.work - self._checked_at > _WORK_PER_CHECKED_WORD * size:
            self.check_state(at_fixpoint=True)
        return NONE

    def next_open(self, clause: i64) -> i64:
        """The first live clause from this reference on that has no true literal, or `NONE`."""
        arena, values = self.store.arena, self.trail.values
        while clause < len(arena):
            place, end = clause + HEADER, self.store.after(clause)
            while place < end and values[i64(arena[place])] != TRUE:
                place += 1
            self._spend(1 + place - clause - HEADER)
            if place == end and arena[clause + TAG] != DELETED:
                return clause
            clause = end
        return NONE

    def check_model(self) -> None:
        """Check the whole state invariant and that every clause is true, if contracts are on."""
        self.check_state(at_fixpoint=False)
        if self._contracts:
            check_model(self.store, self.trail)

    def check_state(self, at_fixpoint: bool) -> None:
        """Check the whole state invariant, if contracts are on."""
        self._checked_at = self.work
        if self._contracts:
            check_trail(self.store, self.trail)
            check_watches(self.store, self.watches)
            if at_fixpoint:
                check_fixpoint(self.store, self.trail)

    def _spend(self, work: i64) -> None:
        self.work += work
        if self.work >= self._next_checkpoint:
            self._next_checkpoint = self.work + _WORK_PER_CHECKPOINT
            checkpoint()

    def _visit_watches(self, limit: i64) -> i64:
        """Propagate until the fixpoint, a conflict, the limit or the next checkpoint.

        Most of a search is spent here, so the usual cases of `Watches.push` and `Trail.assign` are
        written out.
        """
        trail, watches = self.trail, self.watches
        arena, values, pool, bounds = self.store.arena, trail.values, watches.pool, watches.bounds
        literals, levels, reasons, level = trail.literals, trail.levels, trail.reasons, trail.level
        head, tail, work, pause = trail.propagated, trail.size, self.work, self._next_checkpoint
        conflict: i64 = NONE
        while conflict == NONE and head < tail and work < pause:
            false = i64(literals[head]) ^ 1
            read, end = i64(bounds[BOUNDS * false + START]), i64(bounds[BOUNDS * false + END])
            if work + 1 + end - read > limit:
                conflict = UNFINISHED
                break
            work += 1 + end - read
            head += 1
            write = read
            while read < end:
                watch = pool[read]
                pool[write] = watch
                read += 1
                write += 1
                other = watch & BLOCKER
                if read + 1 < len(pool):  # The clause of the watch after the next.
                    prefetch(arena, (pool[read + 1] >> 32) + SEARCH)
                if values[other] == TRUE:
                    continue
                clause = watch >> 32
                if clause < 0:
                    clause = ~clause
                else:
                    first = clause + HEADER
                    other = i64(arena[first] ^ arena[first + 1]) ^ false
                    watch = clause << 32 | other
                    if values[other] == TRUE:
                        pool[write - 1] = watch
                        continue
                    place, last = first + 2, first + i64(arena[clause + SIZE])
                    if last - first > _LONG:
                        self.work = work
                        place = self._search_long(clause, limit)
                        work = self.work
                        if place == UNFINISHED:
                            conflict, head = UNFINISHED, head - 1
                            break
                    else:
                        while place < last and values[i64(arena[place])] == FALSE:
                            place += 1
                        work += place - first - 2
                    if place < last:
                        found = i64(arena[place])
                        arena[first], arena[first + 1] = i32(other), i32(found)
                        arena[place] = i32(false)
                        write -= 1
                        free = i64(bounds[BOUNDS * found + END])
                        if free < i64(bounds[BOUNDS * found + LIMIT]):
                            pool[free], bounds[BOUNDS * found + END] = watch, i32(free + 1)
                        else:
                            watches.push(found, watch)
                            pool = watches.pool
                        continue
                    pool[write - 1] = watch
                if values[other] == FALSE:
                    conflict = clause
                    break
                values[other], values[other ^ 1] = TRUE, FALSE
                levels[other >> 1], reasons[other >> 1] = i32(level), i32(clause)
                literals[tail] = i32(other)
                tail += 1
                prefetch_wide(pool, i64(bounds[BOUNDS * (other ^ 1) + START]))
            while read < end:
                pool[write] = pool[read]
                read += 1
                write += 1
            bounds[BOUNDS * false + END] = i32(write)
        self.propagations += head - trail.propagated
        trail.propagated, trail.size, self.work = head, tail, work
        return conflict

    def _search_long(self, clause: i64, limit: i64) -> i64:
        """The place of a literal to watch, or else the clause's end; `UNFINISHED` at the limit.

        The search goes on where the last one ended, which keeps long clauses linear.
        """
        arena, values, first = self.store.arena, self.trail.values, clause + HEADER
        size, index = i64(arena[clause + SIZE]), i64(arena[clause + SEARCH])
        most = min(size - 2, limit - self.work + 1)
        for steps in range(most):
            if values[i64(arena[first + index])] != FALSE:
                self.work += steps
                arena[clause + SEARCH] = i32(index)
                return first + index
            index = index + 1 if index + 1 < size else 2
        if most < size - 2:
            self.work = max(self.work, limit)
            return UNFINISHED
        self.work += most
        return first + size

    def _assign_units(self) -> None:
        store, trail = self.store, self.trail
        clause: i64 = 0
        while clause < len(store.arena) and self.root_conflict == NONE:
            size = store.arena[clause + SIZE]
            if size <= 1 and store.arena[clause + TAG] != DELETED:
                if size == 0 or trail.value(store.arena[clause + HEADER]) == FALSE:
                    self.root_conflict = clause
                elif trail.value(store.arena[clause + HEADER]) == 0:
                    trail.assign(store.arena[clause + HEADER], clause)
            clause = store.after(clause)
