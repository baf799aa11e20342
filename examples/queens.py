"""Place eight queens, with an incremental solver. The script runs on PySAT if its import is

from pysat.solvers import Solver
"""

from itertools import combinations

from hyperunit import Solver

SIZE = 8
SQUARES = [(row, column) for row in range(SIZE) for column in range(SIZE)]


def queen(row: int, column: int) -> int:
    """The variable that says that a queen stands on this square."""
    return SIZE * row + column + 1


with Solver(name="minisat22") as solver:
    for row in range(SIZE):
        solver.add_clause([queen(row, column) for column in range(SIZE)])
    for (a, b), (c, d) in combinations(SQUARES, 2):
        if a == c or b == d or abs(a - c) == abs(b - d):
            solver.add_clause([-queen(a, b), -queen(c, d)])
    print(solver.nof_vars(), "variables and", solver.nof_clauses(), "clauses")

    print("a queen in the corner:", solver.solve(assumptions=[queen(0, 0)]))
    print("queens in two corners:", solver.solve(assumptions=[queen(0, 0), queen(7, 7)]))
    print("to blame:", sorted(solver.get_core() or []))
    print("solutions:", sum(1 for _ in solver.enum_models()))
