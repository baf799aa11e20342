"""Z3's second opinion on the answers about a growing formula."""

from collections.abc import Sequence

from hyperunit.engine.cdcl.checked import Given
from hyperunit_reference.errors import CrossCheckError
from hyperunit_reference.runtime.limits import checkpoint


class CrossCheck:
    """Z3 gets the clauses as the caller wrote them, when a question first needs them."""

    def __init__(self, given: Given) -> None:
        from hyperunit.jobs.solve.incremental.follower import Follower  # Z3 is slow to import.

        self._given = given
        self._z3 = Follower()
        self._taken = 0

    def confirm(self, satisfiable: bool, assumptions: Sequence[int]) -> bool:
        """True if Z3 gives this verdict, and false if it gives none. Else `CrossCheckError`."""
        clause: list[int] = []
        for literal in self._given.since(self._taken):
            if literal:
                clause.append(literal)
            else:
                checkpoint()
                self._z3.add(clause)
                self._taken += len(clause) + 1
                clause.clear()
        theirs = self._z3.satisfiable(assumptions)
        if theirs is (not satisfiable):
            ours, other = ("SAT", "UNSAT") if satisfiable else ("UNSAT", "SAT")
            raise CrossCheckError(f"we answered {ours}, but Z3 answers {other}")
        return theirs is not None
