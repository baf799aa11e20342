"""Facts about formulas that code has rewritten clause by clause, as it does on lists.

Z3 does not see by itself that two sets which were built in different ways are equal, so these
lemmas ask only for what holds of each clause.
"""

from hyperunit_proofs.language import Clauses, Literals, have, lemma, premise, proof, use, whenever
from hyperunit_proofs.lemmas.models import meets_each_clause
from hyperunit_proofs.lemmas.propagation import LITERALWISE
from hyperunit_reference.logic.clauses import Literal, is_assignment, is_model
from hyperunit_reference.logic.semantics import satisfiable, some_model


@lemma
def an_assignment_that_meets_each_clause(m: Literals, s: Clauses) -> bool:
    """An assignment with a literal of each clause shows that the formula is satisfiable."""
    whenever(lambda: (is_assignment(m), satisfiable(s)))
    premise(is_assignment(m) and not any(c.isdisjoint(m) for c in s))
    return satisfiable(s)


@proof(an_assignment_that_meets_each_clause)
def _an_assignment_that_meets_each_clause(m: Literals, s: Clauses) -> None:
    have(is_model(m, s), meets_each_clause)


@lemma
def one_literal_more(s: Clauses, t: Clauses, l: Literal) -> bool:
    """A model of T extends to S if each clause without l contains one of T without ¬l."""
    whenever(lambda: (satisfiable(s), satisfiable(t), -l))
    premise(satisfiable(t) and all(l in c or any(d <= c and -l not in d for d in t) for c in s))
    return satisfiable(s)


@proof(one_literal_more)
def _one_literal_more(s: Clauses, t: Clauses, l: Literal) -> None:
    use(meets_each_clause, LITERALWISE)
    have(is_model((some_model(t) - {-l}) | {l}, s))
