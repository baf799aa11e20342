"""Adding empowering implicates makes a formula propagation complete (Section 2.3)."""

from hyperunit_proofs.claim import claim
from hyperunit_proofs.claims.vlcek.completeness.steps import (
    derives_each_consequence,
    finds,
    pc_unfolded,
)
from hyperunit_proofs.language import (
    Clauses,
    Literals,
    after,
    have,
    lemma,
    premise,
    proof,
    reveal,
    showing,
    some,
)
from hyperunit_proofs.lemmas.models import countermodel, keeps_an_implicate, meets_each_clause
from hyperunit_proofs.lemmas.propagation import LITERALWISE, variables_of_a_clause
from hyperunit_proofs.lemmas.vlcek.decisions import choosable_literal
from hyperunit_proofs.lemmas.vlcek.implicates import implies_its_clauses, over_its_variables
from hyperunit_proofs.lemmas.vlcek.resolvents import subsumer_implies
from hyperunit_proofs.lemmas.vlcek.stable import each_stable, no_last_literal
from hyperunit_reference.logic.clauses import (
    NO_CLAUSES,
    Clause,
    Formula,
    atoms,
    is_assignment,
    is_clause,
    is_model,
    literals,
    negate,
    subsumed,
    units,
    variables,
)
from hyperunit_reference.logic.semantics import equivalent, implies, some_model
from hyperunit_reference.runtime.choosers import Chooser
from hyperunit_reference.runtime.contracts import contracted, decreases, ensure, invariant, loop
from hyperunit_reference.vlcek.assignments import assignments, choosable
from hyperunit_reference.vlcek.completeness import is_pc, is_stable, stable_assignments
from hyperunit_reference.vlcek.implicates import implicates, is_implicate


def empowers(c: Clause, f: Formula) -> bool:
    """Definition 18, for an implicate: with the rest of C false, propagation misses a literal."""
    return any(not finds(f, negate(c - {l}), l) for l in c)


def empowering(f: Formula, g: Formula) -> Formula:
    """The implicates of F, on its variables, that are empowering for G."""
    return frozenset(c for c in implicates(f) if empowers(c, g))


@contracted("Vlček, Section 2.3")
def empowered(f: Formula, choose: Chooser) -> Formula:
    """F, with empowering implicates added one at a time for as long as there are any."""
    ensure("F ⊆ G ⊆ F and its implicates", lambda z: f <= z <= f | implicates(f))
    ensure("none is left", lambda z: empowering(f, z) == NO_CLAUSES)
    ensure("G = F if there was none", lambda z: z == f or empowering(f, f) != NO_CLAUSES)

    g = f
    rounds = loop(
        invariant("F ⊆ G ⊆ F and its implicates", lambda: f <= g <= f | implicates(f)),
        invariant("G = F if there was none", lambda: g == f or empowering(f, f) != NO_CLAUSES),
        decreases("the implicates that G lacks", lambda: len(implicates(f) - g)),
    )
    while rounds(empowering(f, g) != NO_CLAUSES):
        c = choose(empowering(f, g))
        g = g | {c}
    return g


@proof(empowered)
def _empowered(f: Formula, g: Formula, c: Clause) -> None:
    with after("c = choose("):
        have(c in implicates(f) and empowers(c, g), empowering)
        if c in g:
            own_clause_is_absorbed(g, c)
        have(implicates(f) - (g | {c}) == implicates(f) - g - {c})


@lemma
def own_clause_is_absorbed(f: Clauses, c: Literals) -> bool:
    """No clause of F is empowering for F."""
    premise(c in f)
    return not empowers(c, f)


@proof(own_clause_is_absorbed)
def _own_clause_is_absorbed(f: Clauses, c: Literals) -> None:
    for l in c:
        for b in stable_assignments(f):
            if negate(c - {l}) <= b:
                have(is_assignment(b) and is_stable(b, f), each_stable, is_assignment)
                have(c <= negate(b) | {l}, negate)
                no_last_literal(f, b, c, l)
    reveal(empowers, finds)


