"""CPU seconds to decide PC on the inputs: PySAT's at-most-k encodings, and any DIMACS files.

The peer is the plain method, run on the same formula: it lists the prime implicates one at a time
with two SAT solvers, and tries propagation on each.
"""

import argparse
import time
from collections.abc import Callable
from pathlib import Path

from pysat.card import CardEnc, EncType

from hyperunit.base.cnf import Cnf, as_cnf
from hyperunit.formats.dimacs import read_dimacs
from hyperunit.jobs.classify.deciders.parts import Part
from hyperunit.jobs.classify.deciders.uc_pc import pc_witness
from hyperunit.jobs.propagate.propagate import propagate
from hyperunit_reference.errors import OutOfTimeError
from hyperunit_reference.runtime.limits import time_limit
from hyperunit_reference.runtime.run import running

ENCODINGS = ("seqcounter", "sortnetwrk", "cardnetwrk", "totalizer", "mtotalizer", "kmtotalizer")
Inputs = tuple[int, ...] | None


def at_most(encoding: str, n: int, k: int) -> tuple[Cnf, Inputs]:
    """The clauses, and their inputs."""
    inputs = tuple(range(1, n + 1))
    clauses = CardEnc.atmost(list(inputs), k, encoding=getattr(EncType, encoding)).clauses
    return as_cnf(clauses), inputs


def timed(decide: Callable[[], bool], cap: float) -> tuple[str, float]:
    """The verdict and its CPU seconds."""
    start = time.process_time()
    try:
        with time_limit(cap), running():
            verdict = "PC" if decide() else "not PC"
    except OutOfTimeError:
        verdict = "undecided"
    return verdict, time.process_time() - start


def plainly(cnf: Cnf, inputs: Inputs) -> bool:
    """The peer, for a satisfiable formula. A `Part` takes no unit clauses."""
    oracle = Part(list(propagate(cnf, engine="compiled", z3=False).clauses), inputs).oracle()
    return all(oracle.unpropagated(nogood) is None for nogood in oracle.nogoods() if nogood)


def row(name: str, cnf: Cnf, inputs: Inputs, cap: float, with_peer: bool) -> bool:
    """Print one line, and say whether there was a verdict."""
    verdict, seconds = timed(lambda: pc_witness(cnf, inputs) is None, cap)
    line = f"{name:46}{verdict:10}{seconds:8.2f} s"
    if with_peer:
        other, peer = timed(lambda: plainly(cnf, inputs), cap)
        if {verdict, other} == {"PC", "not PC"}:
            raise SystemExit(f"{name}: we say {verdict}, and the plain method says {other}")
        line += f"   plain: {other:10}{peer:8.2f} s{peer / seconds:8.1f} times ours"
    print(line, flush=True)
    return verdict != "undecided"


def main() -> None:
    """Run what the arguments ask for."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="*", type=Path, help="decide these on their own inputs")
    parser.add_argument("--cap", type=float, default=60, help="seconds for each run")
    parser.add_argument("--grow", choices=ENCODINGS, help="raise n from 20 by tens, with k = 3")
    options = parser.parse_args()
    for path in options.files:
        cnf = read_dimacs(path)
        row(f"{path.parent.name}/{path.name}", cnf, cnf.inputs, options.cap, with_peer=False)
    if name := options.grow:
        n = 20
        while row(f"{name} {n}, 3", *at_most(name, n, 3), options.cap, with_peer=False):
            n += 10
    elif not options.files:
        for n, k in ((5, 2), (7, 3), (20, 3)):
            for name in ENCODINGS:
                row(f"{name} {n}, {k}", *at_most(name, n, k), options.cap, with_peer=True)


if __name__ == "__main__":
    main()
