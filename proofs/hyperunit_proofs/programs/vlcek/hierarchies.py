"""The three hierarchies end, and are right unless they give up. On their classes they do not."""

from hyperunit_proofs.language import (
    Clauses,
    Literals,
    after,
    at,
    before,
    have,
    in_loop,
    lemma,
    premise,
    proof,
    reveal,
    some,
    use,
)
from hyperunit_proofs.lemmas.models import splitting
from hyperunit_proofs.lemmas.propagation import (
    LITERALWISE,
    continues,
    fewer_variables,
    propagate_keeps_formulas,
    propagate_nothing,
    propagate_twice,
    variables_left,
)
from hyperunit_proofs.lemmas.sizes import one_more
from hyperunit_proofs.lemmas.vlcek.decisions import (
    a_decision,
    choosable_literal,
    nothing_to_choose,
    something_to_choose,
)
from hyperunit_proofs.lemmas.vlcek.reduction import (
    reduced_unfolded,
    refuted_if_refutable,
    what_is_left,
)
from hyperunit_proofs.lemmas.vlcek.runs import both_steps, gives_up_outside_uc
from hyperunit_proofs.lemmas.vlcek.stable import at_rest, each_stable
from hyperunit_proofs.lemmas.vlcek.star import a_round_earlier, star_is_doomed
from hyperunit_proofs.lemmas.vlcek.tuples import each_total, each_tuple, tuple_is_doomed
from hyperunit_proofs.lemmas.vlcek.unitprop import comes_to_rest, stable_is_reduced
from hyperunit_proofs.programs.vlcek.generalised import is_part_of
from hyperunit_reference.logic.clauses import (
    EMPTY,
    NO_CLAUSES,
    Assignment,
    Formula,
    Literal,
    Variables,
    atoms,
    is_assignment,
    is_model,
    is_variables,
    negate,
    propagate,
    variables,
)
from hyperunit_reference.logic.semantics import satisfiable
from hyperunit_reference.runtime.contracts import decreases, ensure, invariant, raises
from hyperunit_reference.runtime.giving_up import GiveUp
from hyperunit_reference.vlcek.assignments import choosable, total_assignments
from hyperunit_reference.vlcek.completeness import is_stable
from hyperunit_reference.vlcek.generalised import FALSUM, reduced
from hyperunit_reference.vlcek.lookahead.classes import (
    can_give_up,
    fails_on,
    in_nested,
    in_star,
    in_tuple,
    search_can_fail,
    search_can_reach,
    star_can_give_up,
    step,
    tuple_can_give_up,
    tuples,
)
from hyperunit_reference.vlcek.lookahead.nested import slur_nested, transition
from hyperunit_reference.vlcek.lookahead.rounds import decide, forced
from hyperunit_reference.vlcek.lookahead.star import bounded_search, slur_star
from hyperunit_reference.vlcek.lookahead.tuples import assign_all, slur_tuple, some_variables


def is_progress(t: Literals, f: Clauses) -> bool:
    """T gives values to some variables of F, at least one, and makes no clause false."""
    return is_part_of(t, f) and t != EMPTY and EMPTY not in propagate(f, t)


@lemma
def one_round(x: Clauses, v: Assignment, t: Literals) -> bool:
    """A round continues the assignment, and leaves fewer variables."""
    f = propagate(x, v)
    premise(is_progress(t, f))
    g = propagate(f, t)
    return (
        is_assignment(v | t)
        and g == propagate(x, v | t)
        and EMPTY not in g
        and len(variables(g)) < len(variables(f))
    )


@proof(one_round)
def _one_round(x: Clauses, v: Assignment, t: Literals) -> None:
    reveal(is_progress, is_part_of)
    continues(x, v, t)
    l = some(l for l in t)
    have(abs(l) in atoms(t), atoms)
    fewer_variables(propagate(x, v), t)


@lemma
def after_a_decision(f: Clauses, l: Literal, t: Literals) -> bool:
    """What follows a decision on a variable of F joins it."""
    g = propagate(f, frozenset({l}))
    premise(l in choosable(f) and is_part_of(t, g))
    return (
        is_part_of(t | {l}, f)
        and propagate(f, t | {l}) == propagate(g, t)
        and l in t | {l}
        and len(t | {l}) == len(t) + 1
    )


