"""Section 2.1: the implication graph, and the clauses that a solver learns from it."""

from contextlib import suppress
from random import Random

import hyperunit_proofs.programs.solvers.cdcl  # noqa: F401
from hyperunit_proofs.claim import Arguments, claim
from hyperunit_proofs.claims.formulas import formula
from hyperunit_proofs.claims.vlcek.solvers.dpll import EXAMPLE_14
from hyperunit_proofs.language import Literals, PremiseNotMet, have, premise, proof, reveal, some
from hyperunit_proofs.lemmas.propagation import PROPAGATE
from hyperunit_proofs.lemmas.solvers.cuts import (
    assertion_level_is_lower,
    asserts_on,
    cut_is_false,
    cut_is_implied,
    is_side,
)
from hyperunit_reference.families import random_k_cnf
from hyperunit_reference.logic.clauses import (
    EMPTY,
    Assignment,
    Clause,
    Formula,
    is_model,
    negate,
    propagate,
    resolvent,
    variables,
)
from hyperunit_reference.logic.semantics import implies, satisfiable
from hyperunit_reference.mitchell.propagation import unit_propagation
from hyperunit_reference.runtime.choosers import Chooser, seeded
from hyperunit_reference.vlcek.implicates import is_implicate
from hyperunit_reference.vlcek.solvers.cdcl import cdcl, with_open_literals
from hyperunit_reference.vlcek.solvers.implication_graph import (
    Graph,
    Vertex,
    below,
    current_level,
    cut_clause,
    first_uip_clause,
    has_reasons_in,
    is_asserting,
    is_implication_graph,
    true_literals,
)


def _first_conflict(f: Formula, choose: Chooser) -> tuple[Graph, Clause]:
    """Decide and propagate until a clause is false. That this happens is a premise."""
    g: Graph = ()
    while rest := propagate(f, v := true_literals(g)):
        if conflicts := with_open_literals(f, v, 0):
            return g, choose(conflicts)
        if reasons := with_open_literals(f, v, 1):
            reason = choose(reasons)
            (l,) = reason - negate(v)
            g = (*g, Vertex(l, current_level(g), reason))
        else:
            l = choose(variables(rest) | negate(variables(rest)))
            g = (*g, Vertex(l, current_level(g) + 1, None))
    raise PremiseNotMet


def _hard(rng: Random) -> Arguments:
    return {"f": formula(*random_k_cnf(6, 3, 2, rng), *random_k_cnf(6, 22, 3, rng))}


def _a_conflict(rng: Random) -> Arguments:
    while True:
        f = _hard(rng)["f"]
        with suppress(PremiseNotMet):
            g, conflict = _first_conflict(f, seeded(rng.getrandbits(32)))
            return {"f": f, "g": g, "conflict": conflict}


def _a_cut(rng: Random) -> Arguments:
    case = _a_conflict(rng)
    side = frozenset(v.literal for v in case["g"] if v.reason is not None and rng.random() < 0.6)
    return {**case, "side": side}


def is_conflict(f: Formula, g: Graph, conflict: Clause) -> bool:
    """G is an implication graph of F, and makes this clause of F false."""
    return (
        is_implication_graph(g)
        and has_reasons_in(g, f)
        and conflict in f
        and negate(conflict) <= true_literals(g)
    )


@claim(
    "vlcek:example-14-cuts",
    "proved",
    "Section 2.1, after Definition 15",
    "In step 2 of Example 14, cuts give the implicates ¬x₂ and ¬x₃ ∨ x₄, and so do the stated "
    "resolutions.",
    note="Our copy lacks Figure 2.2. The graph is rebuilt from step 2.",
)
def example_14_cuts() -> bool:
    a, b, c, k = map(frozenset, [(-2, -4), (-2, 3, 4), (4, 5), (-3, -5)])
    g = Vertex(1, 1, None), Vertex(2, 2, None), Vertex(-4, 2, a), Vertex(3, 2, b), Vertex(5, 2, c)
    near, far = cut_clause(g, k, frozenset({5})), cut_clause(g, k, frozenset({-4, 3, 5}))
    return (
        is_implication_graph(g)
        and {a, b, c, k} <= EXAMPLE_14
        and near == resolvent(k, c) == {-3, 4}
        and far == resolvent(resolvent(resolvent(a, b), near), a) == {-2}
        and implies(EXAMPLE_14, near)
        and implies(EXAMPLE_14, far)
    )


