"""The words for a verdict, in the SAT Competition's format."""

from collections.abc import Iterator
from typing import Final

from hyperunit.formats.comments import comments, contract_counts, statistics
from hyperunit.formats.messages import counted
from hyperunit.jobs.solve.algorithms import ALGORITHMS
from hyperunit.jobs.solve.result import Result, Status
from hyperunit_reference.notation import show

_WIDTH_OF_A_PIPE: Final = 100
_VERDICTS: Final = {
    Status.SAT: "s SATISFIABLE",
    Status.UNSAT: "s UNSATISFIABLE",
    Status.UNKNOWN: "s UNKNOWN",
}


def pieces(result: Result, contracts: bool) -> Iterator[str]:
    """The whole text, with its line ends. A long model comes in pieces of many lines."""
    yield from (f"{line}\n" for line in comments(_remarks(result, contracts)))
    yield f"{_VERDICTS[result.status]}\n"
    if result._model is not None:
        yield from result._model.value_lines()


def _remarks(result: Result, contracts: bool) -> Iterator[str]:
    row = ALGORITHMS.get(result.algorithm)
    yield f"algorithm: {result.algorithm}" + (f" ({row.source})" if row else "")
    uncompiled = " (installed with no C compiler, so slow)" * (result.engine == "interpreted")
    yield f"engine: {result.engine}{uncompiled}"
    if result.handover:
        yield f"handover: {result.handover}"
    if result.trace:
        yield from _trace(result, contracts)
    else:
        for step in result.refutation or ():
            yield f"resolve {' and '.join(map(show, step.parents))}: {show(step.clause)}"
        yield from contract_counts(result.contracts, contracts)
    if contracts and result.unchecked:
        yield f"unchecked (--engine reference checks them): {'; '.join(result.unchecked)}"
    yield from statistics(result.stats)
    if result.failed_assumptions is not None:
        yield f"failed assumptions: {' '.join(map(str, result.failed_assumptions)) or 'none'}"
    if result.certified:
        yield f"certified: {result._rests_on()}"
    yield f"z3: {result.z3}"
    if result.reason:
        yield f"reason: {result.reason}"


def _trace(result: Result, contracts: bool) -> Iterator[str]:
    """The steps, and the contracts with their meanings, as wide as the terminal."""
    # Most runs print no trace, and should not wait for these imports.
    import shutil

    from hyperunit.jobs.solve.report.meanings import meaning
    from hyperunit.jobs.solve.trace.text import aligned, trace_text

    width = shutil.get_terminal_size((_WIDTH_OF_A_PIPE, 0)).columns - len("c ")
    yield f"\n{trace_text(result.algorithm, result.trace, max(width, 20))}\n\n"
    if result.contracts:
        rows = [(f"{times:,}", name, meaning(name)) for name, times in result.contracts.items()]
        yield "contracts checked:"
        yield "\n".join(aligned([("times", "condition", "meaning"), *rows], width)) + "\n\n"
    if not contracts:
        yield "contracts: off"


def model_lines(
    model: tuple[int, ...], inputs: tuple[int, ...] | None, is_first: bool
) -> Iterator[str]:
    """One model of `--all`. The verdict goes before the first."""
    if is_first:
        if inputs is not None:
            scope = counted(len(inputs), "input variable")
            yield f"c each model is given on the {scope}; --inputs all gives every variable"
        yield _VERDICTS[Status.SAT]
    yield " ".join(["v", *map(str, model), "0"])


def closing_lines(models: int, status: Status, reason: str | None, z3: str) -> Iterator[str]:
    """The end of `--all`. The reason says why there may be other models."""
    ending = f"incomplete: {reason}" if reason else "it is certified that there is no other"
    yield from comments([f"{counted(models, 'model')}, each checked; {ending}", f"z3: {z3}"])
    if not models:
        yield _VERDICTS[status]
