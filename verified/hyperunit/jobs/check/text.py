"""The words for a checked certificate."""

from collections.abc import Iterator

from hyperunit.formats.comments import comments
from hyperunit.jobs.check.result import CheckResult


def lines(result: CheckResult) -> Iterator[str]:
    """What the certificate was taken for, the reason, and the verdict."""
    if result.kind == "model":
        yield "c certificate: a model"
    else:
        yield f"c certificate: {result.kind.upper()}, {'binary' if result.binary else 'text'}"
        yield (
            f"c lemmas accepted: {result.lemmas:,}, by RAT: {result.rat_lemmas:,}, "
            f"deletions ignored: {result.ignored_deletions:,}"
        )
    yield from comments([result.reason])
    yield "s VERIFIED" if result.valid else "s NOT VERIFIED"
