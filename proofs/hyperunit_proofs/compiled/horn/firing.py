"""A clause that fires becomes true, or shows why it cannot."""

from librt.vecs import vec
from mypy_extensions import i32, i64

from hyperunit_proofs.compiled.flat import (
    clause_ends,
    clauses_of,
    ends_at,
    literals_between,
    starts_a_clause,
)
from hyperunit_proofs.compiled.horn.invariant import (
    NO_CLAUSE,
    OUTLINE,
    STACKS,
    HornSolver,
    formula_of,
    has_paid,
    horn,
    is_at_rest,
    is_moving,
    is_sound,
    potential,
    status_is_right,
)
from hyperunit_proofs.compiled.horn.parts import (
    arena_keeps_the_input,
    fired_clauses_are_true,
    is_table_of,
    left_of_a_watch_is_false,
    no_watch_is_lost,
    none_waits_in_vain,
    one_watch_a_clause,
    only_firing_reads,
    queue_holds_the_derived,
    watches_move_right,
)
from hyperunit_proofs.compiled.horn.places import (
    last_start,
    places_of_a_clause,
)
from hyperunit_proofs.compiled.horn.rules import (
    is_false,
    no_head,
    one_head,
    two_heads,
)
from hyperunit_proofs.language import (
    before,
    ghost,
    have,
    in_loop,
    proof,
    reveal,
    showing,
)
from hyperunit_reference.runtime.contracts import decreases, ensure, invariant, old, require


@proof(horn.HornSolver._fire)
def _fire(self: HornSolver, end: i64, place: i64, head: i32, several: bool, atom: i64) -> None:
    require("the invariant", lambda: is_sound(self))
    require(
        "the watch has passed the 0", lambda: is_moving(self, end, end + 1) and self.flat[end] == 0
    )
    ensure("it comes to rest", lambda _: is_sound(self) and is_at_rest(self))
    ensure(
        "it costs one propagation",
        lambda _: has_paid(self, old(self.rounds), old(potential(self)) + 1),
    )
    reveal(OUTLINE)
    with before("head: i32"):
        start = ghost(self.moving)
        last_start(self.flat, end)
        places_of_a_clause(self.flat, end)
        have(
            all(self.flat[p] > 0 or self.derived[-self.flat[p]] for p in range(start, end)),
            watches_move_right,
            left_of_a_watch_is_false,
            one_watch_a_clause,
        )
        have(all(p in self.unread for p in range(start, end)), only_firing_reads)
        self.fired = self.fired | {start}
        self.moving = NO_CLAUSE
        have(
            no_watch_is_lost(
                self.flat, self.watch, self.waits, self.fired, self.loaded, self.moving
            ),
            no_watch_is_lost,
        )
        have(
            one_watch_a_clause(
                self.flat, self.watch, self.waits, self.fired, self.loaded, self.moving
            ),
            one_watch_a_clause,
        )
    with in_loop("while place > 0"):
        invariant("in the clause", lambda: start <= place <= end)
        invariant("paid", lambda: has_paid(self, old(self.rounds), old(potential(self))))
        invariant(
            "unread",
            lambda: all(p in self.unread for p in old(self.unread) if not place <= p < end),
        )
        invariant(
            "heads",
            lambda: all(
                not self.derived[self.flat[p]] and head > 0 and (several or self.flat[p] == head)
                for p in range(place, end)
                if self.flat[p] > 0
            ),
        )
        invariant(
            "the head",
            lambda: (
                (head == 0 and not several)
                or any(0 < self.flat[p] == head for p in range(place, end))
            ),
        )
        invariant(
            "another",
            lambda: not several or any(0 < self.flat[p] != head for p in range(place, end)),
        )
        decreases(lambda: place)
        have(
            self.flat[place - 1] == self.arena[place - 1]
            or max(self.flat[place - 1], self.arena[place - 1]) < 0,
            arena_keeps_the_input,
        )
        have(place - 1 in old(self.unread))
        self.rounds += 1
        self.unread = self.unread - {place - 1}
    with before("self._fetch"):
        have(0 <= self.waiting[atom] < len(self.flat), STACKS)
    with before("if head == 0"):
        have(place == start, arena_keeps_the_input)
        flat = vec[i32](self.flat)
        clause = literals_between(flat, start, end)
        with showing(clause in formula_of(self)):
            reveal(clauses_of, starts_a_clause, ends_at)
            clause_ends(flat, start, end)
            have(starts_a_clause(flat, start))
        have(is_false(clause, self.true), is_false, literals_between, is_table_of)
        reveal(literals_between)
        if head == 0:
            no_head(formula_of(self), self.true, clause)
        elif several:
            two_heads(formula_of(self), self.true, clause, head)
        else:
            one_head(formula_of(self), self.true, clause, head)
            self.true = self.true | {head}
    with before("return"):
        have(only_firing_reads(self.flat, self.unread, self.fired), only_firing_reads)
        have(is_table_of(self.derived, self.true), is_table_of)
        have(queue_holds_the_derived(self.atoms, self.derived), queue_holds_the_derived)
        have(status_is_right(self), fired_clauses_are_true)
        have(is_sound(self), none_waits_in_vain, left_of_a_watch_is_false)
