"""An incremental Z3 solver that is given the same clauses, and asked the same questions."""

from collections.abc import Iterable, Sequence
from typing import Any, Final

import z3

from hyperunit_reference.runtime.limits import interruptibly

# Most questions end within a few conflicts. The rest go to a thread, where they can be interrupted.
_QUICK_CONFLICTS: Final = 500
_NO_LIMIT: Final = 2**32 - 1


class Follower:
    """It calls Z3's C interface, which is ten times as fast to feed as the Python one."""

    def __init__(self, context: z3.Context | None = None) -> None:
        self._context = z3.Context() if context is None else context
        self._solver = z3.SolverFor("QF_FD", ctx=self._context)
        self._solver.set(max_conflicts=_QUICK_CONFLICTS, ctrl_c=False)
        self._literals: dict[int, z3.BoolRef] = {}

    def add(self, clause: Sequence[int]) -> None:
        """Add a clause for good."""
        context = self._context.ref()
        term = z3.Z3_mk_or(context, len(clause), self._terms(clause))
        z3.Z3_solver_assert(context, self._solver.solver, term)

    def satisfiable(self, assumptions: Sequence[int], conflicts: int = _NO_LIMIT) -> bool | None:
        """Z3's verdict, or None if it has none after about so many conflicts."""
        terms = self._terms(assumptions)

        def check() -> Any:
            context, solver = self._context.ref(), self._solver.solver
            return z3.Z3_solver_check_assumptions(context, solver, len(assumptions), terms)

        answer = check()
        if answer == z3.Z3_L_UNDEF:
            self._solver.set(max_conflicts=conflicts)
            try:
                answer = interruptibly(check, self._context.interrupt)
            finally:
                self._solver.set(max_conflicts=_QUICK_CONFLICTS)
        return {z3.Z3_L_TRUE: True, z3.Z3_L_FALSE: False}.get(answer)

    def _terms(self, literals: Iterable[int]) -> Any:
        terms = [self._literal(literal).ast for literal in literals]
        return (z3.Ast * len(terms))(*terms)

    def _literal(self, literal: int) -> z3.BoolRef:
        if literal not in self._literals:
            context = self._context
            if literal > 0:
                self._literals[literal] = z3.Bool(f"x{literal}", context)
            else:
                negation = z3.Z3_mk_not(context.ref(), self._literal(-literal).ast)
                self._literals[literal] = z3.BoolRef(negation, context)
        return self._literals[literal]
