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
    ghost,
    have,
    in_loop,
    proof,
    reveal,
    some,
    use,
)
from hyperunit_proofs.lemmas.kusper.costs.propagations import (
    fewer_clauses_left,
    products_grow,
    uses_up,
)
from hyperunit_proofs.lemmas.kusper.lucky import length_is_natural
from hyperunit_proofs.lemmas.kusper.sub_models import (
    MINIMAL,
)
from hyperunit_proofs.lemmas.propagation import (
    LITERALWISE,
    propagate_keeps_formulas,
    propagate_nothing,
    variables_of_a_clause,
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
    variables,
)
from hyperunit_reference.runtime.contracts import ensure, invariant, old
from hyperunit_reference.runtime.run import counted


@proof(unicorn)
def _unicorn(x: Formula, s: Formula, i: Assignment, b: Clause, sub_model: Assignment) -> None:
    ensure(
        "Σ tᵢ ≤ n",
        lambda _: (
            counted("literals propagated") - old(counted("literals propagated"))
            <= len(variables(x))
        ),
    )
    ensure(
        "Theorem 5.3",
        lambda _: (
            counted("clause visits") - old(counted("clause visits")) <= len(x) * len(variables(x))
        ),
    )
    use(MINIMAL, propagate_nothing, propagate_keeps_formulas, length_is_natural)
    have(is_assignment(EMPTY), LITERALWISE)
    assigned = ghost(0)
    with in_loop("while main_loop("):
        invariant(
            lambda: counted("literals propagated") == old(counted("literals propagated")) + assigned
        )
        invariant(
            lambda: counted("clause visits") <= old(counted("clause visits")) + len(x) * assigned
        )
        invariant(lambda: assigned + len(variables(s)) <= len(variables(x)))
    with after("sub_model ="):
        l = some(l for l in b if sub_model == lucky_negation(b, l))
        have(is_clause(b), is_formula)
        lemma_3_1(b, l)
        lemma_4_1(s, b, l)
        lemma_4_2(s, sub_model)
        corollary_4_3_1_lucky(x, i, b, l)
        lemma_4_4(s, b, l)
        variables_of_a_clause(s, b)
        have(is_assignment(sub_model), is_assignment)
        uses_up(s, sub_model)
        fewer_clauses_left(x, i)
        products_grow(len(sub_model), len(s), len(x))
        assigned += len(sub_model)
    with at("Theorem 5.3"):
        products_grow(len(x), assigned, len(variables(x)))
    with at("M(X, Z)"):
        reveal(is_model)
