"""All the cases up to the largest size that a budget allows, and that size in words."""

from collections.abc import Iterator
from itertools import combinations, permutations, product
from math import comb, perm, prod
from typing import Any, Final, NamedTuple

from hyperunit_proofs.cases.kinds import FORMULAS, INTEGERS, Kind, Kinds, leaves
from hyperunit_proofs.cases.values import holding
from hyperunit_proofs.claim import Arguments, Domain

_INTS: Final = range(4)
_MOST_VARIABLES: Final = 6
_UNLISTED: Final = {"object", "unknown", "bytes", "str", "float"}
_COLLECTIONS: Final = {"list", "vec", "set", "frozenset", "dict"}
_SIGNS: Final[dict[str, list[tuple[int, ...]]]] = {
    "Clause": [(), (1,), (-1,)],
    "Assignment": [(), (1,), (-1,)],
    "Literals": [(), (1,), (-1,), (1, -1)],
    "Variables": [(), (1,)],
}


class _Size(NamedTuple):
    variables: int
    clauses: int | None
    """The most in each formula. None is any number."""
    items: int
    """The most in each other collection."""

    def __str__(self) -> str:
        over = f"over {self.variables} variable{'s' * (self.variables > 1)}"
        if self.clauses is None:
            return over
        return f"{over} with at most {self.clauses} clause{'s' * (self.clauses > 1)} in a formula"


def small_cases(kinds: Kinds, budget: int) -> Domain | None:
    """Choosers are left open. None if not even the smallest size fits the budget."""
    kinds = {name: kind for name, kind in kinds.items() if kind.name != "Chooser"}
    within = {leaf for kind in kinds.values() for leaf in leaves(kind)}
    sizes = [] if within & _UNLISTED else _best_sizes(list(kinds.values()), within, budget)
    if not sizes:
        return None
    bound = "every case"
    if "Literal" in within:
        bound += " " + ", and ".join(map(str, sizes))
    if numbers := [name for name, kind in kinds.items() if leaves(kind).intersection(INTEGERS)]:
        are_plain = all(kinds[name].name in INTEGERS for name in numbers)
        which = f"{'' if are_plain else 'the integers in '}{', '.join(numbers)}"
        bound += f", for {which} from {_INTS[0]} to {_INTS[-1]}"
    if within & {*_COLLECTIONS, "sequence"}:
        holders = "collections" if within & _COLLECTIONS else "tuples"
        bound += f", for {holders} of at most {sizes[0].items} items"

    def cases() -> Iterator[Arguments]:
        rows = [row for size in sizes for row in product(*(_all(k, size) for k in kinds.values()))]
        distinct = dict.fromkeys(rows) if sizes[1:] else rows
        return (dict(zip(kinds, row, strict=True)) for row in distinct)

    return Domain(bound, cases)


def _best_sizes(kinds: list[Kind], within: set[str], budget: int) -> list[_Size]:
    """Longer collections, as long as there is room for two variables."""
    if not within & _COLLECTIONS:
        return _sizes(kinds, budget, 2, has_formula=not within.isdisjoint(FORMULAS))
    options = [_sizes(kinds, budget, items, has_formula=False) for items in (5, 4, 3, 2)]
    return next((sizes for sizes in options if sizes and sizes[0].variables > 1), options[-1])


def _sizes(kinds: list[Kind], budget: int, items: int, *, has_formula: bool) -> list[_Size]:
    """The most variables for which all cases fit; and one variable more, with few clauses."""

    def fits(*sizes: _Size) -> bool:
        return sum(prod(_count(kind, size) for kind in kinds) for size in sizes) <= budget

    n = 0
    while n < _MOST_VARIABLES and fits(_Size(n + 1, None, items)):
        n += 1
    whole = [_Size(n, None, items)] if n else []
    m = 0
    while has_formula and fits(*whole, _Size(n + 1, m + 1, items)):
        m += 1
    return [*whole, _Size(n + 1, m, items)] if m else whole


def _count(kind: Kind, size: _Size) -> int:
    if kind.name in _SIGNS:
        return int(len(_SIGNS[kind.name]) ** size.variables)
    counts, lengths = [_count(part, size) for part in kind.parts], range(size.items + 1)
    match kind.name:
        case "Formula" | "Clauses":
            return sum(comb(counts[0], k) for k in range((size.clauses or counts[0]) + 1))
        case "set" | "frozenset":
            return sum(comb(counts[0], k) for k in lengths)
        case "dict":
            return sum(perm(counts[0], k) * counts[1] ** k for k in lengths)
        case "list" | "vec" | "sequence":
            return sum(counts[0] ** k for k in lengths)
        case "tuple" | "union":
            return prod(counts) if kind.name == "tuple" else sum(counts)
    return len(_all(kind, size))


def _all(kind: Kind, size: _Size) -> list[Any]:
    variables = range(1, size.variables + 1)
    if kind.name in _SIGNS:
        rows = product(_SIGNS[kind.name], repeat=size.variables)
        sets = (frozenset(s * v for v in variables for s in row[v - 1]) for row in rows)
        return sorted(sets, key=len)
    parts, lengths = [_all(part, size) for part in kind.parts], range(size.items + 1)
    match kind.name:
        case "Formula" | "Clauses" | "set" | "frozenset":
            if kind.name in FORMULAS:
                lengths = range((size.clauses or len(parts[0])) + 1)
            return [holding(kind, some) for k in lengths for some in combinations(parts[0], k)]
        case "dict":
            keys = (some for k in lengths for some in permutations(parts[0], k))
            tables = ((some, row) for some in keys for row in product(parts[1], repeat=len(some)))
            return [dict(zip(*table, strict=True)) for table in tables]
        case "list" | "vec" | "sequence":
            return [holding(kind, row) for k in lengths for row in product(parts[0], repeat=k)]
        case "tuple":
            return [holding(kind, row) for row in product(*parts)]
        case "union":
            return [value for part in parts for value in part]
        case "Literal":
            return [l for v in variables for l in (v, -v)]
        case "None":
            return [None]
    return [False, True] if kind.name == "bool" else list(_INTS)