@proof(after_a_decision)
def _after_a_decision(f: Clauses, l: Literal, t: Literals) -> None:
    reveal(is_part_of)
    s = frozenset({l})
    a_decision(f, l)
    continues(f, s, t)
    have(s | t == t | {l})
    have(atoms(s) <= variables(f), atoms, choosable_literal)
    have(l not in t, variables_left(f, s), atoms)
    one_more(t, l)


@proof(forced)
def _forced(f: Formula, k: int) -> None:
    ensure("None ⇔ r_k refutes F", lambda z: (z is None) == (reduced(f, k) == FALSUM))
    ensure("None ⇒ F has no model", lambda z: z is not None or not satisfiable(f))
    ensure(
        "F[v] = r_k(F)",
        lambda z: z is None or (is_part_of(z, f) and propagate(f, z) == reduced(f, k)),
    )
    what_is_left(f, k)


@proof(decide)
def _decide(f: Formula, l: Literal) -> None:
    ensure("F[l = 1]", lambda z: z == propagate(f, frozenset({l})))


@proof(transition)
def _transition(f: Formula, k: int, l: Literal, t: Assignment) -> None:
    ensure(
        "None ⇒ a variable fails",
        lambda z: z is not None or any(fails_on(f, l, k) for l in choosable(f)),
    )
    ensure("None ⇒ F has no model", lambda z: z is not None or not satisfiable(f))
    ensure("it is progress", lambda z: z is None or is_progress(z, f))
    ensure(
        "it is a step",
        lambda z: z is None or any(propagate(f, z) == step(f, l, k) for l in choosable(f)),
    )
    use(propagate_keeps_formulas, step, fails_on, is_progress)
    with after("l = choose("):
        both_steps(f, l, k)
    with before("return t"):
        after_a_decision(f, l, t)


@proof(slur_nested)
def _slur_nested(x: Formula, k: int, f: Formula, v: Assignment, t: Assignment) -> None:
    raises("X ∉ SLUR_i", GiveUp, lambda: not in_nested(x, k))
    use(propagate_keeps_formulas, something_to_choose, is_model, is_part_of)
    what_is_left(x, k)
    gives_up_outside_uc(x, k)
    with in_loop("while rounds("):
        invariant("v is not None", lambda: v is not None)
        invariant("F is reached", lambda: not can_give_up(f, k) or not in_nested(x, k))
    with before("raise "):
        have(can_give_up(f, k), can_give_up)
    with before("f, v = "):
        one_round(x, v, t)
        have(can_give_up(f, k) or not can_give_up(propagate(f, t), k), can_give_up)


@proof(some_variables)
def _some_variables(f: Formula, k: int, a: Variables, rest: Variables) -> None:
    ensure("A is a tuple", lambda z: z in tuples(f, k) or variables(f) == EMPTY)
    use(tuples, one_more)
    with in_loop("while "):
        invariant("A and the rest", lambda: a <= variables(f) and rest == variables(f) - a)
        invariant("|A| ≤ i", lambda: len(a) <= k)
        decreases("i - |A|", lambda: k - len(a))
    with before("y = choose("):
        have(not variables(f) <= a)


def assigns_all(t: Literals, f: Clauses, a: Literals) -> bool:
    """T is some values for A and what unit propagation adds to them, with no conflict."""
    return (
        is_assignment(t)
        and a <= atoms(t) <= a | variables(f)
        and EMPTY not in propagate(f, t)
        and any(propagate(f, t) == reduced(propagate(f, s), 1) for s in total_assignments(a))
    )


@lemma
def one_value_more(f: Clauses, a: Variables, l: Literal, t: Literals) -> bool:
    """A value for one variable of A joins what was found for the others."""
    g, others = propagate(f, frozenset({l})), a - {abs(l)}
    premise(abs(l) in a and assigns_all(t, g, others))
    return assigns_all(t | {l}, f, a)


@proof(one_value_more)
def _one_value_more(f: Clauses, a: Variables, l: Literal, t: Literals) -> None:
    reveal(assigns_all)
    one, others = frozenset({l}), a - {abs(l)}
    g = propagate(f, one)
    have(is_variables(others), is_variables)
    s = some(s for s in total_assignments(others) if propagate(g, t) == reduced(propagate(g, s), 1))
    each_total(others, s)
    variables_left(f, one)
    have(
        atoms(one | t) == atoms(t) | {abs(l)}
        and atoms(one | s) == atoms(s) | {abs(l)}
        and atoms(one) == {abs(l)},
        atoms,
    )
    have(is_assignment(one | t) and is_assignment(one | s), LITERALWISE)
    propagate_twice(f, one, t)
    propagate_twice(f, one, s)
    have(one | t == t | {l} and atoms(one | s) == a)
    each_total(a, one | s)


