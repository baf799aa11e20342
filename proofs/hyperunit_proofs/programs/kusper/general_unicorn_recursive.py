"""The recursive form of General Unicorn-SAT."""

from hyperunit_proofs.language import (
    after,
    at,
    proof,
    reveal,
    use,
)
from hyperunit_proofs.lemmas.kusper.sub_models import (
    MINIMAL,
    a_member_is_implied,
    an_empty_implicate,
    failed_sub_model,
    is_lucky,
    next_attempt,
)
from hyperunit_proofs.lemmas.models import (
    joined,
    plain_cases,
)
from hyperunit_proofs.lemmas.propagation import (
    propagate_keeps_formulas,
)
from hyperunit_reference.kusper.recursive import general_unicorn_recursive
from hyperunit_reference.logic.clauses import (
    EMPTY,
    Assignment,
    Clause,
    Formula,
    is_model,
)
from hyperunit_reference.logic.semantics import implies


@proof(general_unicorn_recursive)
def _general_unicorn_recursive(
    x1: Formula, x2: Assignment, s: Formula, b: Clause, sub_model: Assignment, z: Assignment | None
) -> None:
    use(MINIMAL, is_lucky, propagate_keeps_formulas, plain_cases)
    with at("S ⊨ B", "entry"):
        a_member_is_implied(s, b)
    with after("sub_model ="):
        next_attempt(s, b, sub_model)
    with after("z ="):
        if z is None:
            failed_sub_model(s, b, sub_model)
        else:
            joined(z, x1, x2)
    with at("M(X1, Z)"):
        reveal(is_model)
    with at("no Z ⇒ X1[X2] ≡ {∅}"):
        if implies(s, EMPTY):
            an_empty_implicate(s)