@claim(
    "vlcek:cut-is-implicate",
    "proved",
    "Section 2.1, after Definition 15",
    "In an implication graph of F with a conflict, each cut between K and the decisions gives an "
    "implicate of F.",
    generate=_a_cut,
    cases=60,
)
def cut_is_implicate(f: Formula, g: Graph, conflict: Clause, side: Literals) -> bool:
    premise(is_conflict(f, g, conflict) and is_side(g, side))
    return is_implicate(cut_clause(g, conflict, side), f)


@proof(cut_is_implicate)
def _cut_is_implicate(f: Formula, g: Graph, conflict: Clause, side: Literals) -> None:
    reveal(is_conflict, is_implicate)
    cut_is_false(g, conflict, side)
    cut_is_implied(f, g, conflict, side)


@claim(
    "vlcek:assertion-clause",
    "refuted",
    "Section 2.1, after Definition 15",
    "Once an assertion clause is learnt and the last decision undone, unit propagation finds a "
    "conflict.",
    note="The clause is then a unit clause, which forces a literal and need not lead to a "
    "conflict. The thesis's own ¬x₂ in Example 14 leads to none. It rules out the same conflict "
    "again, which may be what is meant.",
    rank="wrong step",
    counterexample={"f": EXAMPLE_14, "choose": None},
    correction="vlcek:assertion-clause-corrected",
)
def assertion_clause(f: Formula, choose: Chooser) -> bool:
    g, conflict = _first_conflict(f, choose)
    premise(current_level(g) > 0)
    c = first_uip_clause(f, g, conflict)
    premise(is_asserting(g, c))
    return EMPTY in unit_propagation(propagate(f | {c}, below(g, current_level(g))), choose)[0]


@claim(
    "vlcek:assertion-clause-corrected",
    "proved",
    "Section 2.1, after Definition 15",
    "If a conflict needs the last decision, its first-UIP clause is an assertion clause. Once "
    "that decision is undone it is a unit clause, and forces a literal that was false.",
    note="A conflict needs the last decision unless a clause was false before it. The proof of "
    "vlcek:cdcl shows that none is.",
    ours=True,
    generate=_a_conflict,
    cases=100,
)
def assertion_clause_corrected(f: Formula, g: Graph, conflict: Clause) -> bool:
    kept = below(g, current_level(g))
    premise(is_conflict(f, g, conflict) and current_level(g) > 0 and not negate(conflict) <= kept)
    c = first_uip_clause(f, g, conflict)
    return is_asserting(g, c) and any(
        -l in true_literals(g) and propagate(frozenset({c}), kept) == {frozenset({l})} for l in c
    )


@proof(assertion_clause_corrected)
def _assertion_clause_corrected(g: Graph, c: Clause, kept: Assignment) -> None:
    reveal(is_conflict)
    assertion_level_is_lower(g, c)
    asserts_on(g, c, current_level(g) - 1)
    l = some(l for l in c if c - negate(kept) == {l})
    have(-l in true_literals(g), is_asserting, negate)
    have(propagate(frozenset({c}), kept) == {frozenset({l})}, PROPAGATE)


@claim(
    "vlcek:cdcl",
    "proved",
    "Section 2.1",
    "Our `cdcl` ends for all choices. It returns a model of F if there is one, and None otherwise.",
    generate=_hard,
    cases=60,
)
def cdcl_decides(f: Formula, choose: Chooser) -> bool:
    z = cdcl(f, choose)
    return not satisfiable(f) if z is None else is_model(z, f)
