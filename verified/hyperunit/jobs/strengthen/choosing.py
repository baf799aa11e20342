"""Choose the clauses of the result among the formula's own and its prime implicates.

A formula is UC on the inputs exactly when propagation refutes the negation of each prime implicate
over them, and PC exactly when it derives each literal of each from the negation of the rest.
"""

from collections.abc import Iterable, Iterator

from hyperunit.jobs.strengthen.minimising import drop_unneeded, smallest_found
from hyperunit.jobs.strengthen.pool import Clause, Pool, Requirement, members
from hyperunit.jobs.strengthen.selection import Selection
from hyperunit_reference.runtime.limits import paced, report_progress


def choose_clauses(own: list[Clause], primes: list[Clause], to: str, seed: int) -> list[Clause]:
    """Few clauses that imply `own`, and have the property as far as these primes go.

    Those of `own` come first, in their order.
    """
    report_progress(f"{len(primes):,} prime implicates; choosing among them")
    # An added clause comes last, so that it is the first to be dropped.
    pool = Pool(list(dict.fromkeys([*sorted(own, key=len), *sorted(primes, key=_by_length)])))
    place = {clause: index for index, clause in paced(enumerate(pool.clauses))}
    owned = [place[clause] for clause in own]
    required = [place[clause] for clause in sorted(primes, key=_by_length)]
    # A clause whose negation is refuted is still implied, which keeps the equivalence.
    requirements = [Requirement(index, 0) for index in owned]
    if to == "canonical":
        selection = Selection(pool, pool.everything, requirements)
        drop_unneeded(selection, ~_as_set(required))
        kept = selection.kept
    else:
        selection = Selection(
            pool, _as_set(owned), [*requirements, *_requirements(pool, required, to)]
        )
        drop_unneeded(selection, pool.everything)
        kept = smallest_found(selection, seed)
    chosen = set(paced(members(kept)))
    return [pool.clauses[index] for index in dict.fromkeys(owned + required) if index in chosen]


def normal(clauses: Iterable[Iterable[int]]) -> list[Clause]:
    """Each clause once, with its literals in the order of their variables, and no tautology."""
    distinct = dict.fromkeys(tuple(sorted(set(clause), key=abs)) for clause in paced(clauses))
    return [clause for clause in paced(distinct) if len(set(map(abs, clause))) == len(clause)]


def _requirements(pool: Pool, primes: list[int], to: str) -> Iterator[Requirement]:
    for index in paced(primes):
        goals = pool.clauses[index] if to == "pc" else ()
        yield from (Requirement(index, goal) for goal in goals or (0,))


def _as_set(indices: list[int]) -> int:
    return sum(1 << index for index in paced(indices))


def _by_length(clause: Clause) -> tuple[int, Clause]:
    return len(clause), clause
