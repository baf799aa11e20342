"""The words for a campaign and its findings."""

from collections.abc import Iterator
from typing import Final

from hyperunit.formats.messages import counted, printable
from hyperunit.jobs.fuzz.result import Failure, FuzzResult

_MOST_SHOWN: Final = 200
_MOST_LINES: Final = 30
_ENDINGS: Final = {
    "completed": "",
    "stop-after": ", as many as --stop-after asks for",
    "timeout": " before --timeout cut the run short",
    "interrupted": " before the run was interrupted",
}


def lines(result: FuzzResult) -> Iterator[str]:
    """A paragraph for each finding, and then the totals."""
    for failure in result.failures:
        yield from map(printable, _finding(failure))
        yield ""
    yield (
        f"{counted(result.cases, 'case')} and {counted(result.variants, 'variant')} "
        f"in {result.seconds:.1f} s: {result.satisfiable} satisfiable, "
        f"{result.unsatisfiable} unsatisfiable, {result.unknown} answered UNKNOWN"
    )
    if undecided := result.cases - result.satisfiable - result.unsatisfiable:
        yield f"Z3 gave up on {counted(undecided, 'case')}; there, a wrong UNSAT could pass"
    found = counted(len(result.failures), "finding") if result.failures else "no fault found"
    yield found + _ENDINGS[result.ending]


def _finding(failure: Failure) -> Iterator[str]:
    sizes = f"{counted(len(failure.clauses), 'clause')}, {counted(failure.variables, 'variable')}"
    formula = str([list(clause) for clause in failure.clauses])
    yield f"{failure.kind}: {failure.who}, in {counted(failure.count, 'case')}"
    yield f"  expected  {failure.expected}"
    yield f"  observed  {failure.observed}"
    yield f"  {'shrunk to' if failure.shrunk else 'formula  '} {sizes}"
    if failure.script is not None:
        if len(script := failure.script.splitlines()) <= _MOST_LINES:
            yield from (f"    {line}" for line in script)
    elif len(formula) <= _MOST_SHOWN:
        yield f"  clauses   {formula}"
    if failure.kind in ("crash", "unreadable-output") and not failure.clauses:
        yield "  hint      even the empty formula fails; if all do, check how it is called"
    yield f"  file      {failure.file}"
    yield f"  replay    {failure.replay}"
