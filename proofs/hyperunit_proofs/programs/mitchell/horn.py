"""Horn-SAT by the positive-unit rule is totally correct, for every order of the rules."""

from hyperunit_proofs.language import after, have, proof
from hyperunit_proofs.lemmas.mitchell.horn import (
    only_negative_clauses_matter,
    rule_fires,
    tau_is_total,
    violated_clause_refutes,
)
from hyperunit_reference.logic.clauses import EMPTY, Clause, Formula, Variables
from hyperunit_reference.logic.semantics import forces
from hyperunit_reference.mitchell.horn import conclude, horn, positive_units


@proof(positive_units)
def _positive_units(x: Formula, t: Variables, c: Clause) -> None:
    have(forces(x, EMPTY), forces)
    with after("c = choose("):
        rule_fires(x, t, c)


@proof(conclude)
def _conclude(x: Formula, t: Variables, c: Clause) -> None:
    tau_is_total(x, t)
    only_negative_clauses_matter(x, t)
    with after("c = choose("):
        violated_clause_refutes(x, t, c)


@proof(horn)
def _horn() -> None:
    """The two contracts suffice, with every definition folded."""
