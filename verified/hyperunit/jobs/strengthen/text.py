"""The words for a strengthening."""

from hyperunit.jobs.strengthen.result import Strengthening


def summary(result: Strengthening, origin: str | None) -> list[str]:
    """What changed and who confirmed it. `origin` says where the inputs came from."""
    scope = "all variables" if result.inputs is None else f"the inputs ({len(result.inputs):,})"
    lines = [
        f"clauses: {result.clauses_before:,} before, {result.clauses_after:,} after "
        f"({result.added:,} added, {result.dropped:,} dropped)",
        f"classify: {result.to} on {scope}",
        f"z3: equivalent on {scope if result.projected else 'all variables'}",
    ]
    if origin == "file":
        lines.append("inputs: from the file's input lines; --inputs all takes every variable")
    return lines
