"""Unicorn-SAT: the paper's own lemmas make each round."""

from hyperunit_proofs.claims.kusper.section_3 import lemma_3_1
from hyperunit_proofs.claims.kusper.section_4 import (
    corollary_4_3_1_lucky,
    lemma_4_1,
    lemma_4_2,
    lemma_4_4,
)
from hyperunit_proofs.language import (
    after,
    at,
    have,
    proof,
    reveal,
    some,
    use,
)
from hyperunit_proofs.lemmas.kusper.lucky import length_is_natural
from hyperunit_proofs.lemmas.kusper.sub_models import (
    MINIMAL,
)
from hyperunit_proofs.lemmas.propagation import (
    LITERALWISE,
    propagate_keeps_formulas,
    propagate_nothing,
)
from hyperunit_reference.kusper.unicorn import unicorn
from hyperunit_reference.kusper.vocabulary import (
    lucky_negation,
)
from hyperunit_reference.logic.clauses import (
    EMPTY,
    Assignment,
    Clause,
    Formula,
    is_assignment,
    is_clause,
    is_formula,
    is_model,
)


@proof(unicorn)
def _unicorn(x: Formula, s: Formula, i: Assignment, b: Clause, sub_model: Assignment) -> None:
    use(MINIMAL, propagate_nothing, propagate_keeps_formulas, length_is_natural)
    have(is_assignment(EMPTY), LITERALWISE)
    with after("sub_model ="):
        l = some(l for l in b if sub_model == lucky_negation(b, l))
        have(is_clause(b), is_formula)
        lemma_3_1(b, l)
        lemma_4_1(s, b, l)
        lemma_4_2(s, sub_model)
        corollary_4_3_1_lucky(x, i, b, l)
        lemma_4_4(s, b, l)
    with at("M(X, Z)"):
        reveal(is_model)