@lemma
def no_values(f: Clauses, t: Literals) -> bool:
    """With no variables to assign, that is unit propagation alone."""
    premise(is_part_of(t, f) and propagate(f, t) == reduced(f, 1) != FALSUM)
    return assigns_all(t, f, EMPTY)


@proof(no_values)
def _no_values(f: Clauses) -> None:
    have(
        is_assignment(EMPTY) and atoms(EMPTY) == EMPTY and is_variables(EMPTY),
        LITERALWISE,
        is_variables,
    )
    each_total(EMPTY, EMPTY)
    propagate_nothing(f)
    what_is_left(f, 1)
    reveal(is_part_of, assigns_all)


@proof(assign_all)
def _assign_all(
    f: Formula, a: Variables, y: Literal, l: Literal, t: Assignment, result: Assignment | None
) -> None:
    ensure("None ⇒ F has no model", lambda z: z is not None or not satisfiable(f))
    ensure("it is in Q", lambda z: z is None or assigns_all(z, f, a))
    use(propagate_keeps_formulas, assigns_all)
    reduced_unfolded(f, 1)
    with at("it is in Q"):
        if result is not None and a == EMPTY:
            no_values(f, result)
    with after("l = choose("):
        have(abs(l) == y and is_variables(a - {y}), is_variables)
        splitting(f, l)
    with before("return t"):
        one_value_more(f, a, l, t)


@lemma
def tuple_round(f: Clauses, k: int, a: Literals, t: Literals, first_round: bool) -> bool:
    """A round of SLUR(k) makes progress, and is one of the definition."""
    premise(a in tuples(f, k) and assigns_all(t, f, a))
    later = tuple_can_give_up(propagate(f, t), k, False)
    return is_progress(t, f) and (tuple_can_give_up(f, k, first_round) or not later)


@proof(tuple_round)
def _tuple_round(f: Clauses, k: int, a: Literals, t: Literals) -> None:
    each_tuple(f, k, a)
    have(atoms(t) != EMPTY and atoms(t) <= variables(f), assigns_all)
    have(t != EMPTY, atoms)
    reveal(assigns_all, is_progress, is_part_of, tuple_can_give_up)


@proof(slur_tuple)
def _slur_tuple(
    x: Formula, k: int, f: Formula, v: Assignment, j: int, a: Variables, t: Assignment
) -> None:
    raises("X ∉ SLUR(i)", GiveUp, lambda: not in_tuple(x, k))
    use(propagate_keeps_formulas, is_model, is_part_of, in_tuple)
    what_is_left(x, 1)
    with in_loop("while rounds("):
        invariant("v is not None", lambda: v is not None)
        invariant("round 1 is on r_1(X)", lambda: j > 0 or (j == 0 and f == reduced(x, 1)))
        invariant("F is reached", lambda: not tuple_can_give_up(f, k, j == 0) or not in_tuple(x, k))
    with after("a = some_variables("):
        something_to_choose(f)
        have(variables(f) != EMPTY, choosable, negate)
        each_tuple(f, k, a)
    with before("raise "):
        tuple_is_doomed(f, k)
    with before("f, v = "):
        tuple_round(f, k, a, t, j == 1)
        one_round(x, v, t)


def ends_a_search(t: Literals, f: Clauses, k: int) -> bool:
    """T is stable, has k literals or satisfies F, and is a result of test(F, k)."""
    g = propagate(f, t)
    return (
        is_part_of(t, f)
        and is_stable(t, f)
        and (len(t) >= k or g == NO_CLAUSES)
        and search_can_reach(reduced(f, 1), g, k)
    )


@lemma
def search_stops(f: Clauses, v: Literals, k: int) -> bool:
    """What unit propagation leaves is stable, and may end a search."""
    g = propagate(f, v)
    premise(is_part_of(v, f) and g == reduced(f, 1) != FALSUM)
    return (
        EMPTY not in g
        and satisfiable(g) == satisfiable(f)
        and (ends_a_search(v, f, k) or (k > 0 and g != NO_CLAUSES))
    )


