"""The lemmas that the verifier applies by itself, where an obligation does not follow as it is."""

from typing import Final

from hyperunit_proofs.lemmas import (
    equivalence,
    lengths,
    models,
    propagation,
    rewriting,
    routine,
    sizes,
)
from hyperunit_reference.logic.clauses import is_model, propagate
from hyperunit_reference.logic.semantics import implies

LAST_RESORT: Final = (
    *(equivalence.a_member_is_implied, equivalence.equivalent_formulas),
    equivalence.equivalence_is_transitive,
)
"""They multiply the instances of the others, so a proof is first tried without them."""

APART: Final = (rewriting.an_assignment_that_meets_each_clause, rewriting.one_literal_more)
"""Each of these settles a whole obligation or nothing, so it is tried with no other."""

LIBRARY: Final = (
    *(models.meets_each_clause, models.plain_cases, models.as_units),
    *(models.keeps_an_implicate, models.countermodel),
    *(routine.a_model_may_serve_again, routine.a_model_may_refute, routine.nothing_remains),
    *(routine.one_literal, routine.the_same_assignment),
    *(propagation.negate_twice, propagation.what_remains, propagation.where_it_came_from),
    *(propagation.propagate_nothing, propagation.propagate_twice),
    *(propagation.propagate_keeps_formulas, propagation.variables_left),
    *(propagation.fewer_variables, sizes.at_most_one),
    *(lengths.size_of_the_negation, lengths.one_literal_a_variable),
    *(lengths.fewer_clauses_are_shorter, lengths.propagation_shortens),
    *(routine.either_value, routine.with_a_unit, routine.no_common_variable),
    *(routine.a_pure_literal, routine.clauses_with_a_pure_literal, routine.tautologies),
    routine.one_sign_throughout,
    *LAST_RESORT,
    *APART,
)

FOLDED: Final = (is_model, propagate, implies)
"""These lemmas say all that their definitions do, in a form that Z3 takes to more readily."""
