"""One of python-sat's solvers as a program: pysat_program.py NAME FILE.

The file has a clause on each line. It is read here, since PySAT's own reader would slow the peer.
"""

import sys

from pysat.solvers import Solver

if __name__ == "__main__":
    name, path = sys.argv[1:]
    solver = Solver(name)
    with open(path, "rb") as lines:  # noqa: PTH123 (importing pathlib would slow the peer)
        for line in lines:
            if not line.startswith((b"c", b"p")):
                solver.add_clause(list(map(int, line.split()[:-1])))
    if solver.solve():
        print("s SATISFIABLE\nv", *solver.get_model(), 0)
        sys.exit(10)
    print("s UNSATISFIABLE")
    sys.exit(20)
