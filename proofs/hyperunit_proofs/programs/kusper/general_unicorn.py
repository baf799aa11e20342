"""General Unicorn-SAT, with the reconstructed Inv1 and Inv2."""

from hyperunit_proofs.language import (
    after,
    at,
    before,
    consider,
    ghost,
    have,
    in_loop,
    proof,
    reveal,
    use,
)
from hyperunit_proofs.lemmas.kusper.budget import (
    a_fresh_clause,
    always_cc,
    attempts,
    fits,
    is_cc,
    left,
    nothing_negative,
    one_attempt,
    one_level_more,
    owed,
    what_a_level_leaves,
)
from hyperunit_proofs.lemmas.kusper.levels import (
    backtrack,
    close_level,
    fresh_level,
    open_level,
    resolvents_vanish,
    room_for_a_level,
)
from hyperunit_proofs.lemmas.kusper.sub_models import (
    MINIMAL,
    an_empty_implicate,
    is_lucky,
)
from hyperunit_proofs.lemmas.propagation import (
    LITERALWISE,
    propagate_nothing,
)
from hyperunit_reference.kusper.general import general_unicorn
from hyperunit_reference.kusper.invariants import (
    Level,
    Levels,
    assigned,
    expands,
    inv1,
    inv2,
    is_ahead,
    is_open,
    leads_to,
    search_left,
)
from hyperunit_reference.kusper.vocabulary import is_minimal
from hyperunit_reference.logic.clauses import (
    EMPTY,
    Assignment,
    Clause,
    Formula,
    is_clause,
    is_model,
    propagate,
)
from hyperunit_reference.logic.semantics import implies
from hyperunit_reference.runtime.contracts import ensure, invariant, old
from hyperunit_reference.runtime.run import counted


@proof(general_unicorn)
def _general_unicorn(
    x: Formula,
    levels: Levels,
    start: Levels,
    m: Assignment,
    s: Formula,
    b: Clause,
    sub_model: Assignment,
    backtracking_m: Assignment,
) -> None:
    ensure("2ⁿ − 1", lambda _: fits(x, counted("propagations") - old(counted("propagations"))))
    use(MINIMAL, is_lucky, inv1, inv2, propagate_nothing)
    start_count = ghost(counted("propagations"))
    with in_loop("while descent("):
        invariant(
            "the budget",
            lambda: fits(
                x, counted("propagations") - start_count + owed(x, levels) + 2 ** left(x, m) - 1
            ),
        )
    with in_loop("while backtracking("):
        invariant(
            "the budget",
            lambda: fits(
                x,
                counted("propagations")
                - start_count
                + owed(x, levels)
                + attempts(left(x, m), len(b)),
            ),
        )
    with at("the budget"):
        reveal(fits, left)
    with at("the budget", "entry"):
        have(len(levels) > 0 or owed(x, levels) == 0, owed)
    with before("return"):
        nothing_negative(x, levels, m)
    with before("return m"):
        if is_cc(x):
            always_cc(x, m)
    with at("2ⁿ − 1"):
        reveal(fits, left, attempts, expands, is_minimal)
    with at("Inv1", "entry"):
        reveal(leads_to, assigned, LITERALWISE)
    with at("Inv2", "entry"):
        fresh_level(x, m, b)
    with after("b = choose("):
        a_fresh_clause(x, m, b)
    with at("Bᵢ shrinks"):
        reveal(is_ahead)
    with after("m, s, b, failed ="):
        have(
            EMPTY in propagate(x, backtracking_m) or implies(propagate(x, backtracking_m), EMPTY),
            expands,
        )
        an_empty_implicate(propagate(x, backtracking_m))
        close_level(x, levels, backtracking_m)
        backtrack(x, levels[-1])
        have(attempts(left(x, backtracking_m), len(EMPTY)) == 0, attempts)
        what_a_level_leaves(x, levels[-1])
        one_level_more(x, levels)
    with after("sub_model ="):
        level = Level(m, s, b, sub_model)
        have(is_clause(b), expands)
        have(is_open(x, level), is_open)
        open_level(x, levels, level)
        resolvents_vanish(x, level)
        room_for_a_level(x, levels, level)
        what_a_level_leaves(x, level)
        one_attempt(left(x, m), len(b), left(x, m | sub_model))
        one_level_more(x, (*levels, level))
    with at("(|B₁|, …, |Bᵢ|)"):
        reveal(search_left, is_ahead)
        consider(search_left(x, levels)[len(levels) - 1])
    with at("M(X, Z)"):
        reveal(is_model)
    with at("no Z ⇒ X ≡ {∅}"):
        have(b == EMPTY and m == EMPTY, leads_to, assigned)
        have(EMPTY in x or implies(x, EMPTY), expands)
        an_empty_implicate(x)
