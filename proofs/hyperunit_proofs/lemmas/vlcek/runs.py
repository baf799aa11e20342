"""The runs of SLUR with r_k, and its transitions: they go wrong exactly outside UC_k."""

from hyperunit_proofs.language import (
    Clauses,
    have,
    induction,
    lemma,
    premise,
    proof,
    reveal,
    some,
    use,
    whenever,
)
from hyperunit_proofs.lemmas.models import plain_cases, splitting
from hyperunit_proofs.lemmas.vlcek.decisions import (
    a_decision,
    nothing_to_choose,
    part_first,
    something_to_choose,
    untouched,
)
from hyperunit_proofs.lemmas.vlcek.hardness import (
    is_trap,
    some_trap,
    trap_stays,
    uc_decides,
    uc_starts,
)
from hyperunit_proofs.lemmas.vlcek.reduction import (
    any_order,
    next_round,
    reduce_first,
    refuted_if_refutable,
    what_is_left,
)
from hyperunit_proofs.lemmas.vlcek.refutations import refutable, stays_refutable
from hyperunit_reference.logic.clauses import (
    EMPTY,
    NO_CLAUSES,
    Assignment,
    Literal,
    is_assignment,
    propagate,
    variables,
)
from hyperunit_reference.logic.semantics import satisfiable
from hyperunit_reference.vlcek.assignments import assignments, choosable
from hyperunit_reference.vlcek.generalised import FALSUM, forced_literals, reduced, refutes
from hyperunit_reference.vlcek.hardness import in_uc
from hyperunit_reference.vlcek.lookahead.classes import (
    can_give_up,
    ends_empty,
    fails_on,
    in_nested,
    in_slur,
    leads_to,
    moves,
    step,
)


@lemma
def step_shrinks(f: Clauses, l: Literal, k: int) -> bool:
    """A step leaves fewer variables."""
    whenever(lambda: step(f, l, k))
    premise(l in choosable(f) or -l in choosable(f))
    return len(variables(step(f, l, k))) < len(variables(f))


@proof(step_shrinks)
def _step_shrinks(f: Clauses, l: Literal, k: int) -> None:
    a_decision(f, l)
    what_is_left(propagate(f, frozenset({l})), k)
    reveal(step)


@proof(can_give_up)
def _can_give_up() -> None:
    use(step_shrinks)


@proof(leads_to)
def _leads_to() -> None:
    use(step_shrinks, moves)


@proof(ends_empty)
def _ends_empty() -> None:
    use(step_shrinks, moves)


@lemma
def both_steps(f: Clauses, l: Literal, k: int) -> bool:
    """F has a model exactly if one of the two steps on a variable leaves one."""
    one, other = step(f, l, k), step(f, -l, k)
    return (
        satisfiable(f) == (satisfiable(one) or satisfiable(other))
        and not satisfiable(FALSUM)
        and (l in choosable(f)) == (-l in choosable(f))
        and (EMPTY in one) == (one == FALSUM)
        and (EMPTY in other) == (other == FALSUM)
    )


@proof(both_steps)
def _both_steps(f: Clauses, l: Literal, k: int) -> None:
    a_decision(f, l)
    splitting(f, l)
    what_is_left(propagate(f, frozenset({l})), k)
    what_is_left(propagate(f, frozenset({-l})), k)
    plain_cases(FALSUM)
    reveal(step)


@lemma
def uc_steps(f: Clauses, l: Literal, k: int) -> bool:
    """From UC_k a step leads to {⊥} or to a satisfiable formula, and stays in UC_k."""
    premise(in_uc(f, k))
    g = step(f, l, k)
    return in_uc(g, k) and (g == FALSUM or satisfiable(g))


@proof(uc_steps)
def _uc_steps(f: Clauses, l: Literal, k: int) -> None:
    a_decision(f, l)
    uc_decides(f, frozenset({l}), k)
    reveal(step)


@lemma
def uc_never_gives_up(f: Clauses, k: int) -> bool:
    """In UC_k a run keeps a model, so one of its two branches always has one."""
    premise(in_uc(f, k) and (f == FALSUM or satisfiable(f)))
    return not can_give_up(f, k) and (f == FALSUM or ends_empty(f, k))


@proof(uc_never_gives_up)
def _uc_never_gives_up(f: Clauses, k: int) -> None:
    induction(len(variables(f)))
    nothing_to_choose(FALSUM)
    for l in choosable(f):
        uc_steps(f, l, k)
        step_shrinks(f, l, k)
        uc_never_gives_up(step(f, l, k), k)
        have(not fails_on(f, l, k), both_steps(f, l, k), fails_on)
    have(not can_give_up(f, k), can_give_up)
    if f != FALSUM and f != NO_CLAUSES:
        plain_cases(f)
        something_to_choose(f)
        x = some(l for l in choosable(f))
        have(x in moves(f, k) or -x in moves(f, k), both_steps(f, x, k), moves)
    reveal(ends_empty, moves)


@lemma
def toward_a_trap(f: Clauses, v: Assignment, l: Literal, j: int, k: int) -> bool:
    """A step by a literal of v has no conflict, and v still leads to a trap."""
    premise(is_trap(propagate(f, v), k) and l in v and j <= k)
    return step(f, l, j) != FALSUM and is_trap(propagate(step(f, l, j), v), k)


