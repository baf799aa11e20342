"""The words for a classification, which the command and the report share."""

from collections.abc import Callable, Iterator
from typing import Final

from hyperunit.formats.messages import printable
from hyperunit.jobs.classify.result import Citation, Classification, Hardness, Verdict

ANSWERS: Final = {True: "yes", False: "no", None: "undecided"}
_JUDGES: Final = {"z3": "Z3", "reference": "the reference engine"}


def lines(
    result: Classification,
    origin: str | None,
    replay: Callable[[Verdict], str | None],
    *,
    hardness: bool,
) -> Iterator[str]:
    """The command's output. `origin` says where the inputs came from."""
    yield (
        f"variables: {result.variables:,}, clauses: {result.clauses:,}, "
        f"literals: {result.literals:,}"
    )
    if result.inputs is not None:
        yield f"inputs: {len(result.inputs):,}; they restrict uc, pc, uc:K and the hardness only"
    if origin == "file":
        yield "inputs: from the file's input lines; --inputs all ranges over every variable"
    for name, verdict in result.classes.items():
        method = f" ({verdict.method})" if verdict.method else ""
        yield f"{name}: {ANSWERS[verdict.member]}{method}"
        yield from _indented(
            verdict.explanation, confirmation(verdict), resting_on(verdict.claims), replay(verdict)
        )
    if hardness:
        yield f"hardness: {bounds(result.hardness)}"
        yield from _indented(resting_on(result.hardness.claims))


def _indented(*details: str | None) -> Iterator[str]:
    return (f"    {printable(detail)}" for detail in details if detail)


def confirmation(verdict: Verdict) -> str:
    """Who confirmed the witness, if there is one."""
    judges = " and ".join(_JUDGES[judge] for judge in verdict.confirmed_by)
    return judges and f"Confirmed by {judges}."


def resting_on(claims: tuple[Citation, ...]) -> str:
    """The claims with their statuses, if there are any."""
    cited = ", ".join(f"{claim.id} ({claim.status})" for claim in claims)
    return cited and f"Rests on {cited}."


def bounds(hardness: Hardness) -> str:
    """What is known of the hardness."""
    lower, upper = hardness.lower, hardness.upper
    if upper is None:
        return f"at least {lower}" if lower else "not determined"
    return str(lower) if lower == upper else f"from {lower} to {upper}"
