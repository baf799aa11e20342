"""The words for a count."""

from collections.abc import Iterator
from fractions import Fraction
from math import log10
from typing import Final

from hyperunit.formats.comments import comments, contract_counts, statistics
from hyperunit.jobs.count.digits import digits, fraction_digits
from hyperunit.jobs.count.question import Question
from hyperunit.jobs.count.result import CountResult

_CONFIRMED: Final = {
    "agrees": "agrees with the count",
    "satisfiable": "confirms only that the count is above 0; there is too much to enumerate",
    "unknown": "gave no answer",
    "off": "off",
}


def lines(
    question: Question, result: CountResult, origin: str | None, assumptions: int, contracts: bool
) -> Iterator[str]:
    """Comments, and then the count alone. `origin` says where the inputs came from."""
    yield from comments(_asked(question, origin, assumptions))
    yield from comments(_checked(result, contracts))
    yield from _counted(result)


def _asked(question: Question, origin: str | None, assumptions: int) -> Iterator[str]:
    cnf = question.cnf
    scope = "all counted" if cnf.inputs is None else f"projected on {len(cnf.inputs):,}"
    yield f"variables: {cnf.variables:,}, {scope}"
    if origin == "file":
        yield "inputs: from the file's input lines; --inputs all counts over every variable"
    if assumptions:
        yield f"assumptions: {assumptions:,}"
    if question.factor != 1:
        yield "factor: the last line is multiplied by that of the file's MUST MULTIPLY BY line"


def _checked(result: CountResult, contracts: bool) -> Iterator[str]:
    yield from contract_counts(result.contracts, contracts)
    yield from statistics(result.stats)
    confirmed = _CONFIRMED[result.z3]
    if result.weighted_count is not None:
        confirmed = confirmed.replace("the count is", "the number of models is")
    yield f"z3: {confirmed}"


def _counted(result: CountResult) -> Iterator[str]:
    """The `c s` lines are those of the Model Counting Competition."""
    weighted = result.weighted_count is not None
    value, number = Fraction(result.count), digits(result.count)
    if result.weighted_count is not None:
        yield f"c models, without their weights: {number}"
        value, number = result.weighted_count, fraction_digits(result.weighted_count)
    yield f"c s type {'p' * result.projected}{'w' * weighted}mc"
    yield f"c s {'neg' * (value < 0)}log10-estimate {_logarithm(abs(value))}"
    yield f"c s exact arb {'frac' if weighted else 'int'} {number}"
    yield number


def _logarithm(value: Fraction) -> str:
    return f"{log10(value.numerator) - log10(value.denominator):.15g}" if value else "-inf"