@lemma
def same_implicates(f: Clauses, g: Clauses) -> bool:
    """Adding implicates on the same variables changes neither the implicates nor the models."""
    premise(f <= g <= f | implicates(f))
    return implicates(g) == implicates(f) and equivalent(f, g)


@proof(same_implicates)
def _same_implicates(f: Clauses, g: Clauses) -> None:
    for c in g:
        have(
            implies(f, c) and atoms(c) <= variables(f),
            implicates,
            is_implicate,
            over_its_variables,
            implies_its_clauses,
            variables_of_a_clause,
        )
    have(variables(g) <= variables(f) and variables(f) <= variables(g), variables, atoms, literals)
    have(variables(g) == variables(f))
    for c in assignments(variables(f)):
        with showing(implies(f, c) == implies(g, c)):
            have(is_clause(c), over_its_variables)
            if implies(f, c):
                have(all(subsumed(d, g) for d in f), subsumed)
                subsumer_implies(f, g, c)
            elif implies(g, c):
                countermodel(f, c)
                m = some_model(f | units(negate(c)))
                have(
                    all(not d.isdisjoint(m) for d in implicates(f)),
                    implicates,
                    is_implicate,
                    keeps_an_implicate,
                )
                have(is_model(m, g), meets_each_clause)
                keeps_an_implicate(m, g, c)
    reveal(implicates, is_implicate, equivalent)


@lemma
def pc_unless_empowering(f: Clauses) -> bool:
    """F is PC exactly if no implicate is empowering."""
    return is_pc(f) == all(not empowers(c, f) for c in implicates(f))


@proof(pc_unless_empowering)
def _pc_unless_empowering(f: Clauses) -> None:
    pc_unfolded(f)
    v = variables(f)
    if derives_each_consequence(f):
        for c in implicates(f):
            have(
                is_clause(c) and atoms(c) <= v and implies(f, c),
                implicates,
                is_implicate,
                over_its_variables,
            )
            for l in c:
                with showing(finds(f, negate(c - {l}), l)):
                    a = negate(c - {l})
                    have(
                        is_clause(a) and atoms(a) <= atoms(c) and negate(a) | {l} == c, LITERALWISE
                    )
                    over_its_variables(f, a)
                    have(l in choosable(f), choosable_literal, atoms)
                    reveal(derives_each_consequence)
            have(not empowers(c, f), empowers)
    elif all(not empowers(c, f) for c in implicates(f)):
        have(
            any(
                implies(f, negate(a) | {l}) and not finds(f, a, l)
                for a in assignments(v)
                for l in choosable(f)
            ),
            derives_each_consequence,
        )
        e, x = some(
            (a, l)
            for a in assignments(v)
            for l in choosable(f)
            if implies(f, negate(a) | {l}) and not finds(f, a, l)
        )
        d = negate(e) | {x}
        over_its_variables(f, e)
        choosable_literal(f, x)
        have(x not in e, finds)
        have(is_clause(d) and atoms(d) <= v and negate(d - {x}) <= e, LITERALWISE)
        have(d in implicates(f), implicates, is_implicate, over_its_variables)
        have(x in d and finds(f, negate(d - {x}), x), empowers)
        have(finds(f, e, x), finds)


@claim(
    "vlcek:pc-by-empowering",
    "proved",
    "Section 2.3, after Definition 17",
    "Adding empowering implicates one at a time, while there are any, ends in an equivalent "
    "formula that is PC. F is PC exactly when there is none to add.",
    note="Prime implicates do not suffice: all four clauses on two variables have only ⊥, "
    "which has no literal to be empowering.",
    cases=10,
)
def pc_by_empowering(f: Formula, choose: Chooser) -> bool:
    g = empowered(f, choose)
    return is_pc(g) and equivalent(f, g) and is_pc(f) == (g == f)


@proof(pc_by_empowering)
def _pc_by_empowering(f: Formula, g: Formula) -> None:
    same_implicates(f, g)
    pc_unless_empowering(f)
    pc_unless_empowering(g)
    reveal(empowering)
    have(all((c in empowering(f, g)) == empowers(c, g) for c in implicates(f)))
