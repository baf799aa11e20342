"""The classes that the shape of the clauses decides. No clause but a witness's becomes a set."""

from collections.abc import Iterator
from itertools import islice

from librt.vecs import extend, vec
from mypy_extensions import i32

from hyperunit.base.cnf import Cnf
from hyperunit.engine.kusper.resolution_free import resolving_pair
from hyperunit.engine.shapes import horn_renaming, not_binary, not_horn
from hyperunit.engine.state.problem import Problem
from hyperunit_reference.logic.clauses import Clause
from hyperunit_reference.runtime.limits import checkpoint
from hyperunit_reference.vlcek.witnesses import OffendingClause, OffendingClauses


def as_problem(cnf: Cnf) -> Problem:
    """The formula as the engine takes it."""
    return Problem(cnf.flat, cnf.clause_count, ())


def horn_witness(cnf: Cnf) -> OffendingClause | None:
    """The first clause with two positive literals."""
    number = not_horn(as_problem(cnf))
    return OffendingClause(_clause(cnf, number)) if number else None


def two_cnf_witness(cnf: Cnf) -> OffendingClause | None:
    """The first clause with three literals."""
    number = not_binary(as_problem(cnf))
    return OffendingClause(_clause(cnf, number)) if number else None


def resolution_free_witness(cnf: Cnf) -> OffendingClauses | None:
    """The first two clauses that resolve."""
    pair = resolving_pair(as_problem(cnf), -1)
    return None if pair is None else OffendingClauses(frozenset(_clause(cnf, n) for n in pair[:2]))


def is_renamable_horn(cnf: Cnf) -> bool:
    """Whether flipping some variables makes the formula Horn."""
    return horn_renaming(as_problem(cnf)) is not None


def renaming_witness(cnf: Cnf) -> OffendingClauses:
    """A minimal set of clauses that no renaming makes Horn, for a formula that has one."""
    window = next(part for part in _ends(cnf) if not is_renamable_horn(part))
    return OffendingClauses(frozenset(map(frozenset, _needed(_joined(), window, grew=False))))


def _clause(cnf: Cnf, number: int) -> Clause:
    return frozenset(next(islice(cnf, number - 1, None)))


def _ends(cnf: Cnf) -> Iterator[Cnf]:
    """Ever longer runs of clauses from either end, and then the whole formula."""
    length = 64
    while 2 * length < len(cnf.flat):
        yield _part(cnf, 0, _boundary(cnf, length))
        yield _part(cnf, _boundary(cnf, len(cnf.flat) - length), len(cnf.flat))
        length *= 4
    yield cnf


def _needed(kept: Cnf, candidates: Cnf, grew: bool) -> Cnf:
    """A minimal part of the candidates that leaves `kept` no renaming (Junker's QuickXplain)."""
    checkpoint()
    if grew and not is_renamable_horn(kept):
        return _joined()
    if len(candidates) <= 1:
        return candidates
    size = len(candidates.flat)
    middle = _boundary(candidates, size // 2)
    if middle == size:
        middle = _boundary(candidates, 1)
    first, second = _part(candidates, 0, middle), _part(candidates, middle, size)
    of_second = _needed(_joined(kept, first), second, grew=True)
    of_first = _needed(_joined(kept, of_second), first, grew=len(of_second) > 0)
    return _joined(of_first, of_second)


def _boundary(cnf: Cnf, position: int) -> int:
    """The first place, from this one on, that follows the end of a clause."""
    while cnf.flat[position - 1]:
        position += 1
    return position


def _part(cnf: Cnf, start: int, end: int) -> Cnf:
    flat = cnf.flat[start:end]
    return Cnf(cnf.variables, sum(not literal for literal in flat), flat)


def _joined(*parts: Cnf) -> Cnf:
    flat = vec[i32]()
    for part in parts:
        flat = extend(flat, part.flat)
    return Cnf(max((part.variables for part in parts), default=0), sum(map(len, parts)), flat)
