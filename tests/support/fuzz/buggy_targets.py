"""The solvers with bugs, as arguments for `hyperunit.fuzz`."""

import shlex
import sys

from support.fuzz import buggy_solvers


def as_function(bug):
    return {"function": f"{buggy_solvers.__name__}:{bug}"}


def as_program(bug):
    command = shlex.join([sys.executable, "-I", "-S", buggy_solvers.__file__, bug])
    return {"solver": f"{command} {{}} {{proof}}", "proof": "proof.lrat"}


def target(bug):
    """The function, which is faster, unless only the program's output shows the bug."""
    return as_program(bug) if bug in buggy_solvers.OUTPUT_BUGS else as_function(bug)
