"""Section 2.1: the implication graph, and the clauses that a solver learns from it."""

from random import Random

from hyperunit_proofs.claim import Arguments, claim
from hyperunit_proofs.claims.formulas import formula
from hyperunit_proofs.claims.vlcek.solvers.dpll import EXAMPLE_14
from hyperunit_proofs.language import PremiseNotMet, premise
from hyperunit_reference.families import random_k_cnf
from hyperunit_reference.logic.clauses import (
    EMPTY,
    Clause,
    Formula,
    Literal,
    is_model,
    negate,
    propagate,
    resolvent,
    variables,
)
from hyperunit_reference.logic.semantics import implies, satisfiable
from hyperunit_reference.logic.subsets import subsets
from hyperunit_reference.mitchell.propagation import unit_propagation
from hyperunit_reference.runtime.choosers import Chooser
from hyperunit_reference.vlcek.implicates import (
    is_implicate,
)
from hyperunit_reference.vlcek.solvers.cdcl import cdcl
from hyperunit_reference.vlcek.solvers.implication_graph import (
    Graph,
    Vertex,
    assertion,
    current_level,
    cut_clause,
    first_uip_clause,
    is_asserting,
    is_implication_graph,
    up_to,
)


def _first_conflict(f: Formula, choose: Chooser) -> tuple[Graph, Clause]:
    """Decide and propagate until a clause is false. That this happens is a premise."""
    g: dict[Literal, Vertex] = {}
    while rest := propagate(f, frozenset(g)):
        false, level = negate(frozenset(g)), current_level(g)
        if conflicts := frozenset(c for c in f if c <= false):
            return g, choose(conflicts)
        if reasons := frozenset(c for c in f if c.isdisjoint(g) and len(c - false) == 1):
            reason = choose(reasons)
            (l,) = reason - false
            g[l] = Vertex(level, reason)
        else:
            g[choose(variables(rest) | negate(variables(rest)))] = Vertex(level + 1, None)
    raise PremiseNotMet


def _learn(f: Formula, choose: Chooser) -> tuple[Graph, Clause]:
    """The graph and the first-UIP clause of the first conflict, which must follow a decision."""
    g, conflict = _first_conflict(f, choose)
    premise(current_level(g) > 0)
    return g, first_uip_clause(g, conflict)


def _hard(rng: Random) -> Arguments:
    return {"f": formula(*random_k_cnf(6, 3, 2, rng), *random_k_cnf(6, 22, 3, rng))}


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
    g = {1: Vertex(1, None), 2: Vertex(2, None), -4: Vertex(2, a), 3: Vertex(2, b), 5: Vertex(2, c)}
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
    "tested",
    "Section 2.1, after Definition 15",
    "At a search's first conflict, each cut between K and the decisions gives an implicate of F.",
    generate=_hard,
    cases=60,
)
def cut_is_implicate(f: Formula, choose: Chooser) -> bool:
    g, conflict = _first_conflict(f, choose)
    forced = frozenset(l for l in g if g[l].reason is not None)
    return all(is_implicate(cut_clause(g, conflict, side), f) for side in subsets(forced))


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
    g, c = _learn(f, choose)
    premise(is_asserting(g, c))
    kept = frozenset(up_to(g, current_level(g) - 1))
    return EMPTY in unit_propagation(propagate(f | {c}, kept), choose)[0]


@claim(
    "vlcek:assertion-clause-corrected",
    "tested",
    "Section 2.1, after Definition 15",
    "The first-UIP clause of a first conflict is an assertion clause. Once the last decision is "
    "undone it is a unit clause, and forces a literal that was false.",
    ours=True,
    generate=_hard,
    cases=100,
)
def assertion_clause_corrected(f: Formula, choose: Chooser) -> bool:
    g, c = _learn(f, choose)
    kept = frozenset(up_to(g, current_level(g) - 1))
    l, _ = assertion(g, c)
    return is_asserting(g, c) and -l in g and propagate(frozenset({c}), kept) == {frozenset({l})}


@claim(
    "vlcek:cdcl",
    "bounded",
    "Section 2.1",
    "Our `cdcl` returns a model of F if there is one, and None otherwise.",
    generate=_hard,
    cases=60,
)
def cdcl_decides(f: Formula, choose: Chooser) -> bool:
    z = cdcl(f, choose)
    return not satisfiable(f) if z is None else is_model(z, f)
