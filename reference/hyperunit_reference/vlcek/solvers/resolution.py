"""The resolution method (Algorithm 1), and satisfiability from its result."""

from hyperunit_reference.kusper.vocabulary import minimal_clauses
from hyperunit_reference.logic.clauses import (
    EMPTY,
    NO_CLAUSES,
    Assignment,
    Clause,
    Formula,
    is_formula,
    is_model,
    literals,
    negate,
    propagate,
    resolvable,
    resolvent,
    subsumed,
    variables,
)
from hyperunit_reference.logic.semantics import implies, satisfiable
from hyperunit_reference.logic.subsets import subsets
from hyperunit_reference.mitchell.propagation import unit_literals
from hyperunit_reference.notation import ordered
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


def is_unshortenable(c: Clause, f: Formula) -> bool:
    """F implies C, but not with a literal less: C is prime (vlcek:prime-is-unshortenable)."""
    return implies(f, c) and not any(implies(f, c - {l}) for l in c)


def is_saturated(f: Formula) -> bool:
    """Every resolvent of two clauses of F is subsumed in F: Algorithm 1 has nothing to add."""
    return all(subsumed(resolvent(a, b), f) for a in paced(f) for b in paced(f) if resolvable(a, b))


def without_subsumed(f: Formula) -> Formula:
    """The clauses of F that no other clause of F subsumes."""
    return frozenset(c for c in paced(f) if all(d == c or not d <= c for d in f))


def is_subsumed(c: Clause, f: Formula) -> bool:
    """As `subsumed`, but a clause with fewer subsets than F has clauses looks those up."""
    return subsumed(c, f) if 4 * 2 ** len(c) > len(f) else not f.isdisjoint(subsets(c))


def with_clause(f: Formula, c: Clause) -> Formula:
    """F and C, without the clauses that C subsumes."""
    return frozenset([d for d in f if not c <= d]) | {c}


@contracted("Vlček, Algorithm 1")
def canonical(x: Formula, choose: Chooser) -> Formula:
    """The canonical formula of X: all its prime implicates."""
    # The thesis takes any pair in each round. Here a shortest waiting clause meets all those that
    # have had their turn, so no pair is tried twice. Each such run is a run of Algorithm 1.
    require("F is a formula", lambda: is_formula(x))
    ensure("Z subsumes each clause of F", lambda z: all(subsumed(c, z) for c in paced(x)))
    ensure("Z has only prime implicates", lambda z: all(is_unshortenable(c, x) for c in z))
    ensure("Z subsumes its resolvents", lambda z: is_saturated(z))

    f = without_subsumed(x)
    waiting, done = f, NO_CLAUSES
    rounds = loop(
        invariant("each clause waits or is done", lambda: f - done == waiting),
        decreases("3ⁿ − |done|", lambda: 3 ** len(variables(x)) - len(done)),
    )
    while rounds(waiting != NO_CLAUSES):
        c1 = choose(minimal_clauses(waiting))
        opposite = negate(c1)
        clashing = frozenset([c for c in f & done if not c.isdisjoint(opposite)])
        for c2 in paced(ordered(clashing)):
            if c1 in f and c2 in f and resolvable(c1, c2):
                r = resolvent(c1, c2)
                if not is_subsumed(r, f):
                    holds("Lemma 7", lambda: implies(frozenset({c1, c2}), r))
                    emit(Resolvent(r, (c1, c2)))
                    f = with_clause(f, r)
        done = done | {c1}
        waiting = f - done
    return f


@contracted("Vlček, Section 1.2")
def resolution(x: Formula, choose: Chooser) -> Assignment | None:
    """A model of X, or None if its only prime implicate is the empty clause."""
    # The thesis gives the verdict alone. By Lemma 5, S keeps all its prime implicates under any
    # assignment, so a literal is safe unless its negation is a unit clause.
    require("F is a formula", lambda: is_formula(x))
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
        l = choose(literals(s) if unit_literals(s) == EMPTY else unit_literals(s))
        s, v = propagate(s, frozenset({l})), v | {l}
    emit(Satisfied())
    return v
