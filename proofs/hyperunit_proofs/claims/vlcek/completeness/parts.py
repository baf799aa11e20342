"""UC and PC pass from the parts of a formula to the whole. The deciders of `classify` use this."""

from random import Random

from hyperunit_proofs.claim import Arguments, claim
from hyperunit_proofs.claims.formulas import formula
from hyperunit_proofs.claims.vlcek.slur.cases import random_clause
from hyperunit_proofs.language import (
    Clauses,
    Literals,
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
from hyperunit_proofs.lemmas.propagation import LITERALWISE, PROPAGATE
from hyperunit_proofs.lemmas.sizes import at_most_one
from hyperunit_proofs.lemmas.vlcek.decisions import a_decision
from hyperunit_proofs.lemmas.vlcek.hardness import at_level
from hyperunit_proofs.lemmas.vlcek.implicates import own_literals, weakening
from hyperunit_proofs.lemmas.vlcek.refutations import (
    by_a_forced_literal,
    first_forced,
    is_forced,
    refutable,
)
from hyperunit_proofs.lemmas.vlcek.stable import each_stable, holds_out, stable_by_clauses
from hyperunit_reference.logic.clauses import (
    EMPTY,
    Assignment,
    Clause,
    Formula,
    Variables,
    atoms,
    is_assignment,
    is_clause,
    is_model,
    is_variables,
    literals,
    negate,
    propagate,
    units,
    variables,
)
from hyperunit_reference.logic.semantics import implies, some_model
from hyperunit_reference.logic.subsets import subsets
from hyperunit_reference.vlcek.assignments import assignments, choosable
from hyperunit_reference.vlcek.completeness import is_pc_on, is_stable, is_uc_on, stable_assignments
from hyperunit_reference.vlcek.generalised import implies_at_level


def on(b: Literals, v: Literals) -> Literals:
    """The literals of B whose variables are in V."""
    return frozenset(l for l in b if abs(l) in v)


@lemma
def each_assignment(v: Variables, a: Literals) -> bool:
    """The members of `assignments`."""
    return (a in assignments(v)) == (is_assignment(a) and all(abs(l) in v for l in a))


@proof(each_assignment)
def _each_assignment(v: Variables, a: Literals) -> None:
    have((a <= v | negate(v)) == all(abs(l) in v for l in a), is_variables, negate)
    have((a in subsets(v | negate(v))) == (a <= v | negate(v)))
    reveal(assignments)


@lemma
def its_own_variables(f: Clauses) -> bool:
    """The variables of F are positive, and hold those of each clause."""
    return is_variables(variables(f)) and all(abs(l) in variables(f) for c in f for l in c)


@proof(its_own_variables)
def _its_own_variables() -> None:
    reveal(is_variables, variables, atoms, literals)


@lemma
def rests_on_its_own(f: Clauses, b: Assignment) -> bool:
    """A stable assignment stays so without the variables that F lacks."""
    premise(is_stable(b, f))
    return on(b, variables(f)) in stable_assignments(f)


@proof(rests_on_its_own)
def _rests_on_its_own(f: Clauses, b: Assignment) -> None:
    own = on(b, variables(f))
    its_own_variables(f)
    have(is_clause(own) and atoms(own) <= variables(f), on, LITERALWISE)
    for c in f:
        have(holds_out(c, b), stable_by_clauses)
        have(holds_out(c, own), holds_out, on)
    have(is_stable(own, f), stable_by_clauses)
    each_stable(f, own)


def is_open(e: Literals, b: Literals, inputs: Literals) -> bool:
    """E is at most one literal, over the inputs, that B does not make false."""
    return all(abs(l) in inputs and -l not in b and k == l for k in e for l in e)


@lemma
def a_free_choice(f: Clauses, inputs: Literals, b: Assignment, e: Literals) -> bool:
    """Where propagation rests on a PC formula, a model has its inputs and any one open literal."""
    premise(is_pc_on(f, inputs) and is_stable(b, f) and is_open(e, b, inputs))
    return not implies(f, negate(on(b, inputs) | e))


@proof(a_free_choice)
def _a_free_choice(f: Clauses, inputs: Literals, b: Assignment, e: Literals) -> None:
    c, v = negate(on(b, inputs) | e), inputs & variables(f)
    if implies(f, c):
        own, a = on(b, variables(f)), on(b, v)
        rests_on_its_own(f, b)
        its_own_variables(f)
        have(is_variables(v), is_variables)
        have(a <= own and a in assignments(v), each_assignment(v, a), on, LITERALWISE)
        have(is_clause(c), is_open, on, LITERALWISE)
        own_literals(f, c)
        needed = c & literals(f)
        have(is_clause(needed), is_clause)
        have(all(abs(l) in variables(f) for l in needed), literals)
        if needed <= negate(a):
            weakening(f, needed, negate(a))
            have(not implies(f, c), is_pc_on, is_uc_on)
        else:
            l = some(l for l in needed if l not in negate(a))
            have(-l in e and abs(l) in v and l not in b and -l not in a, is_open, on, negate)
            have(needed <= negate(a) | {l}, is_open, on, negate)
            weakening(f, needed, negate(a) | {l})
            have(l in (v | negate(v)) - (a | negate(a)), on, negate)
            have(l in own, is_pc_on)
            have(l in b, on)


@lemma
def glued_models(f: Clauses, g: Clauses, m: Literals, n: Literals) -> bool:
    """Models of F and G join, if that of G has what that of F gives to their common variables."""
    premise(is_model(m, f) and is_model(n, g) and on(m, variables(f) & variables(g)) <= n)
    return is_model((m - on(m, variables(g) - variables(f))) | on(n, variables(g)), f | g)


@proof(glued_models)
def _glued_models(f: Clauses, g: Clauses, m: Literals, n: Literals) -> None:
    use(meets_each_clause, on)
    its_own_variables(f)
    its_own_variables(g)
    both = (m - on(m, variables(g) - variables(f))) | on(n, variables(g))
    have(is_assignment(both), LITERALWISE)
    have(all(not c.isdisjoint(both) for c in f))
    have(all(not c.isdisjoint(both) for c in g))


def is_hinged(f: Clauses, g: Clauses, inputs: Literals) -> bool:
    """F and G are PC on the inputs, and have at most one variable in common, which is an input."""
    common = variables(f) & variables(g)
    return len(common) <= 1 and common <= inputs and is_pc_on(f, inputs) and is_pc_on(g, inputs)


@lemma
def one_side_first(f: Clauses, g: Clauses, inputs: Literals, b: Assignment, e: Literals) -> bool:
    """A model of F takes the open literal, and one of G takes its value of the common variable."""
    premise(is_hinged(f, g, inputs) and is_stable(b, f | g) and is_open(e, b, inputs))
    premise(all(abs(l) not in variables(g) - variables(f) for l in e))
    return not implies(f | g, negate(on(b, inputs) | e))


@proof(one_side_first)
def _one_side_first(f: Clauses, g: Clauses, inputs: Literals, b: Assignment, e: Literals) -> None:
    reveal(is_hinged)
    a, common = on(b, inputs), variables(f) & variables(g)
    have(is_stable(b, f) and is_stable(b, g), stable_by_clauses)
    a_free_choice(f, inputs, b, e)
    countermodel(f, negate(a | e))
    m = some_model(f | units(negate(negate(a | e))))
    have(a | e <= m and is_assignment(m), negate, is_model)
    hinge = on(m, common)
    have(all(abs(k) == abs(l) for k in hinge for l in hinge), on, at_most_one)
    have(is_open(hinge, b, inputs), is_open, on, LITERALWISE)
    a_free_choice(g, inputs, b, hinge)
    countermodel(g, negate(a | hinge))
    n = some_model(g | units(negate(negate(a | hinge))))
    have(a | hinge <= n, negate)
    glued_models(f, g, m, n)
    both = (m - on(m, variables(g) - variables(f))) | on(n, variables(g))
    have(a | e <= both, on)
    have(is_assignment(both), is_model)
    have(is_clause(negate(a | e)) and negate(a | e).isdisjoint(both), LITERALWISE)
    use(keeps_an_implicate)


@lemma
def either_side(f: Clauses, g: Clauses, inputs: Literals, b: Assignment, e: Literals) -> bool:
    """No part of the inputs of a stable assignment, with one open literal, is without a model."""
    premise(is_hinged(f, g, inputs) and is_stable(b, f | g) and is_open(e, b, inputs))
    return not implies(f | g, negate(on(b, inputs) | e))


@proof(either_side)
def _either_side(f: Clauses, g: Clauses, inputs: Literals, b: Assignment, e: Literals) -> None:
    if all(abs(l) not in variables(g) - variables(f) for l in e):
        one_side_first(f, g, inputs, b, e)
    else:
        have(variables(g) & variables(f) == variables(f) & variables(g) and g | f == f | g)
        have(is_hinged(g, f, inputs), is_hinged)
        have(all(abs(l) not in variables(f) - variables(g) for l in e), is_open)
        one_side_first(g, f, inputs, b, e)


def _two_parts(rng: Random, shift: int) -> Arguments:
    """F is on the variables 1 to 3, and G on the three after `shift`."""
    f, g = ([random_clause(rng, 3, rng.randint(1, 3)) for _ in range(2)] for _ in "fg")
    moved = ([l + shift if l > 0 else l - shift for l in c] for c in g)
    return {"f": formula(*f), "g": formula(*moved)}


def _at_a_hinge(rng: Random) -> Arguments:
    inputs = frozenset(rng.sample(range(1, 6), 3))
    return {**_two_parts(rng, 2), "inputs": inputs, "more": inputs | {3}}


@claim(
    "vlcek:pc-by-blocks",
    "proved",
    "Definition 17",
    "Let F and G have at most one variable in common. If each is PC on a set of variables that "
    "holds that one, then F & G is PC on each part of the set.",
    note="Ours: it is why `classify` may decide PC one block of a tree at a time.",
    generate=_at_a_hinge,
    cases=20,
)
def pc_by_blocks(f: Formula, g: Formula, inputs: Variables, more: Variables) -> bool:
    premise(is_hinged(f, g, more) and inputs <= more)
    return is_pc_on(f | g, inputs)


@proof(pc_by_blocks)
def _pc_by_blocks(f: Formula, g: Formula, inputs: Variables, more: Variables) -> None:
    h, v = f | g, inputs & variables(f | g)
    have(is_variables(v), is_variables)
    for a in assignments(v):
        for b in stable_assignments(h):
            if a <= b:
                each_assignment(v, a)
                have(is_assignment(b) and is_stable(b, h), each_stable, is_assignment)
                have(is_clause(negate(a)), LITERALWISE)
                with showing(not implies(h, negate(a))):
                    have(is_open(EMPTY, b, more), is_open)
                    either_side(f, g, more, b, EMPTY)
                    have(negate(a) <= negate(on(b, more) | EMPTY), on, negate)
                    if implies(h, negate(a)):
                        weakening(h, negate(a), negate(on(b, more) | EMPTY))
                for l in (v | negate(v)) - (a | negate(a)):
                    with showing(l in b or not implies(h, negate(a) | {l})):
                        if l not in b and implies(h, negate(a) | {l}):
                            e = frozenset({-l})
                            have(is_open(e, b, more), is_open, negate, is_variables)
                            either_side(f, g, more, b, e)
                            have(negate(a) | {l} <= negate(on(b, more) | e), on, negate)
                            have(is_clause(negate(a) | {l}), LITERALWISE)
                            weakening(h, negate(a) | {l}, negate(on(b, more) | e))
    reveal(is_pc_on, is_uc_on)


@lemma
def with_more_clauses(f: Clauses, g: Clauses, k: int) -> bool:
    """What r_k refutes, it refutes beside other clauses too."""
    premise(refutable(f, k) and f <= g)
    return refutable(g, k)


@proof(with_more_clauses)
def _with_more_clauses(f: Clauses, g: Clauses, k: int) -> None:
    induction(len(variables(f)))
    if EMPTY in f:
        have(refutable(g, k), refutable)
    else:
        first_forced(f, k)
        reveal(is_forced)
        l = some(
            l
            for l in choosable(f)
            if is_forced(f, l, k) and refutable(propagate(f, frozenset({l})), k)
        )
        one, other = frozenset({l}), frozenset({-l})
        a_decision(f, l)
        have(propagate(f, one) <= propagate(g, one), PROPAGATE)
        have(propagate(f, other) <= propagate(g, other), PROPAGATE)
        with_more_clauses(propagate(f, one), propagate(g, one), k)
        with_more_clauses(propagate(f, other), propagate(g, other), k - 1)
        by_a_forced_literal(g, l, k)


@claim(
    "vlcek:uc-by-components",
    "proved",
    "Definitions 55 and 56",
    "Let F and G have no variable in common. Each implicate C of F & G is one of F or of G, and "
    "F ⊨_i C gives F & G ⊨_i C.",
    note="Ours: it is why `classify` may decide UC_i one component at a time.",
    generate=lambda rng: {
        **_two_parts(rng, 3),
        "c": random_clause(rng, 6, 4),
        "i": rng.randint(0, 2),
    },
    cases=30,
)
def uc_by_components(f: Formula, g: Formula, c: Clause, i: int) -> bool:
    premise(i >= 0 and variables(f).isdisjoint(variables(g)) and implies(f | g, c))
    carries_over = implies_at_level(f | g, c, i) or not implies_at_level(f, c, i)
    return (implies(f, c) or implies(g, c)) and carries_over


@proof(uc_by_components)
def _uc_by_components(f: Formula, g: Formula, c: Clause, i: int) -> None:
    use(at_level)
    if implies_at_level(f, c, i):
        have(propagate(f, negate(c)) <= propagate(f | g, negate(c)), PROPAGATE)
        with_more_clauses(propagate(f, negate(c)), propagate(f | g, negate(c)), i)
    if not implies(f, c) and not implies(g, c):
        countermodel(f, c)
        countermodel(g, c)
        m, n = some_model(f | units(negate(c))), some_model(g | units(negate(c)))
        have(on(m, variables(f) & variables(g)) <= n, on)
        glued_models(f, g, m, n)
        both = (m - on(m, variables(g) - variables(f))) | on(n, variables(g))
        have(c.isdisjoint(both), on)
        keeps_an_implicate(both, f | g, c)
