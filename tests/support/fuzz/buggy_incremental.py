"""An incremental solver, a preprocessor and a counter, each right and with planted bugs.

The search is PySAT's. The bugs lie in what is kept between calls, which is where real ones lie.
"""

from pysat.solvers import Minisat22


class Right:
    def __init__(self):
        self.clauses, self.model, self.core = [], None, None

    def add_clause(self, clause):
        self.clauses.append(clause)

    def solve(self, assumptions=()):
        with Minisat22(self.clauses) as solver:
            verdict = solver.solve(assumptions)
            self.model, self.core = solver.get_model(), solver.get_core()
        return verdict

    def get_model(self):
        return self.model

    def get_core(self):
        return self.core


class StaleAssumption(Right):
    """A shorter list of assumptions only overwrites the start of the last one."""

    last = ()

    def solve(self, assumptions=()):
        self.last = [*assumptions, *self.last[len(assumptions) :]]
        return super().solve(self.last)


class ShortCore(Right):
    """A core of three or more literals lacks one."""

    def get_core(self):
        return self.core[1:] if self.core and len(self.core) >= 3 else self.core


class NegatedCore(Right):
    """The core is the final conflict clause, as MiniSat holds it."""

    def get_core(self):
        return [-literal for literal in self.core or ()]


class StaleCore(Right):
    """The core is not cleared when the clauses fail by themselves."""

    kept = None

    def get_core(self):
        self.kept = self.core or self.kept
        return self.kept


class StickyUnsat(Right):
    """Failure under assumptions is taken for failure of the clauses."""

    failed = False

    def solve(self, assumptions=()):
        self.failed = self.failed or not super().solve(assumptions)
        return not self.failed


class LearnsFromAssumptions(Right):
    """The clause that is learnt from a core forgets one assumption that it rests on."""

    def solve(self, assumptions=()):
        verdict = super().solve(assumptions)
        if self.core and len(self.core) >= 2 and -self.core[0] not in self.core:
            self.clauses.append([-literal for literal in self.core[1:]])
        return verdict


class AddsWithoutBacktracking(Right):
    """A clause that the last model satisfies twice over is dropped as if that held for good."""

    def add_clause(self, clause):
        if len(set(clause) & set(self.model or ())) < 2:
            super().add_clause(clause)


class CachedModel(Right):
    """Under the same assumptions the last model is reused, unless a unit clause has come."""

    asked = None

    def add_clause(self, clause):
        super().add_clause(clause)
        if len(clause) <= 1:
            self.asked = None

    def solve(self, assumptions=()):
        if self.model is not None and self.asked == assumptions:
            return True
        self.asked = assumptions
        return super().solve(assumptions)


class EliminatesPureLiterals(Right):
    """A pure literal is fixed for good, though a later call may name its negation."""

    def solve(self, assumptions=()):
        literals = {literal for clause in [*self.clauses, assumptions] for literal in clause}
        pure = [x for x in literals if -x not in literals and x not in assumptions]
        self.clauses += [[literal] for literal in pure]
        return super().solve(assumptions)


class NoRoomForNewVariables(Right):
    """Its tables are sized at the first question, and grow for clauses but not assumptions."""

    solved = False

    def solve(self, assumptions=()):
        table = [0] * (1 + max((abs(x) for clause in self.clauses for x in clause), default=0))
        for literal in assumptions if self.solved else ():
            table[abs(literal)] = literal
        self.solved = True
        return super().solve(assumptions)


BUGS = (
    StaleAssumption,
    ShortCore,
    NegatedCore,
    StaleCore,
    StickyUnsat,
    LearnsFromAssumptions,
    AddsWithoutBacktracking,
    CachedModel,
    EliminatesPureLiterals,
    NoRoomForNewVariables,
)


class NoModel(Right):
    def get_model(self):
        return None


def without_tautologies(clauses):
    return (clause for clause in clauses if not any(-x in clause for x in clause))


def subsumes_backwards(clauses):
    """Drops the clause that subsumes, not the one that is subsumed."""
    return [c for c in clauses if not any(set(c) < set(other) for other in clauses)]


def returns_text(clauses, variables=0):
    return "p cnf 0 0"


def count(clauses, variables):
    """By splitting, on a variable of a shortest clause."""
    clauses = [set(clause) for clause in without_tautologies(clauses)]
    if not clauses or not all(clauses):
        return 0 if clauses else 2**variables
    literal = min(min(clauses, key=len))
    return sum(
        count([clause - {-x} for clause in clauses if x not in clause], variables - 1)
        for x in (literal, -literal)
    )


def forgets_unused_variables(clauses, variables):
    return count(clauses, len({abs(x) for clause in clauses for x in clause}))


def counts_in_64_bits(clauses, variables):
    return count(clauses, variables) % 2**64
