"""The ways to make a formula smaller. Each pass lists the edits that it would try, in order."""

import random
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import partial
from itertools import chain, combinations
from typing import Final

from hyperunit_proofs.cases.formulas.case import Case

Edit = Callable[[], Case]
Pass = Callable[[Case], list[Edit]]
Size = tuple[int, int, int, int]

_FEW_VARIABLES: Final = 12
_MOST_RESOLVENTS: Final = 64


def size(case: Case) -> Size:
    """Clauses, literals, variables in use and variables declared. Smaller is simpler."""
    return len(case.clauses), sum(map(len, case.clauses)), len(_variables(case)), case.variables


def passes(case: Case) -> list[Pass]:
    """Coarse before fine, so that most questions are about a formula that is already small."""
    clauses = [partial(_clause_runs, length) for length in _lengths(len(case.clauses))]
    values = [partial(_values, length) for length in _lengths(len(_variables(case)))]
    longest = max(map(len, case.clauses), default=0)
    literals = [partial(_literal_runs, length) for length in _lengths(longest)]
    coarse = [*clauses[:3], *values[:-1], *clauses[3:-1], values[-1], clauses[-1]]
    return [*coarse, _renumbering, _eliminations, *literals, _mergers, _renumbering]


def nudged(case: Case, rng: random.Random) -> Case:
    """A random neighbour that is no larger, which may lead a shrink out of a dead end."""
    names = _variables(case)
    if not names:
        return case
    rows = [list(clause) for clause in case.clauses]
    row, literal = rng.choice([row for row in rows if row]), rng.choice(names) * rng.choice((1, -1))
    move = rng.randrange(8)
    if move == 0:
        return _renamed(case, {literal: -literal})
    if move == 1:
        other = rng.choice(names)
        return _renamed(case, {literal: other, other: literal})
    if move == 2:
        rows = [rng.sample(clause, len(clause)) for clause in rng.sample(rows, len(rows))]
    elif move == 3:
        rows.remove(row)
        rows.insert(rng.randint(0, len(rows)), rng.sample(row, len(row)))
    elif {literal, -literal}.isdisjoint(row):
        row[rng.randrange(len(row))] = literal
    else:
        row[rng.randrange(len(row))] *= -1
    if move > 5:
        del rows[rng.randrange(len(rows))]
    return _with(case, rows)


def _lengths(count: int) -> list[int]:
    return [count >> shift for shift in range(1, count.bit_length() - 1)] + [1]


def _clause_runs(length: int, case: Case) -> list[Edit]:
    def without(start: int) -> Case:
        return _with(case, case.clauses[:start] + case.clauses[start + length :])

    return [partial(without, start) for start in range(0, len(case.clauses), length)]


def _values(length: int, case: Case) -> list[Edit]:
    """Make a run of variables false, or true."""

    def assigned(true: set[int]) -> Case:
        open_clauses = filter(true.isdisjoint, case.clauses)
        return _with(case, ([x for x in clause if -x not in true] for clause in open_clauses))

    names = _variables(case)
    runs = [names[start : start + length] for start in range(0, len(names), length)]
    return [partial(assigned, {sign * name for name in run}) for run in runs for sign in (-1, 1)]


def _literal_runs(length: int, case: Case) -> list[Edit]:
    def without(row: int, start: int) -> Case:
        clauses = list(case.clauses)
        clauses[row] = clauses[row][:start] + clauses[row][start + length :]
        return _with(case, clauses)

    return [
        partial(without, row, start)
        for row, clause in enumerate(case.clauses)
        if len(clause) > length or length == 1
        for start in range(0, len(clause), length)
    ]


def _eliminations(case: Case) -> list[Edit]:
    """Resolve a variable away, strike it from its clauses, or drop those clauses."""
    edits = _resolved_away, _struck, _dropped
    return [partial(edit, case, name) for name in _variables(case) for edit in edits]


def _resolved_away(case: Case, name: int) -> Case:
    negative = [clause for clause in case.clauses if -name in clause]
    if len(negative) * sum(name in clause for clause in case.clauses) > _MOST_RESOLVENTS:
        return case

    def resolvents(clause: tuple[int, ...]) -> Iterator[Iterable[int]]:
        for other in negative:
            merged = dict.fromkeys(x for x in clause + other if abs(x) != name)
            if not any(-x in merged for x in merged):
                yield merged

    kept = (clause for clause in case.clauses if -name not in clause)
    return _with(case, chain.from_iterable(resolvents(c) if name in c else [c] for c in kept))


def _struck(case: Case, name: int) -> Case:
    return _with(case, ([x for x in clause if abs(x) != name] for clause in case.clauses))


def _dropped(case: Case, name: int) -> Case:
    return _with(case, filter({name, -name}.isdisjoint, case.clauses))


def _mergers(case: Case) -> list[Edit]:
    """Identify a variable with another, or with its negation."""

    def merged(name: int, literal: int) -> Case:
        satisfied = {name, -literal}, {-name, literal}
        rest = (c for c in case.clauses if not any(pair.issubset(c) for pair in satisfied))
        return _with(case, map(dict.fromkeys, _renamed(_with(case, rest), {name: literal}).clauses))

    names = _variables(case)
    pairs = combinations(names, 2) if len(names) <= _FEW_VARIABLES else ()
    return [partial(merged, late, sign * early) for early, late in pairs for sign in (1, -1)]


def _renumbering(case: Case) -> list[Edit]:
    """Close all the gaps. Where the fault needs some, close as many as it allows."""
    names = _variables(case)
    closed = _renamed(case, {name: number for number, name in enumerate(names, 1)})

    def lowered(above: int, by: int) -> Case:
        moved = _renamed(case, {name: name - by for name in names if name > above})
        return replace(moved, variables=case.variables - by)

    gaps = zip([0, *names], [*names, case.variables + 1], strict=True)
    steps = [
        partial(lowered, low, by)
        for low, high in gaps
        if high - low > 1 and len(names) <= _FEW_VARIABLES
        for by in _lengths(2 * (high - low - 1))
    ]
    return [partial(replace, closed, variables=len(names)), *steps]


def _renamed(case: Case, names: dict[int, int]) -> Case:
    literals = names | {-old: -new for old, new in names.items()}
    return _with(case, ([literals.get(x, x) for x in clause] for clause in case.clauses))


def _variables(case: Case) -> list[int]:
    return sorted(set(map(abs, chain.from_iterable(case.clauses))))


def _with(case: Case, clauses: Iterable[Iterable[int]]) -> Case:
    return replace(case, clauses=tuple(map(tuple, clauses)))