@proof(search_stops)
def _search_stops(f: Clauses, v: Literals) -> None:
    what_is_left(f, 1)
    have(is_assignment(EMPTY) and atoms(EMPTY) <= variables(f), LITERALWISE)
    propagate_nothing(f)
    refuted_if_refutable(f, 1)
    comes_to_rest(f, EMPTY)
    have(is_stable(v, f), each_stable, is_stable)
    reveal(ends_a_search, search_can_reach)


@lemma
def search_goes_on(f: Clauses, v: Literals, l: Literal, t: Literals, k: int) -> bool:
    """Propagation, a decision and a shorter search make a search."""
    g = propagate(f, v)
    premise(is_part_of(v, f) and g == reduced(f, 1) and l in choosable(g) and k > 0)
    premise(ends_a_search(t, propagate(g, frozenset({l})), k - 1))
    return ends_a_search(v | (t | {l}), f, k)


@proof(search_goes_on)
def _search_goes_on(f: Clauses, v: Literals, l: Literal, t: Literals, k: int) -> None:
    reveal(ends_a_search, is_part_of)
    g, whole = propagate(f, v), v | (t | {l})
    after_a_decision(g, l, t)
    continues(f, v, t | {l})
    have(t | {l} <= whole)
    nothing_to_choose(NO_CLAUSES)
    have(is_stable(whole, f), is_stable)
    have(search_can_reach(step(g, l, 1), propagate(f, whole), k - 1), step)
    have(search_can_reach(g, propagate(f, whole), k), search_can_reach)


@proof(bounded_search)
def _bounded_search(
    f: Formula,
    k: int,
    v: Assignment,
    rest: Formula,
    l: Literal,
    t: Assignment,
    result: Assignment | None,
) -> None:
    ensure("None ⇒ F has no model", lambda z: z is not None or not satisfiable(f))
    ensure("it ends a search", lambda z: z is None or ends_a_search(z, f, k))
    use(propagate_keeps_formulas, something_to_choose)
    with after("rest = "):
        search_stops(f, v, k)
    with after("l = choose("):
        splitting(rest, l)
        a_decision(rest, l)
    with before("return v | "):
        search_goes_on(f, v, l, t, k)
    with at("F[t] has no unit clause"):
        if result is not None:
            at_rest(f, result)
        reveal(ends_a_search)


@lemma
def star_round(f: Clauses, k: int, t: Literals) -> bool:
    """A round of SLUR*(k) makes progress, and is one of the definition."""
    premise(k >= 1 and f != NO_CLAUSES and reduced(f, 1) == f and ends_a_search(t, f, k))
    g = propagate(f, t)
    before_it = star_can_give_up(f, k, k) and star_can_give_up(f, k, 0)
    return is_progress(t, f) and reduced(g, 1) == g and (before_it or not star_can_give_up(g, k, 0))


@proof(star_round)
def _star_round(f: Clauses, k: int, t: Literals) -> None:
    reveal(ends_a_search, is_progress)
    at_rest(f, t)
    stable_is_reduced(f, t)
    propagate_nothing(f)
    if star_can_give_up(propagate(f, t), k, 0):
        a_round_earlier(f, propagate(f, t), k, k)
        have(star_can_give_up(f, k, 0), star_can_give_up)


@proof(slur_star)
def _slur_star(x: Formula, k: int, f: Formula, v: Assignment, j: int, t: Assignment) -> None:
    raises("X ∉ SLUR*(i)", GiveUp, lambda: not in_star(x, k))
    use(propagate_keeps_formulas, is_model, is_part_of, in_star)
    what_is_left(x, 1)
    with in_loop("while rounds("):
        invariant("v is not None", lambda: v is not None)
        invariant("round 1 is on r_1(X)", lambda: j > 0 or (j == 0 and f == reduced(x, 1)))
        invariant("F is reduced", lambda: reduced(f, 1) == f)
        invariant(
            "F is reached",
            lambda: not star_can_give_up(f, k, k if j == 0 else 0) or not in_star(x, k),
        )
    with before("raise "):
        have(not search_can_fail(f, 0), search_can_fail)
        star_is_doomed(f, k, 0)
    with before("f, v = "):
        star_round(f, k, t)
        one_round(x, v, t)
