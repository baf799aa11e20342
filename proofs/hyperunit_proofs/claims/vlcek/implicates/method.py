"""Algorithm 1 as printed, with any pair in each round, and the proof that it is right."""

from hyperunit_proofs.language import (
    Clauses,
    Literals,
    after,
    at,
    have,
    induction,
    lemma,
    premise,
    proof,
    reveal,
    showing,
    some,
    whenever,
)
from hyperunit_proofs.lemmas.propagation import variables_of_a_clause
from hyperunit_proofs.lemmas.vlcek.implicates import (
    each_prime,
    has_a_prime_part,
    implies_its_clauses,
    least,
    over_its_variables,
)
from hyperunit_proofs.lemmas.vlcek.resolvents import (
    saturation_is_complete,
    sound_step,
    subsumer_implies,
)
from hyperunit_reference.logic.clauses import (
    NO_CLAUSES,
    Clause,
    Formula,
    atoms,
    is_clause,
    is_formula,
    resolvable,
    resolvent,
    subsumed,
    variables,
)
from hyperunit_reference.logic.semantics import implies
from hyperunit_reference.runtime.choosers import Chooser
from hyperunit_reference.runtime.contracts import (
    contracted,
    decreases,
    ensure,
    invariant,
    loop,
    require,
)
from hyperunit_reference.runtime.limits import paced
from hyperunit_reference.vlcek.implicates import (
    implicates,
    is_implicate,
    prime_implicates,
)
from hyperunit_reference.vlcek.solvers.resolution import is_saturated, without_subsumed


def new_resolvents(f: Formula) -> Formula:
    """The resolvents of clauses of F that F does not subsume."""
    return frozenset(
        resolvent(a, b)
        for a in paced(f)
        for b in f
        if resolvable(a, b) and not subsumed(resolvent(a, b), f)
    )


def _left(x: Formula, f: Formula) -> Formula:
    """The implicates of X that F does not subsume yet."""
    return frozenset(c for c in implicates(x) if not subsumed(c, f))


@contracted("Vlček, Algorithm 1")
def resolution_method(x: Formula, choose: Chooser) -> Formula:
    """The canonical formula of X."""
    require("F is a formula", lambda: is_formula(x))
    ensure("Z is canonical", lambda z: z == prime_implicates(x))

    f = without_subsumed(x)
    rounds = loop(
        invariant("F' has only implicates", lambda: f <= implicates(x)),
        invariant("F' subsumes F", lambda: all(subsumed(c, f) for c in x)),
        invariant("no clause is subsumed", lambda: all(d == c or not d <= c for c in f for d in f)),
        decreases("the implicates not subsumed", lambda: len(_left(x, f))),
    )
    while rounds(new_resolvents(f) != NO_CLAUSES):
        r = choose(new_resolvents(f))
        f = without_subsumed(f | {r})
    return f


@lemma
def still_subsumed(f: Clauses, c: Literals) -> bool:
    """Omitting subsumed clauses leaves subsumed all that was."""
    whenever(lambda: subsumed(c, without_subsumed(f)))
    premise(subsumed(c, f))
    return subsumed(c, without_subsumed(f))


@proof(still_subsumed)
def _still_subsumed(f: Clauses, c: Literals) -> None:
    induction(len(c))
    reveal(subsumed, without_subsumed)
    d = some(d for d in f if d <= c)
    if d not in without_subsumed(f):
        e = some(e for e in f if e != d and e <= d)
        have(e <= c and e != c and e <= e)
        still_subsumed(f, e)
        g = some(g for g in without_subsumed(f) if g <= e)
        have(g <= c)


@lemma
def each_implicate(x: Clauses, c: Literals) -> bool:
    """The members of `implicates`."""
    whenever(lambda: c in implicates(x))
    return (c in implicates(x)) == (is_clause(c) and implies(x, c) and atoms(c) <= variables(x))


@proof(each_implicate)
def _each_implicate(x: Clauses, c: Literals) -> None:
    over_its_variables(x, c)
    reveal(implicates, is_implicate)


@lemma
def at_the_end(x: Clauses, f: Clauses) -> bool:
    """The invariants make F canonical once it has no new resolvent."""
    premise(f <= implicates(x) and all(subsumed(c, f) for c in x))
    premise(all(d == c or not d <= c for c in f for d in f) and new_resolvents(f) == NO_CLAUSES)
    return f == prime_implicates(x)


@proof(at_the_end)
def _at_the_end(x: Clauses, f: Clauses) -> None:
    have(all(is_clause(c) and implies(x, c) for c in f), each_implicate)
    have(is_formula(f), is_formula)
    have(is_saturated(f), is_saturated, new_resolvents)
    for p in prime_implicates(x):
        with showing(p in f):
            each_prime(x, p)
            subsumer_implies(x, f, p)
            saturation_is_complete(f, p)
            have(any(d <= p for d in f), subsumed)
            d = some(d for d in f if d <= p)
            least(x, p, d)
    for c in f:
        has_a_prime_part(x, c)


@proof(resolution_method)
def _resolution_method(x: Formula, f: Formula, r: Clause, rounds_f: Formula) -> None:
    with at("F' has only implicates", "entry"):
        for c in x:
            have(is_clause(c), is_formula)
            have(c in implicates(x), each_implicate, implies_its_clauses, variables_of_a_clause)
        reveal(without_subsumed)
    with at("F' subsumes F", "entry"):
        for c in x:
            have(subsumed(c, x), subsumed)
            still_subsumed(x, c)
    with at("no clause is subsumed"):
        reveal(without_subsumed)
    with after("r = choose("):
        with showing(r in implicates(x) and not subsumed(r, f)):
            reveal(new_resolvents)
            a, b = some((a, b) for a in f for b in f if resolvable(a, b) and r == resolvent(a, b))
            each_implicate(x, a)
            each_implicate(x, b)
            sound_step(x, a, b)
            have(atoms(r) <= variables(x), atoms)
            each_implicate(x, r)
        have(subsumed(r, f | {r}), subsumed)
        still_subsumed(f | {r}, r)
        for c in x:
            have(subsumed(c, f | {r}), subsumed)
            still_subsumed(f | {r}, c)
        for c in implicates(x):
            if subsumed(c, f):
                have(subsumed(c, f | {r}), subsumed)
                still_subsumed(f | {r}, c)
    with at("F' has only implicates", "preservation"):
        reveal(without_subsumed)
    with at("the implicates not subsumed", "termination"):
        have(_left(x, f) <= _left(x, rounds_f), _left)
        have(r in _left(x, rounds_f) and r not in _left(x, f), _left)
    with at("Z is canonical"):
        at_the_end(x, f)
