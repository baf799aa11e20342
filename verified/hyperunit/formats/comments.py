"""The `c` lines in which commands describe their results."""

from collections.abc import Iterable, Iterator, Mapping

from hyperunit.formats.messages import printable


def comments(texts: Iterable[str]) -> Iterator[str]:
    """A `c` line for each line of each text."""
    for text in texts:
        for line in text.splitlines() or [""]:
            yield f"c {printable(line)}".rstrip()


def contract_counts(checks: Mapping[str, int], contracts_on: bool) -> Iterator[str]:
    """How often each condition was checked, one to a line."""
    if checks:
        yield "contracts checked:"
        width = len(f"{max(checks.values()):,}")
        yield from (f"  {count:>{width},}  {name}" for name, count in checks.items())
    if not contracts_on:
        yield "contracts: off"


def statistics(stats: Mapping[str, int]) -> Iterator[str]:
    """The counts of a run's steps on one line, if there are any."""
    if stats:
        yield ", ".join(f"{name}: {count:,}" for name, count in stats.items())
