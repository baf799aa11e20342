"""`searching.py FILE [certified]` runs `cdcl`. No option of `solve` does without the checker."""

import sys

from librt.vecs import vec
from mypy_extensions import i32

from hyperunit import Cnf, read_dimacs
from hyperunit.engine.cdcl.solver import cdcl
from hyperunit.engine.proof.certifier import model_fault
from hyperunit.engine.proof.log import ProofLog
from hyperunit.engine.state.problem import Problem


def search(cnf: Cnf, certified: bool) -> int:
    """The status is 10 or 20, as for any solver, or 3 if the checker refuses the answer."""
    problem = Problem(cnf.flat, cnf.clause_count, ())
    log = ProofLog(problem) if certified else None
    model = cdcl(problem, log)
    if model is None:
        return 20 if log is None or log.refutes(vec[i32]()) else 3
    return 10 if log is None or model_fault(cnf.flat, problem.names(model)) is None else 3


if __name__ == "__main__":
    sys.exit(search(read_dimacs(sys.argv[1]), sys.argv[2:] == ["certified"]))
