"""The stack of General Unicorn-SAT: what opening and closing a level do to Inv1 and Inv2."""

from hyperunit_proofs.language import (
    Clauses,
    Literals,
    consider,
    have,
    induction,
    lemma,
    premise,
    proof,
    reveal,
)
from hyperunit_proofs.lemmas.kusper.sub_models import (
    failed_sub_model,
    part_of_a_clause,
    sub_model_of,
)
from hyperunit_proofs.lemmas.lengths import one_literal_a_variable
from hyperunit_proofs.lemmas.propagation import (
    PROPAGATE,
    continues,
    fewer_variables,
    propagate_keeps_formulas,
    propagate_nothing,
    variables_of_a_clause,
)
from hyperunit_reference.kusper.invariants import (
    Level,
    Levels,
    assigned,
    expands,
    is_open,
    leads_to,
)
from hyperunit_reference.kusper.vocabulary import (
    is_minimal,
)
from hyperunit_reference.logic.clauses import (
    EMPTY,
    Assignment,
    Formula,
    is_assignment,
    is_clause,
    is_formula,
    negate,
    propagate,
    resolvable,
    resolvent,
    variables,
)
from hyperunit_reference.logic.semantics import equivalent, satisfiable


@lemma
def fresh_level(x: Formula, m: Assignment, b: Literals) -> bool:
    """A minimal clause of X[M] starts a level."""
    premise(is_minimal(b, propagate(x, m)))
    return expands(x, m, propagate(x, m), b)


@proof(fresh_level)
def _fresh_level(x: Formula, m: Assignment, b: Literals) -> None:
    propagate_keeps_formulas(x, m)
    have(b in propagate(x, m) and is_clause(b), is_minimal, is_formula)
    variables_of_a_clause(propagate(x, m), b)
    reveal(expands)


@lemma
def resolvents_vanish(x: Formula, level: Level) -> bool:
    """L(B) satisfies the added resolvents, so S[L(B)] = X[M ∪ L(B)]. It has fewer variables."""
    premise(is_open(x, level))
    m, s, a = level.m, level.s, level.sub_model
    return (
        is_assignment(m | a)
        and propagate(s, a) == propagate(x, m | a) == propagate(propagate(x, m), a)
        and len(variables(propagate(s, a))) < len(variables(propagate(x, m)))
    )


@proof(resolvents_vanish)
def _resolvents_vanish(x: Formula, level: Level, m: Literals, s: Clauses, a: Literals) -> None:
    reveal(is_open, expands)
    rest = propagate(x, m)
    consider(s - rest)
    sub_model_of(level.b, a)
    continues(x, m, a)
    fewer_variables(rest, a)
    have(all(not c.isdisjoint(a) for c in s - rest))
    have(propagate(s, a) <= propagate(rest, a), PROPAGATE)
    have(propagate(rest, a) <= propagate(s, a), PROPAGATE)
    have(propagate(rest, a) == propagate(s, a))


@lemma
def backtrack(x: Formula, level: Level) -> bool:
    """If no model extends a level, its resolvent takes the place of B."""
    m, s, b, a = level
    premise(is_open(x, level) and not satisfiable(propagate(x, m | a)))
    return (
        resolvable(b, negate(a))
        and not satisfiable(propagate(s, a))
        and equivalent(s | {negate(a)}, s)
        and equivalent(s | {resolvent(b, negate(a))}, s)
        and len(resolvent(b, negate(a))) < len(b)
        and expands(x, m, s | {resolvent(b, negate(a))}, resolvent(b, negate(a)))
    )


@proof(backtrack)
def _backtrack(x: Formula, level: Level, m: Literals, s: Clauses, b: Literals, a: Literals) -> None:
    reveal(is_open, expands)
    shorter = resolvent(b, negate(a))
    consider(s - propagate(x, m))
    resolvents_vanish(x, level)
    sub_model_of(b, a)
    part_of_a_clause(shorter, b)
    propagate_keeps_formulas(x, m)
    have(is_formula(s) and b in s, is_formula, is_minimal)
    failed_sub_model(s, b, a)
    failed_sub_model(propagate(x, m), b, a)
    have(is_minimal(shorter, s | {shorter}), is_minimal)
    have(all(shorter <= c and is_clause(c) for c in (s | {shorter}) - propagate(x, m)))


@lemma
def close_level(x: Clauses, levels: Levels, m: Literals) -> bool:
    """The last level is open, ends at M, and starts where the others end."""
    premise(leads_to(x, levels, m) and len(levels) > 0)
    last = levels[-1]
    return is_open(x, last) and m == last.m | last.sub_model and leads_to(x, levels[:-1], last.m)


@proof(close_level)
def _close_level() -> None:
    reveal(leads_to, assigned)


@lemma
def open_level(x: Clauses, levels: Levels, level: Level) -> bool:
    """An open level may follow those that lead to its start."""
    premise(leads_to(x, levels, level.m) and is_open(x, level))
    return leads_to(x, (*levels, level), level.m | level.sub_model)


@proof(open_level)
def _open_level(levels: Levels, level: Level) -> None:
    for k in range(len(levels) + 1):
        have(assigned((*levels, level), k) == assigned(levels, k), assigned)
    have(assigned((*levels, level), len(levels) + 1) == level.m | level.sub_model, assigned)
    reveal(leads_to)


@lemma
def few_levels(x: Formula, levels: Levels, m: Literals) -> bool:
    """Each level has used up a variable."""
    premise(leads_to(x, levels, m))
    return len(levels) + len(variables(propagate(x, m))) <= len(variables(x))


@proof(few_levels)
def _few_levels(x: Formula, levels: Levels, m: Literals) -> None:
    induction(len(levels))
    if len(levels) == 0:
        have(m == EMPTY, leads_to, assigned)
        propagate_nothing(x)
    else:
        close_level(x, levels, m)
        few_levels(x, levels[:-1], levels[-1].m)
        resolvents_vanish(x, levels[-1])


@lemma
def room_for_a_level(x: Formula, levels: Levels, level: Level) -> bool:
    """A new level has a place in the measure, and its clause is shorter than the padding."""
    premise(leads_to(x, levels, level.m) and is_open(x, level))
    return len(levels) < len(variables(x)) and len(level.b) <= len(variables(x))


@proof(room_for_a_level)
def _room_for_a_level(x: Formula, levels: Levels, level: Level) -> None:
    few_levels(x, levels, level.m)
    resolvents_vanish(x, level)
    reveal(is_open, expands)
    one_literal_a_variable(level.b)
