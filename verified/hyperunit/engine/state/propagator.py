"""A store, a trail and watches, and unit propagation over them."""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i32, i64

from hyperunit.engine.state.invariant import check_fixpoint, check_model, check_trail, check_watches
from hyperunit.engine.state.problem import Problem
from hyperunit.engine.state.store import DELETED, HEADER, NONE, SEARCH, SIZE, TAG, Store
from hyperunit.engine.state.trail import FALSE, TRUE, Trail
from hyperunit.engine.state.vectors import padded
from hyperunit.engine.state.watches import BOUNDS, END, LIMIT, START, Watches
from hyperunit_reference.runtime.contracts import contracts_on
from hyperunit_reference.runtime.limits import checkpoint

UNFINISHED: Final = -2
"""In the place of a reference: propagation stopped at its budget."""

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
        self._places = vec[i32]()
        """Of the list in hand: the entries to visit, and then those that have left it."""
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

    def _search_passes(self, clause: i64, steps: i64) -> bool:
        """Whether the search for a watch would take more than so many steps."""
        arena = self.store.arena
        size, index = i64(arena[clause + SIZE]), i64(arena[clause + SEARCH])
        for _ in range(steps + 1):
            if self.trail.value(arena[clause + HEADER + index]) != FALSE:
                return False
            index = index + 1 if index + 1 < size else 2
        return True

    def _visit_watches(self, limit: i64) -> i64:
        """Propagate until the fixpoint, a conflict, the limit or the next checkpoint.

        Most of a search is spent here, so the usual case of `Watches.push` is written out.
        """
        trail, watches, work = self.trail, self.watches, self.work
        arena, values, pool, bounds = self.store.arena, trail.values, watches.pool, watches.bounds
        places = self._places
        conflict: i64 = NONE
        while conflict == NONE and trail.propagated < trail.size and work < self._next_checkpoint:
            false = trail.literals[trail.propagated] ^ 1
            own = BOUNDS * i64(false)
            begin, end = i64(bounds[own + START]), i64(bounds[own + END])
            if work + 1 + ((end - begin) >> 1) > limit:
                conflict = UNFINISHED
                break
            work += 1 + ((end - begin) >> 1)
            self.propagations += 1
            if end - begin > len(places):
                self._places = places = padded(places, 0, end - begin)
            # Whether a blocker is true is hard for the processor to guess, so this does not branch.
            count: i64 = 0
            for place in range(begin, end, 2):
                places[count] = i32(place)
                count += i64(values[i64(pool[place])] != TRUE)
            moved: i64 = 0
            for turn in range(count):
                place = i64(places[turn])
                blocker, entry = pool[place], pool[place + 1]
                clause, other = i64(~entry), blocker
                if entry >= 0:
                    clause = i64(entry)
                    first = clause + HEADER
                    other = arena[first] ^ arena[first + 1] ^ false
                    pool[place] = other
                    if values[i64(other)] == TRUE:
                        continue
                    # The search goes on where the last one ended, which keeps long clauses linear.
                    size, start = i64(arena[clause + SIZE]), i64(arena[clause + SEARCH])
                    if work + size - 2 > limit and self._search_passes(clause, limit - work):
                        work, conflict = limit, UNFINISHED
                        break
                    index = start
                    while index < size and values[i64(arena[first + index])] == FALSE:
                        index += 1
                    work += index - start
                    if index == size:
                        index = 2
                        while index < start and values[i64(arena[first + index])] == FALSE:
                            index += 1
                        work += index - 2
                        if index == start:
                            index = size
                    if index < size:
                        found = arena[first + index]
                        arena[clause + SEARCH] = i32(index)
                        arena[first], arena[first + 1], arena[first + index] = other, found, false
                        target = BOUNDS * i64(found)
                        free = i64(bounds[target + END])
                        if free < i64(bounds[target + LIMIT]):
                            pool[free], pool[free + 1] = other, entry
                            bounds[target + END] = i32(free + 2)
                        else:
                            watches.push(found, other, entry)
                            pool = watches.pool
                        places[moved] = i32(place)
                        moved += 1
                        continue
                elif values[i64(other)] == TRUE:
                    continue
                if values[i64(other)] == FALSE:
                    conflict = clause
                    break
                trail.assign(other, clause)
            while moved > 0:
                moved -= 1
                place, end = i64(places[moved]), end - 2
                pool[place], pool[place + 1] = pool[end], pool[end + 1]
            bounds[own + END] = i32(end)
            if conflict != UNFINISHED:
                trail.propagated += 1
        self.work = work
        return conflict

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
