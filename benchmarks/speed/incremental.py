"""Two scripts for an incremental solver. Each prints a result on which all solvers must agree.

Run as: incremental.py hyperunit|minisat queens SIZE, or incremental.py hyperunit|minisat ask FILE
"""

import sys
from itertools import combinations
from pathlib import Path
from random import Random
from typing import Any

QUESTIONS = 1000


def make(name: str) -> Any:
    """Only the solver that is measured is imported."""
    if name == "minisat":
        from pysat.solvers import Minisat22

        return Minisat22()
    from hyperunit import Solver

    return Solver(z3=False)


def queens(solver: Any, size: int) -> int:
    """The number of solutions, by listing them."""
    for row in range(size):
        solver.add_clause([size * row + column + 1 for column in range(size)])
    for first, second in combinations(range(size * size), 2):
        (a, b), (c, d) = divmod(first, size), divmod(second, size)
        if a == c or b == d or abs(a - c) == abs(b - d):
            solver.add_clause([-first - 1, -second - 1])
    return sum(1 for _ in solver.enum_models())


def ask(solver: Any, path: Path) -> int:
    """How many sets of five random assumptions have a model. Each model or core is fetched."""
    for line in path.read_text().splitlines():
        if not line.startswith(("c", "p")):
            solver.add_clause([int(word) for word in line.split()[:-1]])
    rng, variables, satisfiable = Random(0), range(1, solver.nof_vars() + 1), 0
    for _ in range(QUESTIONS):
        if solver.solve(assumptions=[rng.choice((v, -v)) for v in rng.sample(variables, 5)]):
            satisfiable += 1
            solver.get_model()
        else:
            solver.get_core()
    return satisfiable


if __name__ == "__main__":
    name, script, argument = sys.argv[1:]
    solver = make(name)
    print(queens(solver, int(argument)) if script == "queens" else ask(solver, Path(argument)))
