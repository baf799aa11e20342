"""What the claims of Chapter 4 share: witnesses of our own, and cases to run on."""

from collections.abc import Callable, Iterable, Iterator
from functools import cache
from itertools import chain, combinations, combinations_with_replacement, permutations, product
from random import Random
from typing import Final, TypedDict

from hyperunit_proofs.claim import Arguments, Domain
from hyperunit_proofs.claims.formulas import formula
from hyperunit_reference.logic.clauses import Clause, Formula
from hyperunit_reference.notation import ordered
from hyperunit_reference.vlcek.assignments import assignments
from hyperunit_reference.vlcek.families import example_9

GUARDED: Final = "G_d is the four 2-clauses on x and y, each widened by g_1 ∨ … ∨ g_d."


class Cases(TypedDict):
    """The options of a claim that say what it is run on."""

    domain: Domain
    generate: Callable[[Random], Arguments]
    cases: int


def each_level(lowest: int, highest: int) -> Cases:
    """For a statement about a family, whose one parameter is i."""
    levels = range(lowest, highest + 1)
    return Cases(
        domain=Domain(f"every i from {lowest} to {highest}", lambda: ({"i": i} for i in levels)),
        generate=lambda rng: {"i": rng.choice(levels)},
        cases=len(levels),
    )


def each_formula(lowest: int | None = None, highest: int = 0, cases: int = 60) -> Cases:
    """For a statement about a formula f and, if levels are given, a level i."""
    levels: list[Arguments] = [{}]
    bound = _SMALL
    if lowest is not None:
        levels = [{"i": i} for i in range(lowest, highest + 1)]
        bound += f"; i from {lowest} to {highest}"
    return Cases(
        domain=Domain(bound, lambda: ({"f": f, **i} for f in _small_formulas() for i in levels)),
        generate=lambda rng: {"f": _borderline(rng), **rng.choice(levels)},
        cases=cases,
    )


_SMALL: Final = (
    "every formula, up to names and signs, on two variables, or on three with only 3-clauses "
    "or with at most four clauses of two or three literals; and 45 on four variables that hide "
    "the four 2-clauses"
)


@cache
def _small_formulas() -> tuple[Formula, ...]:
    wide = [c for c in assignments(frozenset({1, 2, 3})) if len(c) >= 2]
    renamings = [
        {sign * x: sign * y for x, y in enumerate(image, 1) for sign in (1, -1)}
        for names in permutations((1, 2, 3))
        for image in product(*((y, -y) for y in names))
    ]
    seen: set[Formula] = set()
    kept = []
    for f in chain(
        _sets(assignments(frozenset({1, 2})), 9), _sets(example_9(3), 8), _sets(wide, 4)
    ):
        if f not in seen:
            kept.append(f)
            seen.update(formula(*([to[l] for l in c] for c in f)) for to in renamings)
    return (*kept, *_hidden_cores())


def _hidden_cores() -> Iterator[Formula]:
    """SLUR(2) holds the smaller formulas. Some of these leave it, and not all leave SLUR*(2)."""
    for guards in combinations_with_replacement(({3}, {4}, {3, 4}), 4):
        core = frozenset(c | g for c, g in zip(ordered(example_9(2)), guards, strict=True))
        yield from (core, core | formula([3, -4]), core | formula([3, -4], [-3, 4]))


def _sets(clauses: Iterable[Clause], most: int) -> Iterator[Formula]:
    pool = ordered(clauses)
    return (frozenset(cs) for size in range(most + 1) for cs in combinations(pool, size))


def _borderline(rng: Random) -> Formula:
    """Up to five variables. Most hide an unsatisfiable core, so that non-members are common."""

    def signed(names: Iterable[int]) -> Clause:
        return frozenset(rng.choice((x, -x)) for x in names)

    names = range(1, rng.randint(4, 5) + 1)
    core = rng.choice((0, 2, 2, 2, 3))
    size = rng.randint(0, 2) if core else rng.randint(2, 9)
    loose = {signed(rng.sample(names, rng.choice((1, 2, 2, 3, 3, 3)))) for _ in range(size)}
    guards = ordered(signed(names[core:]))
    if core == 2 and rng.random() < 0.4:
        g, h = guards[:2]
        loose = set(formula([g, -h], [-g, h]))
    hidden = ordered(example_9(core)) if core else []
    return frozenset(loose) | {c | {l for l in guards if rng.random() < 0.4} for c in hidden}
