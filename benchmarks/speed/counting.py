"""`count` beside Ganak, an exact model counter in C++."""

import sys
from collections.abc import Iterator
from pathlib import Path

from hyperunit import InputError, read_dimacs, write_dimacs
from speed.measure import HYPERUNIT, BenchError, Run, measure

GANAK_SECONDS = 10.0
OUR_SECONDS = 60.0
_GANAK = [sys.executable, str(Path(__file__).with_name("ganak.py"))]


def races(cache: Path, data: Path) -> Iterator[tuple[str, Run, Run]]:
    """Our run and Ganak's, on each file that Ganak counts in its time. The counts must agree."""
    plain = cache / "counted.cnf"
    for source in sorted(data.rglob("*.cnf")):
        name = str(source.relative_to(data))
        try:
            write_dimacs(read_dimacs(source), plain)
        except InputError as error:
            print(f"left out: {error}", file=sys.stderr)
            continue
        ganak = measure("ganak", [*_GANAK, str(plain)], GANAK_SECONDS)
        if not ganak.stopped:
            ours = measure("hyperunit", [*HYPERUNIT, "count", str(plain)], OUR_SECONDS)
            if not ours.stopped and (ours.verdict is None or ours.verdict != ganak.verdict):
                raise BenchError(f"{name}: we count {ours.verdict}, and Ganak {ganak.verdict}")
            yield name, ours, ganak
