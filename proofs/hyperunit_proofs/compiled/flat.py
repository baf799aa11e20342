"""What a flat vector of literals means: a 0, or the end, closes each clause."""

# The length of a vector is an i64, which would narrow the position that it is compared with.
# ruff: noqa: RUF046

from librt.vecs import vec
from mypy_extensions import i32

from hyperunit_proofs.language import Clauses, Literals, lemma, premise


def starts_a_clause(flat: vec[i32], start: int) -> bool:
    """The position is the first, or follows a 0."""
    return 0 <= start < int(len(flat)) and (start == 0 or flat[start - 1] == 0)


def clause_at(flat: vec[i32], start: int) -> Literals:
    """The literals from a position on, as far as there is no 0."""
    return frozenset(
        flat[position]
        for position in range(start, len(flat))
        if start >= 0 and all(flat[k] != 0 for k in range(start, position + 1))
    )


def clauses_of(flat: vec[i32]) -> Clauses:
    """The formula."""
    return frozenset(
        clause_at(flat, start) for start in range(len(flat)) if starts_a_clause(flat, start)
    )


def literals_of(numbers: vec[i32]) -> Literals:
    """The items other than 0."""
    return frozenset(number for number in numbers if number != 0)


def literals_between(flat: vec[i32], start: int, end: int) -> Literals:
    """The items other than 0 at these positions."""
    return frozenset(flat[position] for position in range(start, end) if flat[position] != 0)


def ends_at(flat: vec[i32], start: int, end: int) -> bool:
    """The first 0 from `start` on, or else the end of the vector, is at `end`."""
    return (
        0 <= start <= end <= int(len(flat))
        and all(flat[position] != 0 for position in range(start, end))
        and (end == int(len(flat)) or flat[end] == 0)
    )


@lemma
def clause_ends(flat: vec[i32], start: int, end: int) -> bool:
    """A clause is what lies between its start and its end."""
    premise(ends_at(flat, start, end))
    return clause_at(flat, start) == literals_between(flat, start, end)
