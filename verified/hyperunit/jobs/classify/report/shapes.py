"""A witness about the shape of clauses, played out."""

from collections.abc import Iterator, Sequence

from hyperunit.jobs.classify.report.steps import Step, brief
from hyperunit_reference.errors import CrossCheckError
from hyperunit_reference.logic.clauses import Clause, negate
from hyperunit_reference.notation import ordered
from hyperunit_reference.runtime.limits import paced


def counting_steps(clause: Clause, literals: Sequence[int], noun: str) -> Iterator[Step]:
    """Count literals of a clause, up to the first that is too many."""
    for count, literal in enumerate(literals, 1):
        yield Step(f"{literal} is {noun} number {count}.", tuple(literals[:count]), (clause,))


def resolving_steps(one: Clause, other: Clause) -> Iterator[Step]:
    """The clash, and the resolvent."""
    [literal] = one & negate(other)
    yield Step(f"They clash in variable {abs(literal)} alone.", (literal,), (one, other))
    resolvent = (one | other) - {literal, -literal}
    yield Step(f"Their resolvent is {brief(resolvent)}.", (literal,), (one, other))


def flipping_steps(clauses: Sequence[Clause]) -> Iterator[Step]:
    """A variable that can be neither kept nor flipped. The trail is what ends up positive."""
    for variable in sorted({abs(literal) for clause in clauses for literal in clause}):
        kept, flipped = _failure(clauses, variable), _failure(clauses, -variable)
        if kept and flipped:
            yield from (*kept, *flipped)
            return
    raise CrossCheckError("a witness was played out, and some flipping makes it Horn")


def _failure(clauses: Sequence[Clause], start: int) -> list[Step] | None:
    """What follows if a literal ends up positive, provided that it ends in a clause with two."""
    steps = [Step(f"Suppose that we {_action(start)}.", (start,))]
    trail = [start]
    for positive in trail:
        for clause in (clause for clause in paced(clauses) if positive in clause):
            if others := ordered(clause.intersection(trail) - {positive}):
                why = f"Now {positive} and {others[0]} both end up positive in {brief(clause)}."
                return [*steps, Step(why, tuple(trail), (clause,))]
            for other in paced(ordered(clause - {positive} - negate(frozenset(trail)))):
                trail.append(-other)
                why = f"{positive} ends up positive in {brief(clause)}, so {other} must not"
                steps.append(Step(f"{why}: {_action(-other)}.", tuple(trail), (clause,)))
    return None


def _action(positive: int) -> str:
    return f"{'keep' if positive > 0 else 'flip'} variable {abs(positive)}"
