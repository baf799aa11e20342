"""The parts of the Horn solver's invariant. Each names the fields that it depends on.

A place is a position in the flat vector of the input. A clause is known by the place of its start.
"""

from librt.vecs import vec
from mypy_extensions import i32

from hyperunit_proofs.compiled.horn.places import Numbers, Places, start_of
from hyperunit_proofs.language import Clauses, Literals
from hyperunit_reference.logic.clauses import variables
from hyperunit_reference.logic.semantics import forces


def arena_keeps_the_input(flat: Numbers, arena: vec[i32], ahead: Places) -> bool:
    """Only a negative literal that a watch has looked at gives way to a link."""
    return all(
        arena[p] == flat[p] or (flat[p] < 0 and arena[p] < 0 and p not in ahead)
        for p in range(len(flat))
    )


def watches_move_right(flat: Numbers, watch: list[int], ahead: Places) -> bool:
    """A watch has looked at just the places to its left."""
    return all((p in ahead) == (watch[start_of(flat, p)] <= p) for p in range(len(flat)))


def left_of_a_watch_is_false(
    flat: Numbers, ahead: Places, waits: Places, derived: vec[bool]
) -> bool:
    """Mitchell's invariant: a watch passes a negative literal only if its atom is derived."""
    return all(
        flat[p] >= 0 or p in ahead or p in waits or derived[-flat[p]] for p in range(len(flat))
    )


def no_watch_is_lost(
    flat: Numbers, watch: list[int], waits: Places, fired: Places, loaded: int, moving: int
) -> bool:
    """A clause is not loaded yet, or its watch moves or waits, or it has fired."""
    return all(
        watch[c] == c and c not in fired
        if c >= loaded
        else c == moving or c in fired or any(start_of(flat, p) == c for p in waits)
        for c in range(len(flat))
        if start_of(flat, c) == c
    )


def one_watch_a_clause(
    flat: Numbers, watch: list[int], waits: Places, fired: Places, loaded: int, moving: int
) -> bool:
    """A watch that waits is its clause's only one, and has just looked at a negative literal."""
    return all(
        0 <= p < len(flat)
        and flat[p] < 0
        and watch[start_of(flat, p)] == p + 1
        and moving != start_of(flat, p) < loaded
        and start_of(flat, p) not in fired
        for p in waits
    )


def stacks_hold_the_watches(flat: Numbers, waits: Places, stacks: list[Numbers]) -> bool:
    """Each watch that waits is on its atom's stack, once, and nothing else is."""
    return all(0 < -flat[p] < len(stacks) and p in stacks[-flat[p]] for p in waits) and all(
        p in waits and flat[p] == -atom and stacks[atom].index(p) == k
        for atom in range(len(stacks))
        for k, p in enumerate(stacks[atom])
    )


def stacks_are_linked(arena: vec[i32], waiting: vec[i32], stacks: list[Numbers]) -> bool:
    """`waiting` and the links spell out each stack."""
    return all(is_linked(arena, waiting[atom], stacks[atom]) for atom in range(len(stacks)))


def is_linked(arena: vec[i32], top: int, stack: Numbers) -> bool:
    """`top` is the place after the last watch, and each watch's link leads to the one before."""
    if len(stack) == 0:
        return top == 0
    return (
        top == stack[-1] + 1
        and arena[stack[0]] == -1
        and all(
            arena[above] == -2 - below
            for j, below in enumerate(stack)
            for k, above in enumerate(stack)
            if k == j + 1
        )
    )


def queue_holds_the_derived(atoms: vec[i32], derived: vec[bool]) -> bool:
    """The queue and the table agree."""
    return all(0 < int(atom) < len(derived) and derived[int(atom)] for atom in atoms) and all(
        atom in atoms for atom in range(len(derived)) if derived[atom]
    )


def none_waits_in_vain(atoms: vec[i32], propagated: int, waiting: vec[i32]) -> bool:
    """No watch waits for an atom that has been propagated."""
    return all(waiting[int(atoms[k])] == 0 for k in range(propagated))


def only_firing_reads(flat: Numbers, unread: Places, fired: Places) -> bool:
    """The places of a clause that has not fired are unread."""
    return all(p in unread or start_of(flat, p) in fired for p in range(len(flat)))


def is_table_of(derived: vec[bool], true: Literals) -> bool:
    """The table marks just these atoms."""
    return all(0 < l < len(derived) for l in true) and all(
        derived[atom] == (atom in true) for atom in range(len(derived))
    )


def is_forced(formula: Clauses, true: Literals) -> bool:
    """Γ⁺⁺ ⊆ V{Γ}, and Γ ⊨ Γ⁺⁺."""
    return true <= variables(formula) and forces(formula, true)


def fired_clauses_are_true(flat: Numbers, fired: Places, derived: vec[bool]) -> bool:
    """Each has a positive literal that is derived."""
    return all(
        any(start_of(flat, p) == c and flat[p] > 0 and derived[flat[p]] for p in range(len(flat)))
        for c in fired
    )
