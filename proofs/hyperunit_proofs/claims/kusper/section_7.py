"""Section 7: its definitions mean what it says that they mean."""

from hyperunit_proofs.claim import claim
from hyperunit_proofs.claims.kusper.cases import a_formula_over_v, literals_over_v, two_formulas
from hyperunit_proofs.language import Literals, premise, proof
from hyperunit_proofs.lemmas.kusper.n_clauses import (
    FALSE,
    agrees_with_equivalent,
    agrees_with_unsatisfiable,
    n_clause_shape,
)
from hyperunit_proofs.lemmas.lengths import one_literal_a_variable
from hyperunit_reference.kusper.n_clauses import n_clauses, same_n_clauses
from hyperunit_reference.logic.clauses import Formula, Variables, atoms, is_clause, variables
from hyperunit_reference.logic.semantics import equivalent, satisfiable


@claim(
    "kusper:definition-7.1",
    "proved",
    "Definition 7.1",
    "Our CC holds exactly the clauses over V that have |V| literals.",
    generate=literals_over_v,
)
def definition_7_1(c: Literals, v: Variables) -> bool:
    return (c in n_clauses(v)) == (is_clause(c) and atoms(c) <= v and len(c) == len(v))


@proof(definition_7_1)
def _definition_7_1(c: Literals, v: Variables) -> None:
    n_clause_shape(c, v)
    if is_clause(c):
        one_literal_a_variable(c)


@claim(
    "kusper:definition-7.4",
    "proved",
    "Definition 7.4",
    "Formulas over V subsume the same n-clauses exactly if each implies the other.",
    generate=two_formulas,
)
def definition_7_4(s: Formula, t: Formula, v: Variables) -> bool:
    premise(variables(s) <= v and variables(t) <= v)
    return same_n_clauses(s, t, v) == equivalent(s, t)


@proof(definition_7_4)
def _definition_7_4(s: Formula, t: Formula, v: Variables) -> None:
    agrees_with_equivalent(s, t, v)


@claim(
    "kusper:definition-7.4-unsatisfiable",
    "proved",
    "The remark after Definition 7.4",
    "For S over V, S ≡ {∅} exactly if S has no model.",
    generate=a_formula_over_v,
)
def definition_7_4_unsatisfiable(s: Formula, v: Variables) -> bool:
    premise(variables(s) <= v)
    return same_n_clauses(s, FALSE, v) == (not satisfiable(s))


@proof(definition_7_4_unsatisfiable)
def _definition_7_4_unsatisfiable(s: Formula, v: Variables) -> None:
    agrees_with_unsatisfiable(s, v)
