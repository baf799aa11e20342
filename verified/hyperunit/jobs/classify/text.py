"""The words for a classification, which the command and the report share."""

from typing import Final

from hyperunit.jobs.classify.result import Citation, Hardness, Verdict

ANSWERS: Final = {True: "yes", False: "no", None: "undecided"}
_JUDGES: Final = {"z3": "Z3", "reference": "the reference engine"}
_STATUSES: Final = {"proved": "proved", "bounded": "bounded, not proved"}


def confirmation(verdict: Verdict) -> str:
    """Who confirmed the witness, if there is one."""
    judges = " and ".join(_JUDGES[judge] for judge in verdict.confirmed_by)
    return judges and f"Confirmed by {judges}."


def resting_on(claims: tuple[Citation, ...]) -> str:
    """The claims with their statuses, if there are any."""
    cited = ", ".join(f"{claim.id} ({_STATUSES[claim.status]})" for claim in claims)
    return cited and f"Rests on {cited}."


def bounds(hardness: Hardness) -> str:
    """What is known of the hardness."""
    lower, upper = hardness.lower, hardness.upper
    if upper is None:
        return f"at least {lower}" if lower else "not determined"
    return str(lower) if lower == upper else f"from {lower} to {upper}"
