"""What a flat vector of literals means: a 0, or the end, closes each clause."""

from librt.vecs import vec
from mypy_extensions import i32

from hyperunit_proofs.language import Clauses, Literals


def starts_a_clause(flat: vec[i32], start: int) -> bool:
    """The position is the first, or follows a 0."""
    return 0 <= start < len(flat) and (start == 0 or flat[start - 1] == 0)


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
