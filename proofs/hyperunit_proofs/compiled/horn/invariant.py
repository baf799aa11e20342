"""What is true of the Horn solver between two steps."""

from typing import TYPE_CHECKING, Final

from librt.vecs import vec
from mypy_extensions import i32

from hyperunit_proofs.compiled.flat import clauses_of
from hyperunit_proofs.compiled.horn.parts import (
    arena_keeps_the_input,
    fired_clauses_are_true,
    is_forced,
    is_linked,
    is_table_of,
    left_of_a_watch_is_false,
    no_watch_is_lost,
    none_waits_in_vain,
    one_watch_a_clause,
    only_firing_reads,
    queue_holds_the_derived,
    stacks_are_linked,
    stacks_hold_the_watches,
    watches_move_right,
)
from hyperunit_proofs.compiled.horn.places import Numbers, Places, start_is_first, start_of
from hyperunit_proofs.compiled.source import source_module
from hyperunit_proofs.language import Clauses, Literals, ghost
from hyperunit_reference.logic.clauses import is_clause
from hyperunit_reference.logic.semantics import satisfiable
from hyperunit_reference.mitchell.horn import is_horn_clause

if TYPE_CHECKING:
    from hyperunit_verified import horn as horn
else:
    horn = source_module("horn")

NO_CLAUSE: Final = -1


def is_input(flat: Numbers, largest: int) -> bool:
    """Clauses over 1 to `largest`, each closed by 0."""
    return (
        len(flat) <= horn.MAX_LENGTH
        and 0 <= largest <= horn.MAX_LENGTH
        and (len(flat) == 0 or flat[len(flat) - 1] == 0)
        and all(-largest <= number <= largest for number in flat)
    )


def most_work(flat: Numbers) -> int:
    """The bound on the rounds of all the solver's loops together."""
    return 5 * len(flat) + 1


def is_not_horn(formula: Clauses) -> bool:
    """A clause that is no tautology has two positive literals."""
    return any(is_clause(clause) and not is_horn_clause(clause) for clause in formula)


@ghost
class HornSolver(horn.HornSolver):  # type: ignore[misc]
    """The ghost fields say what the links and the order of the loops leave implicit."""

    flat: Numbers
    """The input."""
    rounds: int
    """The proof counts each round of each loop itself, and shows that `work` agrees."""
    true: Literals
    """Γ⁺⁺, the derived atoms."""
    watch: list[int]
    """For each clause: the next place that its watch will look at."""
    ahead: Places
    """The places that no watch has looked at."""
    waits: Places
    """The places at which a watch waits."""
    stacks: list[Numbers]
    """For each atom: those of them that wait for it, the latest last."""
    moving: int
    """The clause whose watch is on no stack just now."""
    fired: Places
    unread: Places
    """The places that no firing has read."""

    def __invariant__(self) -> bool:
        return (
            is_sound(self)
            and self.moving == NO_CLAUSE
            and has_paid(self, 0, most_work(self.flat) - (self.status == horn.RUNNING))
            and (self.status != horn.LEAST_MODEL or is_finished(self))
        )


def formula_of(s: HornSolver) -> Clauses:
    """Γ."""
    return clauses_of(vec[i32](s.flat))


def is_sound(s: HornSolver) -> bool:
    """All that holds while a watch moves, too."""
    return (
        is_input(s.flat, len(s.derived) - 1)
        and len(s.arena) == len(s.watch) == len(s.flat)
        and len(s.waiting) == len(s.stacks) == len(s.derived) == len(s.implied)
        and 0 <= s.loaded <= len(s.flat)
        and 0 <= s.propagated <= len(s.atoms)
        and arena_keeps_the_input(s.flat, s.arena, s.ahead)
        and watches_move_right(s.flat, s.watch, s.ahead)
        and left_of_a_watch_is_false(s.flat, s.ahead, s.waits, s.derived)
        and no_watch_is_lost(s.flat, s.watch, s.waits, s.fired, s.loaded, s.moving)
        and one_watch_a_clause(s.flat, s.watch, s.waits, s.fired, s.loaded, s.moving)
        and stacks_hold_the_watches(s.flat, s.waits, s.stacks)
        and stacks_are_linked(s.arena, s.waiting, s.stacks)
        and queue_holds_the_derived(s.atoms, s.derived)
        and none_waits_in_vain(s.atoms, s.propagated, s.waiting)
        and only_firing_reads(s.flat, s.unread, s.fired)
        and is_table_of(s.derived, s.true)
        and is_forced(formula_of(s), s.true)
        and status_is_right(s)
    )


def status_is_right(s: HornSolver) -> bool:
    """A clause that has fired is true, unless the status says why it cannot be."""
    if s.status == horn.NO_MODEL:
        return not satisfiable(formula_of(s))
    if s.status == horn.NOT_HORN:
        return is_not_horn(formula_of(s))
    is_known = s.status in (horn.RUNNING, horn.LEAST_MODEL)
    return is_known and fired_clauses_are_true(s.flat, s.fired, s.derived)


def is_finished(s: HornSolver) -> bool:
    """Every clause is loaded, and every atom propagated."""
    return s.loaded == len(s.flat) and s.propagated == len(s.atoms)


def potential(s: HornSolver) -> int:
    """The rounds done, and those that may still come. It never grows.

    A place pays once to be loaded and once to be read by its firing. It pays three times when a
    watch looks at it: for that, for waking the watch, and for propagating the atom that follows.
    """
    to_load, to_propagate = len(s.flat) - s.loaded, len(s.atoms) - s.propagated
    return s.rounds + to_load + 3 * len(s.ahead) + len(s.unread) + to_propagate


def has_paid(s: HornSolver, least_rounds: int, most_potential: int) -> bool:
    """`work` counts the rounds, and they and the potential are within these bounds."""
    return least_rounds <= s.rounds == s.work and potential(s) <= most_potential


def is_ready(s: HornSolver) -> bool:
    """It runs, and has counted at most the round that it is in."""
    return s.status == horn.RUNNING and has_paid(s, 0, most_work(s.flat))


def is_moving(s: HornSolver, place: int, watch: int) -> bool:
    """The watch of this place's clause is on no stack, and will look at `watch` next."""
    return (
        is_ready(s)
        and 0 <= place < len(s.flat)
        and s.moving == start_of(s.flat, place) < s.loaded
        and s.moving not in s.fired
        and s.watch[s.moving] == watch
    )


def is_at_rest(s: HornSolver) -> bool:
    """No watch moves. Only `run` may say that the model is found."""
    return s.moving == NO_CLAUSE and s.status != horn.LEAST_MODEL


OUTLINE: Final = (
    *(HornSolver.__invariant__, is_sound, is_input, status_is_right, is_finished, most_work),
    *(potential, has_paid, is_ready, is_moving, is_at_rest, formula_of, start_is_first),
)
"""With these unfolded, the parts of the invariant that a step does not touch plainly stay true."""

WATCHES: Final = (
    arena_keeps_the_input,
    left_of_a_watch_is_false,
    no_watch_is_lost,
    one_watch_a_clause,
)
STACKS: Final = (stacks_are_linked, is_linked, stacks_hold_the_watches, one_watch_a_clause)
PARTS: Final = (
    *(*WATCHES, *STACKS, watches_move_right, is_table_of),
    *(queue_holds_the_derived, none_waits_in_vain, only_firing_reads, fired_clauses_are_true),
)
