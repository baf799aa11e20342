"""General Unicorn-SAT, with the reconstructed Inv1 and Inv2, and the bounds on its cost."""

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
from hyperunit_proofs.lemmas.kusper.costs.accounts import (
    Spent,
    after_a_backtrack,
    after_a_choice,
    after_a_propagation,
    at_the_start,
    can_search,
    can_try,
    is_affordable,
    when_refuted,
    when_satisfied,
    with_nothing_to_try,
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
    ensure(
        "the costs",
        lambda _: is_affordable(
            x,
            Spent(
                counted("propagations") - old(counted("propagations")),
                counted("literals propagated") - old(counted("literals propagated")),
            ),
        ),
    )
    use(MINIMAL, is_lucky, inv1, inv2, propagate_nothing)
    spent = ghost(Spent(0, 0))
    with in_loop("while "):
        invariant(
            lambda: (
                spent
                == Spent(
                    counted("propagations") - old(counted("propagations")),
                    counted("literals propagated") - old(counted("literals propagated")),
                )
            )
        )
    with in_loop("while descent("):
        invariant("room to search", lambda: can_search(x, levels, m, spent))
    with in_loop("while backtracking("):
        invariant("room to try B", lambda: can_try(x, levels, m, b, spent))
        with_nothing_to_try(x, levels, m, spent)
    with at("room to search", "entry"):
        at_the_start(x, levels)
    with at("room to try B", "entry"):
        after_a_choice(x, levels, m, b, spent)
    with before("return None"):
        when_refuted(x, levels, spent)
    with before("return m"):
        when_satisfied(x, levels, m, spent)
    with at("Inv1", "entry"):
        reveal(leads_to, assigned, LITERALWISE)
    with at("Inv2", "entry"):
        fresh_level(x, m, b)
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
        after_a_backtrack(x, levels, spent)
    with after("sub_model ="):
        level = Level(m, s, b, sub_model)
        have(is_clause(b), expands)
        have(is_open(x, level), is_open)
        open_level(x, levels, level)
        resolvents_vanish(x, level)
        room_for_a_level(x, levels, level)
        after_a_propagation(x, levels, level, spent)
        spent = Spent(spent.propagations + 1, spent.literals + len(sub_model))
    with at("(|B₁|, …, |Bᵢ|)"):
        reveal(search_left, is_ahead)
        consider(search_left(x, levels)[len(levels) - 1])
    with at("M(X, Z)"):
        reveal(is_model)
    with at("no Z ⇒ X ≡ {∅}"):
        have(b == EMPTY and m == EMPTY, leads_to, assigned)
        have(EMPTY in x or implies(x, EMPTY), expands)
        an_empty_implicate(x)
