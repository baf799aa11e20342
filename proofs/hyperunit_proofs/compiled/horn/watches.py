"""Loading, waking and moving a watch keep the invariant, and pay for their work."""

from mypy_extensions import i64

from hyperunit_proofs.compiled.horn.invariant import (
    NO_CLAUSE,
    OUTLINE,
    STACKS,
    WATCHES,
    HornSolver,
    has_paid,
    horn,
    is_at_rest,
    is_moving,
    is_ready,
    is_sound,
    potential,
)
from hyperunit_proofs.compiled.horn.parts import (
    arena_keeps_the_input,
    is_linked,
    left_of_a_watch_is_false,
    no_watch_is_lost,
    none_waits_in_vain,
    one_watch_a_clause,
    queue_holds_the_derived,
    stacks_are_linked,
    stacks_hold_the_watches,
    watches_move_right,
)
from hyperunit_proofs.compiled.horn.places import (
    last_start,
    next_place,
    start_of,
)
from hyperunit_proofs.language import (
    after,
    before,
    have,
    in_loop,
    proof,
    reveal,
)
from hyperunit_reference.runtime.contracts import decreases, ensure, invariant, old, require


@proof(horn.HornSolver._load)
def _load(self: HornSolver, place: i64) -> None:
    require("the invariant", lambda: is_sound(self))
    require(
        "a place is left",
        lambda: is_ready(self) and is_at_rest(self) and self.loaded < len(self.flat),
    )
    ensure("it comes to rest", lambda _: is_sound(self) and is_at_rest(self))
    ensure(
        "it pays for its round",
        lambda _: has_paid(self, old(self.rounds), old(potential(self)) - 1),
    )
    reveal(OUTLINE)
    with before("if place == 0"):
        last_start(self.flat, place)
        have(
            place == 0 or (self.arena[place - 1] == 0) == (self.flat[place - 1] == 0),
            arena_keeps_the_input,
        )
        if start_of(self.flat, place) == place:
            self.moving = place
            have(self.watch[place] == place and place not in self.fired, no_watch_is_lost)
        have(is_sound(self), no_watch_is_lost, one_watch_a_clause)


@proof(horn.HornSolver._propagate)
def _propagate(self: HornSolver, atom: i64, place: i64) -> None:
    require("the invariant", lambda: is_sound(self))
    require(
        "an atom is left",
        lambda: is_ready(self) and is_at_rest(self) and self.propagated < len(self.atoms),
    )
    ensure("it comes to rest", lambda _: is_sound(self) and is_at_rest(self))
    ensure(
        "it pays for its round",
        lambda _: has_paid(self, old(self.rounds), old(potential(self)) - 1),
    )
    reveal(OUTLINE)
    with after("atom ="):
        have(0 < atom < len(self.derived) and self.derived[atom], queue_holds_the_derived)
        have(is_linked(self.arena, self.waiting[atom], self.stacks[atom]), stacks_are_linked)
    with after("self.propagated += 1"):
        have(is_sound(self), none_waits_in_vain)
    with before("self.waiting[atom] ="):
        top = place - 1
        have(len(self.stacks[atom]) > 0 and top == self.stacks[atom][-1], is_linked)
        have(top in self.waits and self.flat[top] == -atom, stacks_hold_the_watches)
        have(
            0 <= top < len(self.flat) and self.watch[start_of(self.flat, top)] == place,
            one_watch_a_clause,
        )
        next_place(self.flat, top)
        self.stacks[atom] = self.stacks[atom][:-1]
        self.waits = self.waits - {top}
        self.moving = start_of(self.flat, top)
    with before("self._fetch"):
        have(is_linked(self.arena, self.waiting[atom], self.stacks[atom]), is_linked)
        have(stacks_are_linked(self.arena, self.waiting, self.stacks), stacks_are_linked)
        have(stacks_hold_the_watches(self.flat, self.waits, self.stacks), stacks_hold_the_watches)
        have(
            none_waits_in_vain(self.atoms, self.propagated, self.waiting),
            none_waits_in_vain,
            queue_holds_the_derived,
        )
        have(
            is_sound(self) and is_moving(self, place, place),
            left_of_a_watch_is_false,
            no_watch_is_lost,
            one_watch_a_clause,
        )
        have(0 <= self.waiting[atom] < len(self.flat), STACKS)


@proof(horn.HornSolver._move_right)
def _move_right(self: HornSolver, start: i64, place: i64, atom: i64) -> None:
    require("the invariant", lambda: is_sound(self))
    require("the watch is at the start", lambda: is_moving(self, start, start))
    ensure("it comes to rest", lambda _: is_sound(self) and is_at_rest(self))
    ensure(
        "it pays for a waking", lambda _: has_paid(self, old(self.rounds), old(potential(self)) - 1)
    )
    reveal(OUTLINE)
    with in_loop("while True"):
        invariant("the watch moves", lambda: is_sound(self) and is_moving(self, place, place))
        invariant(
            "each step is paid for", lambda: has_paid(self, old(self.rounds), old(potential(self)))
        )
        decreases(lambda: len(self.flat) - place)
        have(place in self.ahead, watches_move_right)
        have(self.arena[place] == self.flat[place], arena_keeps_the_input)
        self.rounds += 1
        self.ahead = self.ahead - {place}
        self.watch[self.moving] = place + 1
        have(watches_move_right(self.flat, self.watch, self.ahead), watches_move_right)
    with before("self._fire"):
        have(is_sound(self), WATCHES)
    with before("place += 1"):
        next_place(self.flat, place)
        have(is_sound(self), WATCHES)
    with before("self.arena[place] ="):
        have(place not in self.waits, one_watch_a_clause)
        have(is_linked(self.arena, self.waiting[atom], self.stacks[atom]), stacks_are_linked)
        have(0 <= self.waiting[atom] < len(self.flat), STACKS)
        have(
            all(p != place and 0 <= p < len(self.flat) for stack in self.stacks for p in stack),
            stacks_hold_the_watches,
            one_watch_a_clause,
        )
        self.stacks[atom] = (*self.stacks[atom], place)
        self.waits = self.waits | {place}
        self.moving = NO_CLAUSE
    with after("self.waiting["):
        have(
            is_linked(self.arena, self.waiting[atom], self.stacks[atom]),
            is_linked,
        )
        have(stacks_are_linked(self.arena, self.waiting, self.stacks), stacks_are_linked, is_linked)
        have(stacks_hold_the_watches(self.flat, self.waits, self.stacks), stacks_hold_the_watches)
        have(
            none_waits_in_vain(self.atoms, self.propagated, self.waiting),
            none_waits_in_vain,
            queue_holds_the_derived,
        )
        have(is_sound(self), WATCHES)
