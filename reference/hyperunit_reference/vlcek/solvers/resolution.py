"""The resolution method (Algorithm 1), and satisfiability from its result."""

from hyperunit_reference.logic.clauses import (
    EMPTY,
    NO_CLAUSES,
    Assignment,
    Clause,
    Formula,
    clashes,
    is_formula,
    is_model,
    literals,
    propagate,
    resolvable,
    resolvent,
    subsumed,
    variables,
)
from hyperunit_reference.logic.notation import ordered
from hyperunit_reference.logic.semantics import implies, satisfiable
from hyperunit_reference.mitchell.propagation import unit_literals
from hyperunit_reference.runtime.choosers import Chooser
from hyperunit_reference.runtime.contracts import (
    contracted,
    decreases,
    ensure,
    holds,
    invariant,
    loop,
    require,
)
from hyperunit_reference.runtime.events import Conflict, Resolvent, Satisfied
from hyperunit_reference.runtime.limits import paced
from hyperunit_reference.runtime.run import emit
from hyperunit_reference.vlcek.solvers.clause_index import ClauseIndex


def is_unshortenable(c: Clause, f: Formula) -> bool:
    """F implies C, but not with a literal less: C is prime (vlcek:prime-is-unshortenable)."""
    return implies(f, c) and not any(implies(f, c - {l}) for l in c)


def is_saturated(f: Formula) -> bool:
    """Every resolvent of two clauses of F is subsumed in F: Algorithm 1 has nothing to add."""
    return all(subsumed(resolvent(a, b), f) for a in paced(f) for b in paced(f) if resolvable(a, b))


def with_clause(f: Formula, c: Clause) -> Formula:
    """F and C, without the clauses that C subsumes."""
    return frozenset([d for d in f if not c <= d]) | {c}


def _shortest(clauses: set[Clause]) -> Formula:
    least = min(map(len, clauses))
    return frozenset([c for c in clauses if len(c) == least])


@contracted("Vlček, Algorithm 1")
def canonical(x: Formula, choose: Chooser) -> Formula:
    """The canonical formula of X: all its prime implicates."""
    # The thesis takes any pair in each round. Here a shortest waiting clause meets all those that
    # have had their turn, so no pair is tried twice. Each such run is a run of Algorithm 1.
    require("F is a formula", lambda: is_formula(x))
    ensure("Z subsumes each clause of F", lambda z: all(subsumed(c, z) for c in paced(x)))
    ensure("Z has only prime implicates", lambda z: all(is_unshortenable(c, x) for c in z))
    ensure("Z subsumes its resolvents", lambda z: is_saturated(z))

    f = ClauseIndex()
    for c in paced(x):
        if not f.subsumes(c):
            f.add(c)
    waiting = set(f.clauses)
    done: set[Clause] = set()
    rounds = loop(
        invariant("each clause waits or is done", lambda: f.clauses - done == waiting),
        decreases("3ⁿ − |done|", lambda: 3 ** len(variables(x)) - len(done)),
    )
    while rounds(bool(waiting)):
        c1 = choose(_shortest(waiting))
        for c2 in paced(ordered(f.clashing(c1) & done)):
            if c1 in f.clauses and c2 in f.clauses and len(conflict := clashes(c1, c2)) == 1:
                r = (c1 | c2) - {s * l for l in conflict for s in (1, -1)}
                if not f.subsumes(r):
                    holds("Lemma 7", lambda: implies(frozenset({c1, c2}), r))
                    emit(Resolvent(r, (c1, c2)))
                    f.add(r)
                    waiting.add(r)
        done.add(c1)
        waiting = (waiting & f.clauses) - {c1}
    return frozenset(f.clauses)


@contracted("Vlček, Section 1.2")
def resolution(x: Formula, choose: Chooser) -> Assignment | None:
    """A model of X, or None if its only prime implicate is the empty clause."""
    # The thesis gives the verdict alone. By Lemma 5, S keeps all its prime implicates under any
    # assignment, so a literal is safe unless its negation is a unit clause.
    ensure("M(F, Z)", lambda z: z is None or is_model(z, x))
    ensure("no Z ⇒ F has no model", lambda z: z is not None or not satisfiable(x))

    s, v = canonical(x, choose), EMPTY
    if EMPTY in s:
        emit(Conflict(s))
        return None
    rounds = loop(
        invariant("S has a model", lambda: satisfiable(s)),
        decreases("|V{S}|", lambda: len(variables(s))),
    )
    while rounds(s != NO_CLAUSES):
        l = choose(unit_literals(s) or literals(s))
        s, v = propagate(s, frozenset({l})), v | {l}
    emit(Satisfied())
    return v
