"""What Lemma 7 and Theorem 8 rest on: one resolution step, and a formula that admits none."""

from hyperunit_proofs.language import (
    Clauses,
    have,
    induction,
    lemma,
    premise,
    proof,
    reveal,
    showing,
    some,
    use,
)
from hyperunit_proofs.lemmas.models import countermodel, keeps_an_implicate, meets_each_clause
from hyperunit_proofs.lemmas.propagation import LITERALWISE, negate_twice, variables_of_a_clause
from hyperunit_proofs.lemmas.sizes import at_most_one, size_of_a_singleton
from hyperunit_proofs.lemmas.vlcek.implicates import weakening
from hyperunit_reference.logic.clauses import (
    Clause,
    Formula,
    Literal,
    atoms,
    clashes,
    is_assignment,
    is_clause,
    is_formula,
    is_model,
    negate,
    resolvable,
    resolvent,
    subsumed,
    units,
    variables,
)
from hyperunit_reference.logic.semantics import implies, some_model
from hyperunit_reference.vlcek.solvers.resolution import is_saturated


@lemma
def on_the_pivot(a: Clause, b: Clause, l: Literal) -> bool:
    """Clauses that clash in L alone resolve, to the clause of their other literals."""
    premise(clashes(a, b) == {l})
    r = (a - {l}) | (b - {-l})
    return resolvable(a, b) and l in a and -l in b and resolvent(a, b) == r and is_clause(r)


@proof(on_the_pivot)
def _on_the_pivot(a: Clause, b: Clause, l: Literal) -> None:
    use(resolvable, resolvent, size_of_a_singleton)
    have(l in a and -l in b, clashes)
    have(all(k == l or -k not in b for k in a), clashes)
    have(clashes(b, a) == {-l}, clashes)
    have(is_clause((a - {l}) | (b - {-l})), is_clause)


@lemma
def sound_step(f: Clauses, a: Clause, b: Clause) -> bool:
    """The resolvent of two implicates is an implicate, on their literals."""
    premise(implies(f, a) and implies(f, b) and resolvable(a, b))
    return is_clause(resolvent(a, b)) and implies(f, resolvent(a, b)) and resolvent(a, b) <= a | b


@proof(sound_step)
def _sound_step(f: Clauses, a: Clause, b: Clause) -> None:
    have(len(clashes(a, b)) == 1, resolvable)
    l = some(l for l in clashes(a, b))
    at_most_one(clashes(a, b), l)
    on_the_pivot(a, b, l)
    if not implies(f, resolvent(a, b)):
        countermodel(f, resolvent(a, b))
        m = some_model(f | units(negate(resolvent(a, b))))
        keeps_an_implicate(m, f, a)
        keeps_an_implicate(m, f, b)
        have(l not in m or -l not in m, is_model, LITERALWISE)


@lemma
def full_implicate(f: Clauses, c: Clause) -> bool:
    """An implicate that has every variable of F is subsumed in F."""
    premise(implies(f, c) and variables(f) <= atoms(c))
    return subsumed(c, f)


@proof(full_implicate)
def _full_implicate(f: Clauses, c: Clause) -> None:
    if not subsumed(c, f):
        for d in f:
            with showing(not d.isdisjoint(negate(c))):
                have(not d <= c, subsumed)
                l = some(l for l in d if l not in c)
                variables_of_a_clause(f, d)
                have(abs(l) in atoms(c), atoms)
                have(l in negate(c), LITERALWISE)
        have(is_model(negate(c), f), meets_each_clause, negate_twice, is_assignment)
        keeps_an_implicate(negate(c), f, c)
        have(c.isdisjoint(negate(c)), LITERALWISE)


@lemma
def both_ways(f: Formula, c: Clause, x: Literal) -> bool:
    """If a saturated F subsumes C ∨ x and C ∨ ¬x, for a new variable x, it subsumes C."""
    premise(is_saturated(f) and x not in c and -x not in c)
    premise(subsumed(c | {x}, f) and subsumed(c | {-x}, f))
    return subsumed(c, f)


@proof(both_ways)
def _both_ways(f: Formula, c: Clause, x: Literal) -> None:
    reveal(subsumed)
    a = some(a for a in f if a <= c | {x})
    b = some(b for b in f if b <= c | {-x})
    if not a <= c and not b <= c:
        have(is_clause(a) and is_clause(b), is_formula)
        have(x in a and -x in b)
        have(clashes(a, b) == {x}, clashes, is_clause)
        on_the_pivot(a, b, x)
        have(subsumed(resolvent(a, b), f), is_saturated)
        d = some(d for d in f if d <= resolvent(a, b))
        have(d <= c)


@lemma
def saturation_is_complete(f: Formula, c: Clause) -> bool:
    """A formula that subsumes its resolvents subsumes all its implicates."""
    premise(is_saturated(f) and implies(f, c))
    return subsumed(c, f)


@proof(saturation_is_complete)
def _saturation_is_complete(f: Formula, c: Clause) -> None:
    induction(len(variables(f) - atoms(c)))
    if variables(f) <= atoms(c):
        full_implicate(f, c)
    else:
        x = some(x for x in variables(f) if x not in atoms(c))
        have(x > 0, variables, atoms)
        have(x not in c and -x not in c, atoms)
        have(is_clause(c | {x}) and is_clause(c | {-x}), is_clause)
        have(atoms(c | {x}) == atoms(c) | {x} and atoms(c | {-x}) == atoms(c) | {x}, atoms)
        have(variables(f) - (atoms(c) | {x}) == variables(f) - atoms(c) - {x})
        weakening(f, c, c | {x})
        weakening(f, c, c | {-x})
        saturation_is_complete(f, c | {x})
        saturation_is_complete(f, c | {-x})
        both_ways(f, c, x)


@lemma
def subsumer_implies(x: Clauses, f: Clauses, c: Clause) -> bool:
    """If F subsumes each clause of X, it has each implicate of X."""
    premise(all(subsumed(d, f) for d in x) and implies(x, c))
    return implies(f, c)


@proof(subsumer_implies)
def _subsumer_implies(x: Clauses, f: Clauses, c: Clause) -> None:
    if not implies(f, c):
        countermodel(f, c)
        m = some_model(f | units(negate(c)))
        have(is_model(m, x), meets_each_clause, subsumed)
        keeps_an_implicate(m, x, c)