@proof(toward_a_trap)
def _toward_a_trap(f: Clauses, v: Assignment, l: Literal, j: int, k: int) -> None:
    part_first(f, frozenset({l}), v)
    trap_stays(propagate(f, frozenset({l})), j, v, k)
    use(step, refuted_if_refutable)


@lemma
def doomed(f: Clauses, k: int) -> bool:
    """From a formula with no model and no conflict, some run gives up."""
    premise(not satisfiable(f) and EMPTY not in f)
    return can_give_up(f, k) and not ends_empty(f, k)


@proof(doomed)
def _doomed(f: Clauses, k: int) -> None:
    induction(len(variables(f)))
    plain_cases(f)
    something_to_choose(f)
    if moves(f, k) == EMPTY:
        x = some(l for l in choosable(f))
        have(x not in moves(f, k) and -x not in moves(f, k))
        have(fails_on(f, x, k), both_steps(f, x, k), moves, fails_on)
    else:
        l = some(l for l in moves(f, k))
        have(l in choosable(f) and step(f, l, k) != FALSUM, moves)
        both_steps(f, l, k)
        step_shrinks(f, l, k)
        doomed(step(f, l, k), k)
    reveal(can_give_up, ends_empty)


@lemma
def into_a_trap(f: Clauses, v: Assignment, k: int) -> bool:
    """If v leads to a trap, the run that decides as v does gives up."""
    premise(is_trap(propagate(f, v), k))
    return can_give_up(f, k) and not ends_empty(f, k)


@proof(into_a_trap)
def _into_a_trap(f: Clauses, v: Assignment, k: int) -> None:
    induction(len(variables(f)))
    if all(l not in choosable(f) for l in v):
        untouched(f, v)
        have(not satisfiable(f) and EMPTY not in f, is_trap, refutable)
        doomed(f, k)
    else:
        l = some(l for l in v if l in choosable(f))
        toward_a_trap(f, v, l, k, k)
        step_shrinks(f, l, k)
        into_a_trap(step(f, l, k), v, k)
        have(l in moves(f, k), moves)
        have(can_give_up(f, k) and not ends_empty(f, k), can_give_up, ends_empty)


@lemma
def gives_up_outside_uc(f: Clauses, k: int) -> bool:
    """UC_k is the class of the transitions, and the class on which no run gives up."""
    return in_nested(f, k) == in_uc(f, k) and can_give_up(reduced(f, k), k) != in_uc(f, k)


@proof(gives_up_outside_uc)
def _gives_up_outside_uc(f: Clauses, k: int) -> None:
    use(in_nested, refutes, refuted_if_refutable)
    if in_uc(f, k):
        uc_starts(f, k)
        uc_never_gives_up(reduced(f, k), k)
        what_is_left(f, k)
        if satisfiable(f):
            uc_never_gives_up(f, k)
            plain_cases(FALSUM)
    else:
        some_trap(f, k)
        v = some(
            v for v in assignments(variables(f)) if is_assignment(v) and is_trap(propagate(f, v), k)
        )
        trap_stays(f, k, v, k)
        into_a_trap(f, v, k)
        into_a_trap(reduced(f, k), v, k)


@lemma
def slur_is_uc(f: Clauses) -> bool:
    """SLUR = UC_1."""
    whenever(lambda: in_slur(f))
    return in_slur(f) == in_uc(f, 1)


@proof(slur_is_uc)
def _slur_is_uc(f: Clauses) -> None:
    gives_up_outside_uc(f, 1)
    reveal(in_slur)


@lemma
def steps_reach(f: Clauses, v: Assignment, k: int) -> bool:
    """Transitions lead to r_k(F[v]): by the literals of v, and by a forced one if v has none."""
    premise(not refutable(propagate(f, v), k))
    return leads_to(f, reduced(propagate(f, v), k), k)


@proof(steps_reach)
def _steps_reach(f: Clauses, v: Assignment, k: int) -> None:
    induction(len(variables(f)))
    use(refuted_if_refutable)
    goal = reduced(propagate(f, v), k)
    if any(l in choosable(f) for l in v):
        l = some(l for l in v if l in choosable(f))
        part_first(f, frozenset({l}), v)
        reduce_first(propagate(f, frozenset({l})), k, v, k)
        if refutable(propagate(f, frozenset({l})), k):
            stays_refutable(propagate(f, frozenset({l})), k, v, k)
        have(l in moves(f, k) and reduced(propagate(step(f, l, k), v), k) == goal, moves, step)
        step_shrinks(f, l, k)
        steps_reach(step(f, l, k), v, k)
    else:
        untouched(f, v)
        next_round(f, k)
        if forced_literals(f, k) != EMPTY:
            x = some(l for l in forced_literals(f, k))
            a_decision(f, x)
            any_order(f, frozenset({x}), k)
            have(x in moves(f, k) and step(f, x, k) == goal, moves, step)
            have(leads_to(goal, goal, k), leads_to)
    reveal(leads_to)
