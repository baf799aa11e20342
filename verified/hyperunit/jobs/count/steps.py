"""The steps between two splits. Each takes time linear in the size of its clauses."""

from collections import defaultdict
from collections.abc import Collection, Iterable
from typing import Final, NamedTuple, TypeVar

from hyperunit_reference.logic.clauses import Clause, Literal
from hyperunit_reference.runtime.limits import checkpoint, paced

T = TypeVar("T")

_FEW: Final = 2000


class Component(NamedTuple):
    """Clauses that are connected by their variables, and those variables in breadth-first order."""

    clauses: list[Clause]
    variables: list[int]


def propagate_units(
    clauses: list[Clause], assumed: Iterable[Literal]
) -> tuple[list[Clause], set[Literal]] | None:
    """The clauses that are left and the literals that are true, or None at a conflict."""
    occurrences = _occurrences(clauses)
    open_literals = {clause: len(clause) for clause in _paced(clauses)}
    if 0 in open_literals.values():
        return None
    queue = [*assumed, *(l for clause in _paced(clauses) if len(clause) == 1 for l in clause)]
    false: set[Literal] = set()
    for literal in paced(queue):
        if -literal in false:
            continue
        false.add(-literal)
        for clause in occurrences[literal]:
            open_literals.pop(clause, None)
        for clause in _paced(occurrences[-literal]):
            if clause in open_literals:
                open_literals[clause] -= 1
                if open_literals[clause] == 0:
                    return None
                if open_literals[clause] == 1:
                    queue.extend(clause - false)
    rest = (c if len(c) == left else c - false for c, left in _paced(open_literals.items()))
    return list(dict.fromkeys(rest)), set(queue)


def drop_pure(clauses: list[Clause], hidden: frozenset[int]) -> list[Clause]:
    """Satisfy each pure literal of a hidden variable, which leaves the projection as it is."""
    occurrences = _occurrences(clauses)
    live = {l: len(holders) for l, holders in _paced(occurrences.items()) if abs(l) in hidden}
    queue = [literal for literal in _paced(live) if -literal not in live]
    kept = dict.fromkeys(clauses)
    for pure in paced(queue):
        for clause in _paced(occurrences[pure]):
            if clause in kept:
                del kept[clause]
                for literal in filter(live.__contains__, clause):
                    live[literal] -= 1
                    if live[literal] == 0:
                        queue.append(-literal)
    return list(kept)


def components(clauses: list[Clause]) -> list[Component]:
    """The parts that share no variable, smallest first."""
    occurrences = _occurrences(clauses)
    placed: set[Clause] = set()
    reached: set[int] = set()
    parts = []
    for start in _paced(clauses):
        if start in placed:
            continue
        part = Component([], [abs(min(start))])
        reached.update(part.variables)
        for variable in paced(part.variables) if len(clauses) > _FEW else part.variables:
            for clause in _paced(occurrences[variable] + occurrences[-variable]):
                if clause not in placed:
                    placed.add(clause)
                    part.clauses.append(clause)
                    new = set(map(abs, clause)) - reached
                    reached |= new
                    part.variables.extend(new)
        parts.append(part)
    return sorted(parts, key=lambda part: len(part.clauses))


def split_variable(clauses: list[Clause], candidates: list[int]) -> int:
    """The candidate that has most short clauses on both sides.

    Of equals it takes the middle one in breadth-first order, which tends to cut a chain in half.
    """
    weights: defaultdict[Literal, int] = defaultdict(int)
    for clause in _paced(clauses):
        weight = 256 >> min(2 * len(clause), 8)
        for literal in clause:
            weights[literal] += weight
    scores = [(weights[v] + 1) * (weights[-v] + 1) for v in _paced(candidates)]
    best = max(scores)
    equals = [v for v, score in zip(candidates, scores, strict=True) if score == best]
    return equals[len(equals) // 2]


def _occurrences(clauses: list[Clause]) -> defaultdict[Literal, list[Clause]]:
    checkpoint()
    occurrences = defaultdict(list)
    for clause in _paced(clauses):
        for literal in clause:
            occurrences[literal].append(clause)
    return occurrences


def _paced(items: Collection[T]) -> Iterable[T]:
    """Checkpoints would cost more than the work in a short loop."""
    return paced(items) if len(items) > _FEW else items
