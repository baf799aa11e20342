"""The lemmas that the verifier applies by itself, where an obligation does not follow as it is."""

from typing import Final

from hyperunit_proofs.lemmas import models, propagation, sizes
from hyperunit_reference.logic.clauses import is_model, propagate
from hyperunit_reference.logic.semantics import implies

LIBRARY: Final = (
    *(models.meets_each_clause, models.plain_cases, models.as_units),
    *(models.keeps_an_implicate, models.countermodel),
    *(propagation.negate_twice, propagation.what_remains, propagation.where_it_came_from),
    *(propagation.propagate_nothing, propagation.propagate_twice),
    *(propagation.propagate_keeps_formulas, propagation.variables_left),
    *(propagation.fewer_variables, sizes.at_most_one),
)

FOLDED: Final = (is_model, propagate, implies)
"""These lemmas say all that their definitions do, in a form that Z3 takes to more readily."""
