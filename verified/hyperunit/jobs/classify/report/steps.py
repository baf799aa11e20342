"""A witness about a formula's meaning, played out: what propagation sees, and what it misses."""

from collections.abc import Generator, Iterator, Sequence
from typing import NamedTuple

from hyperunit_reference.errors import CrossCheckError
from hyperunit_reference.logic.clauses import Assignment, Clause, Formula, negate, propagate
from hyperunit_reference.notation import ordered, show
from hyperunit_reference.runtime.limits import paced
from hyperunit_reference.vlcek.generalised import forced_literals

Trail = tuple[int, ...]


class Step(NamedTuple):
    """One sentence, the literals that are marked after it, and the clauses that it is about."""

    text: str
    trail: Trail = ()
    clauses: tuple[Clause, ...] = ()


def brief(value: object) -> str:
    """Set notation that fits in a sentence."""
    return show(value, 200)


def missed_steps(
    clauses: Sequence[Clause], assignment: Assignment, missed: int | None, level: int
) -> Iterator[Step]:
    """Propagate until r_k stops. Then refute, by cases, what it leaves open."""
    trail = tuple(ordered(assignment))
    yield Step(f"Assume {brief(assignment)}." if trail else "Assume nothing.", trail)
    trail = yield from _propagation(clauses, trail, level)
    means = "Unit propagation" if level == 1 else f"Propagation at level {level}"
    stop = f"{means} stops here, with no conflict"
    if missed is None:
        yield Step(f"{stop}. Yet no model is left, as the next steps show.", trail)
    else:
        yield Step(f"{stop} and without {missed}. Yet {missed} is implied.", trail)
        trail = (*trail, -missed)
        yield Step(f"To see why, suppose {-missed}.", trail)
    yield from _refutation(clauses, trail)


def implied_steps(clauses: Sequence[Clause], implicate: Clause) -> Iterator[Step]:
    """Refute the negation of a clause."""
    trail = tuple(ordered(negate(implicate)))
    denial = f"Suppose that {brief(implicate)} is false."
    yield Step(denial if trail else "The empty clause is implied if there is no model.", trail)
    yield from _refutation(clauses, trail)


def _propagation(
    clauses: Sequence[Clause], trail: Trail, level: int
) -> Generator[Step, None, Trail]:
    while level:
        clause, left = _most_pressing(clauses, trail)
        if len(left) == 1:
            step = _unit(clause, left[0], trail)
        elif level > 1 and (forced := forced_literals(_under(clauses, trail), level)):
            literal = ordered(forced)[0]
            why = f"Level {level - 1} finds a conflict under {-literal}, so {literal} is true."
            step = Step(why, (*trail, literal))
        else:
            break
        yield step
        trail = step.trail
    return trail


def _refutation(clauses: Sequence[Clause], trail: Trail) -> Iterator[Step]:
    untried: list[Trail] = []
    while True:
        clause, left = _most_pressing(clauses, trail)
        if len(left) == 1:
            step = _unit(clause, left[0], trail)
        elif left:
            untried.append((*trail, -left[0]))
            step = Step(f"No clause is a unit. Try the case {left[0]}.", (*trail, left[0]))
        else:
            yield Step(f"Conflict: the clause {brief(clause)} is false.", trail, (clause,))
            if not untried:
                return
            other = untried.pop()
            step = Step(f"So {-other[-1]} fails. Take the other case, {other[-1]}.", other)
        yield step
        trail = step.trail


def _unit(clause: Clause, literal: int, trail: Trail) -> Step:
    return Step(f"The clause {brief(clause)} forces {literal}.", (*trail, literal), (clause,))


def _most_pressing(clauses: Sequence[Clause], trail: Trail) -> tuple[Clause, list[int]]:
    """A false clause, or a unit, or a short one near the trail; and its open literals."""
    true, false = frozenset(trail), negate(frozenset(trail))

    def urgency(clause: Clause) -> tuple[int, bool, int]:
        left = len(clause - false)
        return min(left, 2), left == len(clause), left

    clause = min(filter(true.isdisjoint, paced(clauses)), key=urgency, default=None)
    if clause is None:
        raise CrossCheckError(f"a witness was played out, and met the model {brief(true)}")
    return clause, ordered(clause - false)


def _under(clauses: Sequence[Clause], trail: Trail) -> Formula:
    return propagate(frozenset(clauses), frozenset(trail))
