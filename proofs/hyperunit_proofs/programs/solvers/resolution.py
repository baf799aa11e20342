"""The resolution method, with each pair tried once, ends with the canonical formula."""

from hyperunit_proofs.claims.vlcek.implicates.method import (
    at_the_end,
    each_implicate,
    new_resolvents,
    still_subsumed,
)
from hyperunit_proofs.claims.vlcek.implicates.prime import keeps_its_primes
from hyperunit_proofs.language import (
    Clauses,
    Literals,
    after,
    at,
    before,
    have,
    in_loop,
    lemma,
    premise,
    proof,
    reveal,
    showing,
    some,
    use,
)
from hyperunit_proofs.lemmas.kusper.sub_models import MINIMAL
from hyperunit_proofs.lemmas.models import (
    countermodel,
    keeps_an_implicate,
    meets_each_clause,
    plain_cases,
)
from hyperunit_proofs.lemmas.propagation import (
    LITERALWISE,
    continues,
    fewer_variables,
    has_a_variable,
    propagate_keeps_formulas,
    propagate_nothing,
    variables_of_a_clause,
)
from hyperunit_proofs.lemmas.solvers.saturation import (
    a_safe_literal,
    has_met,
    is_reduced,
    is_resolved,
    one_more_is_done,
    subsumption_is_kept,
    supersedes,
    three_ways,
    with_a_new_clause,
)
from hyperunit_proofs.lemmas.vlcek.implicates import (
    each_prime,
    has_a_prime_part,
    implies_its_clauses,
    least,
)
from hyperunit_proofs.lemmas.vlcek.resolvents import sound_step
from hyperunit_reference.logic.clauses import (
    EMPTY,
    NO_CLAUSES,
    Assignment,
    Clause,
    Formula,
    Literal,
    atoms,
    clashes,
    is_assignment,
    is_clause,
    is_formula,
    is_model,
    literals,
    negate,
    propagate,
    resolvable,
    resolvent,
    subsumed,
    units,
    variables,
)
from hyperunit_reference.logic.semantics import implies, satisfiable, some_model
from hyperunit_reference.logic.subsets import subsets
from hyperunit_reference.mitchell.propagation import unit_literals
from hyperunit_reference.runtime.contracts import ensure, invariant, visited
from hyperunit_reference.vlcek.implicates import implicates, prime_implicates
from hyperunit_reference.vlcek.solvers.resolution import (
    canonical,
    is_saturated,
    is_subsumed,
    is_unshortenable,
    resolution,
    with_clause,
    without_subsumed,
)


@lemma
def looked_up(c: Literals, f: Clauses) -> bool:
    """Both ways to find a subsuming clause agree."""
    return is_subsumed(c, f) == subsumed(c, f)


@proof(looked_up)
def _looked_up(c: Literals, f: Clauses) -> None:
    reveal(is_subsumed, subsumed)
    for d in f:
        have((d in subsets(c)) == (d <= c))


@lemma
def starts_well(x: Formula) -> bool:
    """Without its subsumed clauses, X meets the invariants."""
    f = without_subsumed(x)
    return f <= implicates(x) and is_reduced(f) and all(subsumed(c, f) for c in x)


@proof(starts_well)
def _starts_well(x: Formula, f: Clauses) -> None:
    for c in x:
        have(is_clause(c), is_formula)
        have(c in implicates(x), each_implicate, implies_its_clauses, variables_of_a_clause)
        have(subsumed(c, x), subsumed)
        still_subsumed(x, c)
    reveal(without_subsumed, is_reduced)


@lemma
def implicates_resolve(x: Clauses, a: Literals, b: Literals) -> bool:
    """The resolvent of two implicates is one, and follows from those two."""
    premise(a in implicates(x) and b in implicates(x) and resolvable(a, b))
    r = resolvent(a, b)
    return r in implicates(x) and implies(frozenset({a, b}), r)


@proof(implicates_resolve)
def _implicates_resolve(x: Clauses, a: Literals, b: Literals, r: Literals) -> None:
    use(each_implicate, implies_its_clauses)
    sound_step(x, a, b)
    sound_step(frozenset({a, b}), a, b)
    have(atoms(r) <= variables(x), atoms)


@lemma
def few_implicates(x: Clauses, f: Clauses) -> bool:
    """Implicates make a formula, of at most 3ⁿ clauses."""
    premise(f <= implicates(x))
    return is_formula(f) and len(f) <= 3 ** len(variables(x))


@proof(few_implicates)
def _few_implicates(x: Clauses, f: Clauses) -> None:
    have(all(is_clause(c) and atoms(c) <= variables(x) for c in f), each_implicate)
    have(is_formula(f), is_formula)
    have(all(abs(l) in variables(x) for c in f for l in c), atoms)
    three_ways(f, variables(x))


@lemma
def all_is_done(x: Clauses, f: Clauses, done: Clauses) -> bool:
    """Once no clause waits, F is saturated, and so canonical."""
    premise(f <= implicates(x) and all(subsumed(c, f) for c in x) and is_reduced(f))
    premise(is_resolved(f, done) and f <= done)
    is_prime = all(is_unshortenable(c, x) for c in f)
    return is_saturated(f) and f == prime_implicates(x) and is_prime


@proof(all_is_done)
def _all_is_done(x: Clauses, f: Clauses, done: Clauses) -> None:
    have(f & done == f)
    have(is_saturated(f), is_saturated, is_resolved)
    have(new_resolvents(f) == NO_CLAUSES, new_resolvents, is_saturated)
    have(all(d == c or not d <= c for c in f for d in f), is_reduced)
    at_the_end(x, f)
    for c in f:
        each_prime(x, c)
        for l in c:
            if implies(x, c - {l}):
                least(x, c, c - {l})
        have(is_unshortenable(c, x), is_unshortenable)


