"""The one door to Z3 for proofs."""

from functools import lru_cache
from typing import Any, Literal

import z3

from hyperunit_reference.runtime.limits import interruptibly

from .search.strategies import Options

Answer = Literal["proved", "not proved", "out of steps"]


def new_solver(script: str, options: Options) -> Any:
    """Each query has a context of its own, so that its fate does not depend on earlier ones."""
    solver = z3.SimpleSolver(ctx=z3.Context())
    solver.set(**{"auto_config": False, "mbqi": False, "ctrl_c": False, **dict(options)})
    solver.from_string(script)
    return solver


def check(solver: Any, *assumptions: Any) -> Any:
    """Z3's answer, unless the time limit passes."""
    return interruptibly(lambda: solver.check(*assumptions), solver.ctx.interrupt)


@lru_cache(maxsize=50_000)
def answer(script: str, options: Options) -> Answer:
    """Only `unsat` is a proof."""
    solver = new_solver(script, options)
    if check(solver) == z3.unsat:
        return "proved"
    is_cut_short = any(word in solver.reason_unknown() for word in ("resource", "canceled"))
    return "out of steps" if is_cut_short else "not proved"
