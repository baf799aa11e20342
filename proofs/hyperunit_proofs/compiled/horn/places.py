"""Which clause a place of a flat vector belongs to. A clause's 0 counts as its last place."""

from hyperunit_proofs.language import (
    have,
    induction,
    lemma,
    premise,
    proof,
    reveal,
    whenever,
)

Numbers = tuple[int, ...]
Places = frozenset[int]


def start_of(flat: Numbers, place: int) -> int:
    """Where the clause starts that has this place."""
    return max((p + 1 for p in range(place) if flat[p] == 0), default=0)


def first_places(count: int) -> Places:
    """The places from 0 to `count` - 1."""
    return frozenset(range(count))


@lemma
def number_of_places(count: int) -> bool:
    """There are that many."""
    premise(count >= 0)
    return len(first_places(count)) == count


@proof(number_of_places)
def _number_of_places(count: int) -> None:
    reveal(first_places)
    induction(count)
    if count > 0:
        number_of_places(count - 1)
        have(first_places(count - 1) == first_places(count) - {count - 1})
    else:
        have(first_places(count) == frozenset())


@lemma
def last_start(flat: Numbers, place: int) -> bool:
    """A place's clause starts after the last 0 before it."""
    premise(0 <= place < len(flat))
    start = start_of(flat, place)
    return (
        0 <= start <= place
        and (start == 0 or flat[start - 1] == 0)
        and all(flat[p] != 0 for p in range(start, place))
    )


@proof(last_start)
def _last_start() -> None:
    reveal(start_of)


@lemma
def start_is_first(flat: Numbers, place: int) -> bool:
    """A clause starts at or before each of its places."""
    whenever(lambda: start_of(flat, place))
    premise(0 <= place < len(flat))
    return 0 <= start_of(flat, place) <= place


@proof(start_is_first)
def _start_is_first(flat: Numbers, place: int) -> None:
    last_start(flat, place)


@lemma
def next_place(flat: Numbers, place: int) -> bool:
    """A clause goes on after each of its literals."""
    premise(0 <= place < len(flat) - 1 and flat[place] != 0)
    return start_of(flat, place + 1) == start_of(flat, place)


@proof(next_place)
def _next_place(flat: Numbers, place: int) -> None:
    last_start(flat, place)
    last_start(flat, place + 1)


@lemma
def places_of_a_clause(flat: Numbers, end: int) -> bool:
    """They run from its start to its 0."""
    premise(0 <= end < len(flat) and flat[end] == 0)
    start = start_of(flat, end)
    return all((start_of(flat, p) == start) == (start <= p <= end) for p in range(len(flat)))


@proof(places_of_a_clause)
def _places_of_a_clause(flat: Numbers, end: int) -> None:
    last_start(flat, end)
    start = start_of(flat, end)
    for p in range(len(flat)):
        have((start_of(flat, p) == start) == (start <= p <= end), last_start(flat, p))
