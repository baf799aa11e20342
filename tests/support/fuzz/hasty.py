"""`hyperunit.Solver` with its techniques forced to run early, as targets for `fuzz`."""

from hyperunit import Solver
from hyperunit.engine.cdcl.schedule import forced_early


class Hasty(Solver):
    haste = "all"

    def __init__(self, clauses=None):
        super().__init__(bootstrap_with=clauses, z3=False)

    def solve(self, assumptions=()):
        with forced_early(self.haste):
            return super().solve(assumptions)


class HastyWithoutElimination(Hasty):
    haste = "all but elimination"
