"""The counter's contracts. Each function says how its condition fails, or returns None."""

from librt.vecs import vec
from mypy_extensions import i32

from hyperunit.jobs.count.counter.components import Component, Splitter
from hyperunit_reference.runtime.run import running
from hyperunit_reference.xu.extension import count_maximum_terms


def partition_fault(splitter: Splitter, parent: Component, parts: list[Component]) -> str | None:
    """The parts hold each open clause of the parent, and each of its variables is in one part."""
    placed: set[int] = set()
    for part in parts:
        own = {code >> 1 for clause in part.clauses for code in splitter.open_literals(clause)}
        if sorted(own) != list(part.variables) or not placed.isdisjoint(own):
            return "a part's variables are not those of its clauses alone"
        placed |= own
    kept = sorted(clause >> 1 for part in parts for clause in part.clauses)
    if kept != [clause >> 1 for clause in parent.clauses if not splitter.is_true(clause)]:
        return "the parts' clauses are not the open ones"
    return None


def model_fault(splitter: Splitter, parts: list[Component], model: vec[i32]) -> str | None:
    """The oracle's model satisfies each part."""
    for part in parts:
        for clause in part.clauses:
            if all(model[code >> 1] != code for code in splitter.open_literals(clause)):
                return "the model leaves a clause false"
    return None


def extension_fault(splitter: Splitter, part: Component, count: int) -> str | None:
    """The count is what the reference code of Formula 1 gives."""
    clauses = frozenset(
        frozenset([-(code >> 1) if code & 1 else code >> 1 for code in splitter.open_literals(c)])
        for c in list(part.clauses)
    )
    variables = frozenset(list(part.variables))
    with running(contracts=False):
        expected = (1 << len(variables)) - count_maximum_terms(clauses, variables)
    return None if count == expected else "the reference code gives another count"
