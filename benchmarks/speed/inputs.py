"""The benchmark's formulas. Each is written once into a cache, and all solvers read that file."""

import csv
import hashlib
import json
import math
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import numpy as np
from librt.vecs import vec
from mypy_extensions import i32
from numpy.typing import NDArray

from hyperunit import Cnf, read_dimacs, write_dimacs
from hyperunit_reference.families import pigeonhole
from speed import families
from speed.measure import Run, agree, peer

Matrix = NDArray[np.int32]
"""A clause in each row, padded with 0."""

MINISAT_SECONDS = (0.2, 60.0)
SEARCH_PEERS = {"minisat": 0.8, "kissat-4": 1.0, "cadical-3": 1.0}
"""Each with the most that our time should be of its own."""
PATIENCE = 20.0
"""The seconds after which any solver is stopped on one of the `contested_files`."""

_HELD_OUT = {"AProVE09-08", "bmc-ibm-7", "hole10", "minor032", "uf250-03", "uuf200-02", "uuf250-02"}
_VERSION = hashlib.sha256(Path(__file__).read_bytes()).hexdigest()[:8]


class Formula(NamedTuple):
    name: str
    path: Path
    expected: str
    is_public: bool = False
    is_held_out: bool = False
    """Whether it is kept out of the tuning of `cdcl`."""


def horn(clauses: int, widest: int, satisfiable: bool) -> Matrix:
    """Variable v follows from v - 1 and up to `widest` - 1 earlier ones, so all must be derived.

    The last clause denies the last variable, or only its conjunction with a fresh one.
    """
    rng = np.random.default_rng(0)
    heads = np.arange(1, clauses, dtype=np.int32)[:, None]
    others = rng.integers(0, np.maximum(heads - 1, 1), (clauses - 1, widest - 1), dtype=np.int32)
    others.sort(axis=1)
    others[:, 1:][others[:, 1:] == others[:, :-1]] = 0
    goal = np.zeros((1, widest + 1), np.int32)
    goal[0, :2] = 1 - clauses, -clauses if satisfiable else 0
    return np.vstack([np.hstack([heads, 1 - heads, -others]), goal])


def resolution_free(literals: int) -> Matrix:
    """Clauses of five literals, in which a variable occurs four times on average.

    A clause is a block of two variables and one of three, each with an even number of negations.
    Two such sign patterns are equal or clash twice.
    """
    rng = np.random.default_rng(0)
    clauses = literals // 5
    blocks = max(clauses // 4, 1)
    pairs = 5 * rng.integers(blocks, size=(clauses, 1)) + [1, 2]
    triples = 5 * rng.integers(blocks, size=(clauses, 1)) + [3, 4, 5]
    a, b, c = rng.choice([-1, 1], size=(3, clauses))
    signed = np.hstack([pairs, triples]) * np.column_stack([a, a, b, c, b * c])
    return np.asarray(signed, np.int32)


def shuffled(matrix: Matrix) -> Cnf:
    """The formula with its variables renamed, and its clauses and their literals in any order."""
    rng = np.random.default_rng(1)
    variables = int(np.abs(matrix).max())
    names = np.append(0, rng.permutation(variables) + 1).astype(np.int32)
    rows = rng.permuted(np.sign(matrix) * names[np.abs(matrix)], axis=1)[
        rng.permutation(len(matrix))
    ]
    closed = np.pad(rows, [(0, 0), (0, 1)])
    kept = closed != 0
    kept[:, -1] = True
    return Cnf(variables, len(matrix), vec[i32](closed[kept]))


def horn_files(cache: Path, clauses: int) -> Iterator[Formula]:
    for shape, widest in ("chain", 1), ("wide", 5):
        for expected in "SAT", "UNSAT":
            name = f"horn-{shape}-{expected.lower()}-{clauses}"
            path = cache / f"{name}-{_VERSION}.cnf"
            if not path.exists():
                write_dimacs(shuffled(horn(clauses, widest, expected == "SAT")), path)
            yield Formula(name, path, expected)


def resolution_free_file(cache: Path, literals: int) -> Formula:
    name = f"resolution-free-{literals}"
    path = cache / f"{name}-{_VERSION}.cnf"
    if not path.exists():
        write_dimacs(shuffled(resolution_free(literals)), path)
    return Formula(name, path, "SAT")


def pigeonhole_file(cache: Path, size: int) -> Formula:
    """A search that learns nothing makes about holes! steps, so the size bounds that number."""
    holes = max(holes for holes in range(1, 20) if math.factorial(holes) <= size)
    path = cache / f"pigeonhole-{holes}-{_VERSION}.cnf"
    if not path.exists():
        write_dimacs(pigeonhole(holes), path)
    return Formula(f"pigeonhole-{holes}", path, "UNSAT")


def endless() -> list[list[int]]:
    """Random 3-SAT above the threshold, of a size that no solver refutes in ten minutes."""
    rng = np.random.default_rng(1)
    variables = np.array([rng.choice(600, 3, replace=False) + 1 for _ in range(2700)])
    return list((variables * rng.choice([-1, 1], variables.shape)).tolist())


def public_files(cache: Path, data: Path) -> Iterator[Formula]:
    """The files with a published verdict."""
    with (data / "EXPECTED.tsv").open(encoding="utf-8", newline="") as table:
        lines = list(csv.DictReader(table, delimiter="\t", quoting=csv.QUOTE_NONE))
    for line in lines:
        if line["expected"] in ("SAT", "UNSAT"):
            source = data / line["file"]
            path = plain_copy(cache, source)
            yield Formula(line["file"], path, line["expected"], True, source.stem in _HELD_OUT)


def plain_copy(cache: Path, source: Path) -> Path:
    """The file with a clause on each line and nothing else: the peers refuse SATLIB's trailer."""
    path = cache / f"{hashlib.sha256(source.read_bytes()).hexdigest()[:16]}.cnf"
    if not path.exists():
        write_dimacs(read_dimacs(source), path)
    return path


def generated_files(cache: Path) -> Iterator[Formula]:
    """The families of `families.py`."""
    version = hashlib.sha256(Path(families.__file__).read_bytes()).hexdigest()[:8]
    for name, make, expected, is_held_out in families.generated():
        path = cache / f"{name}-{version}.cnf"
        if not path.exists():
            write_dimacs(make(), path)
        yield Formula(name, path, expected, False, is_held_out)


def contested_files(cache: Path, data: Path) -> Iterator[Formula]:
    """The public and generated files that take one of the `SEARCH_PEERS` over 0.2 s."""
    least, _ = MINISAT_SECONDS
    for formula in [*public_files(cache, data), *generated_files(cache)]:
        if any(peer(name, formula.path, least).stopped for name in SEARCH_PEERS):
            yield formula


def middling_files(cache: Path, data: Path) -> dict[Formula, Run | None]:
    """The public files that take MiniSat 0.2 to 60 s, each with its run if that was made now."""
    least, most = MINISAT_SECONDS
    record = cache / "minisat-seconds.json"
    seconds = json.loads(record.read_text()) if record.exists() else {}
    chosen = {}
    for formula in public_files(cache, data):
        run = None
        if formula.path.name not in seconds:
            run = peer("minisat", formula.path, most)
            agree(formula.name, formula.expected, run)
            seconds[formula.path.name] = run.seconds
            record.write_text(json.dumps(seconds))
        if least <= seconds[formula.path.name] < most:
            chosen[formula] = run
    return chosen