@proof(canonical)
def _canonical(
    x: Formula,
    f: Formula,
    done: Formula,
    c1: Clause,
    c2: Clause,
    r: Clause,
    clashing: Formula,
    rounds_f: Formula,
    rounds_done: Formula,
) -> None:
    ensure("Z is canonical", lambda z: z == prime_implicates(x))
    use(MINIMAL)
    starts_well(x)
    have(is_resolved(without_subsumed(x), NO_CLAUSES), is_resolved)
    with in_loop("while rounds("):
        invariant("only implicates", lambda: f <= implicates(x) and done <= implicates(x))
        invariant("X is subsumed", lambda: all(subsumed(c, f) for c in x))
        invariant("F is reduced", lambda: is_reduced(f))
        invariant("what is done is resolved", lambda: is_resolved(f, done))
        have(supersedes(f, f), supersedes, subsumed)
    with in_loop("for c2 in"):
        invariant("only implicates", lambda: f <= implicates(x))
        invariant("F is reduced", lambda: is_reduced(f))
        invariant("nothing is lost", lambda: supersedes(f, rounds_f))
        invariant("C1 has met them", lambda: has_met(f, c1, frozenset(visited())))
    with at("C1 has met them"):
        reveal(has_met)
    with after("r = resolvent("):
        implicates_resolve(x, c1, c2)
        looked_up(r, f)
    with before("f = with_clause("):
        with_a_new_clause(f, rounds_f, r)
        have(r not in rounds_f, supersedes, subsumed)
        for d in f:
            if resolvable(c1, d) and subsumed(resolvent(c1, d), f):
                subsumption_is_kept(with_clause(f, r), f, resolvent(c1, d))
    with before("done = done |"):
        have(has_met(f, c1, clashing), has_met)
        for d in f & rounds_f & done:
            if resolvable(c1, d):
                have(clashes(c1, d) != EMPTY, resolvable)
                have(not d.isdisjoint(negate(c1)), clashes, negate)
                have(c1 not in f or subsumed(resolvent(c1, d), f), has_met)
        few_implicates(x, f)
        one_more_is_done(f, rounds_f, done, c1)
        for c in x:
            subsumption_is_kept(f, rounds_f, c)
    with at("3ⁿ − |done|"):
        few_implicates(x, done)
    with after("done = done |"):
        have(done - {c1} == rounds_done)
        have(len(done) == len(done - {c1}) + 1)
    with before("return f"):
        all_is_done(x, f, done)


@lemma
def canonical_stands_for(x: Formula, m: Literals) -> bool:
    """The canonical formula has its own prime implicates, and just the models of X."""
    s = prime_implicates(x)
    return is_formula(s) and prime_implicates(s) <= s and is_model(m, s) == is_model(m, x)


@proof(canonical_stands_for)
def _canonical_stands_for(x: Formula, m: Literals, s: Clauses) -> None:
    have(all(is_clause(c) and implies(x, c) for c in s), each_prime)
    have(is_formula(s), is_formula)
    for c in x:
        have(is_clause(c), is_formula)
        implies_its_clauses(x, c)
        has_a_prime_part(x, c)
        have(subsumed(c, s), subsumed)
    for p in prime_implicates(s):
        with showing(p in s):
            each_prime(s, p)
            if not implies(x, p):
                countermodel(x, p)
                n = some_model(x | units(negate(p)))
                have(is_model(n, s), meets_each_clause, keeps_an_implicate)
                keeps_an_implicate(n, s, p)
            has_a_prime_part(x, p)
            q = some(q for q in s if q <= p)
            implies_its_clauses(s, q)
            least(s, p, q)
    use(meets_each_clause, keeps_an_implicate, subsumed)


@lemma
def has_a_model(s: Formula) -> bool:
    """A formula with its prime implicates has a model unless it has the empty clause."""
    premise(prime_implicates(s) <= s and EMPTY not in s)
    return satisfiable(s)


@proof(has_a_model)
def _has_a_model(s: Formula) -> None:
    if not satisfiable(s):
        have(s | units(negate(EMPTY)) == s, units, negate)
        have(implies(s, EMPTY) and is_clause(EMPTY), implies, is_clause)
        has_a_prime_part(s, EMPTY)
        have(all(p == EMPTY or not p <= EMPTY for p in s))


@proof(resolution)
def _resolution(x: Formula, s: Formula, v: Assignment, l: Literal) -> None:
    use(plain_cases, propagate_keeps_formulas)
    with after("s, v = (canonical("):
        canonical_stands_for(x, some_model(x))
        propagate_nothing(s)
        have(is_assignment(EMPTY), LITERALWISE)
        if EMPTY not in s:
            has_a_model(s)
    with in_loop("while rounds("):
        invariant(lambda: is_assignment(v) and s == propagate(prime_implicates(x), v))
        invariant(lambda: prime_implicates(s) <= s)
        has_a_variable(s)
    with after("l = choose("):
        step = frozenset({l})
        have(l in literals(s), literals, unit_literals)
        have(abs(l) in variables(s), variables, atoms)
        have(is_assignment(step) and atoms(step) == {abs(l)}, LITERALWISE)
        a_safe_literal(s, l)
        keeps_its_primes(s, step)
        continues(prime_implicates(x), v, step)
        fewer_variables(s, step)
    with before("return v"):
        have(is_model(v, prime_implicates(x)), is_model)
        canonical_stands_for(x, v)
