"""The largest tree of plain splitting has room for each run of General Unicorn-SAT.

A level that has shortened its clause to B has searched just the part of the tree below ¬B.
"""

from hyperunit_proofs.language import (
    Clauses,
    Literals,
    before,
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
from hyperunit_proofs.lemmas.kusper.levels import resolvents_vanish
from hyperunit_proofs.lemmas.kusper.lucky import lucky_literals, lucky_resolvent
from hyperunit_proofs.lemmas.kusper.sub_models import a_member_is_implied, sub_model_of
from hyperunit_proofs.lemmas.models import implication
from hyperunit_proofs.lemmas.propagation import (
    LITERALWISE,
    PROPAGATE,
    fewer_variables,
    has_a_variable,
    negate_twice,
    propagate_keeps_formulas,
    propagate_nothing,
    propagate_twice,
    what_remains,
    where_it_came_from,
)
from hyperunit_reference.kusper.invariants import Level, Levels, expands, is_open
from hyperunit_reference.kusper.vocabulary import is_lucky_negation, is_minimal, lucky_negation
from hyperunit_reference.logic.clauses import (
    EMPTY,
    NO_CLAUSES,
    Assignment,
    Clause,
    Formula,
    Literal,
    atoms,
    is_assignment,
    is_clause,
    is_formula,
    literals,
    negate,
    propagate,
    resolvent,
    variables,
)
from hyperunit_reference.logic.semantics import implies, satisfiable
from hyperunit_reference.runtime.contracts import decreases, ensure
from hyperunit_reference.runtime.run import remembered


def sides(s: Formula) -> Literals:
    """Both literals of each variable of S."""
    return variables(s) | negate(variables(s))


@remembered
def largest_tree(s: Formula) -> int:
    """The most propagations that splitting makes on S. It tries l, and ¬l if l fails."""
    if s == NO_CLAUSES or EMPTY in s:
        return 0
    return max(
        1
        + largest_tree(propagate(s, frozenset({l})))
        + (
            0
            if satisfiable(propagate(s, frozenset({l})))
            else 1 + largest_tree(propagate(s, frozenset({-l})))
        )
        for l in sides(s)
    )


def has_room_for(s: Formula, propagations: int) -> bool:
    """Some choices make splitting on S take at least so many propagations."""
    return propagations <= largest_tree(s)


@lemma
def each_side(s: Clauses, l: Literal) -> bool:
    """A side is a literal of a variable, and setting it either way leaves fewer variables."""
    whenever(lambda: l in sides(s))
    one, other = propagate(s, frozenset({l})), propagate(s, frozenset({-l}))
    is_smaller = len(variables(one)) < len(variables(s)) > len(variables(other))
    return (l in sides(s)) == (abs(l) in variables(s)) and (is_smaller or l not in sides(s))


@proof(each_side)
def _each_side(s: Clauses, l: Literal) -> None:
    have(all(v > 0 for v in variables(s)), variables, atoms)
    have((l in sides(s)) == (abs(l) in variables(s)), sides, negate)
    if l in sides(s):
        have(abs(l) in atoms(frozenset({l})) and abs(l) in atoms(frozenset({-l})), atoms)
        fewer_variables(s, frozenset({l}))
        fewer_variables(s, frozenset({-l}))


@proof(largest_tree)
def _largest_tree(s: Formula) -> None:
    ensure("it is a count", lambda nodes: nodes >= 0)
    decreases("|V{S}|", lambda: len(variables(s)))
    use(each_side)
    if s != NO_CLAUSES and EMPTY not in s:
        has_a_variable(s)
        v = some(variables(s))
        have(v in sides(s), sides)


@lemma
def one_split(s: Clauses, l: Literal) -> bool:
    """The largest tree is no smaller than any that starts with l."""
    premise(EMPTY not in s and abs(l) in variables(s))
    one, other = propagate(s, frozenset({l})), propagate(s, frozenset({-l}))
    return largest_tree(s) >= 1 + largest_tree(one) + (
        0 if satisfiable(one) else 1 + largest_tree(other)
    )


@proof(one_split)
def _one_split(s: Clauses, l: Literal) -> None:
    each_side(s, l)
    have(s != NO_CLAUSES, variables, literals, atoms)
    reveal(largest_tree)


@lemma
def set_last(s: Clauses, i: Assignment, l: Literal) -> bool:
    """Any literal of an assignment may be set last."""
    premise(l in i)
    return is_assignment(i - {l}) and propagate(propagate(s, i - {l}), frozenset({l})) == propagate(
        s, i
    )


@proof(set_last)
def _set_last(s: Clauses, i: Assignment, l: Literal) -> None:
    have(is_assignment(i - {l}), LITERALWISE)
    have((i - {l}) | {l} == i)
    propagate_twice(s, i - {l}, frozenset({l}))


@lemma
def never_larger(s: Clauses, i: Assignment) -> bool:
    """An assignment makes the largest tree no larger."""
    return largest_tree(propagate(s, i)) <= largest_tree(s)


@proof(never_larger)
def _never_larger(s: Clauses, i: Assignment) -> None:
    induction(len(i))
    if i == EMPTY:
        propagate_nothing(s)
    else:
        l = some(i)
        step, rest = frozenset({l}), propagate(s, i - {l})
        set_last(s, i, l)
        never_larger(s, i - {l})
        if EMPTY in rest:
            have(EMPTY - negate(step) == EMPTY)
            what_remains(rest, step, EMPTY)
            have(largest_tree(propagate(rest, step)) == 0, largest_tree)
        elif abs(l) in variables(rest):
            one_split(rest, l)
        else:
            have(all(l not in c and -l not in c for c in rest), variables, literals, atoms)
            have(all(c - negate(step) == c and c.isdisjoint(step) for c in rest), negate)
            have(propagate(rest, step) == rest, PROPAGATE)


def outside(s: Formula, b: Clause) -> int:
    """What is left of the largest tree of S without that of S[¬B]."""
    return largest_tree(s) - largest_tree(propagate(s, negate(b)))


@lemma
def outside_in_bounds(s: Clauses, b: Clause) -> bool:
    """It is a part of the tree, and nothing once B is empty."""
    return 0 <= outside(s, b) <= largest_tree(s) and (b != EMPTY or outside(s, b) == 0)


@proof(outside_in_bounds)
def _outside_in_bounds(s: Clauses, b: Clause) -> None:
    use(outside, is_assignment, negate_twice)
    never_larger(s, negate(b))
    have(negate(EMPTY) == EMPTY, negate)
    propagate_nothing(s)


@lemma
def room_for_an_attempt(s: Formula, b: Clause, c: Literals, l: Literal) -> bool:
    """Below ¬(B − l), splitting on l refutes ¬B and then searches below L(B)."""
    premise(l in b and b <= c and c in s and implies(s, b) and all(len(b) <= len(d) for d in s))
    below = largest_tree(propagate(s, lucky_negation(b, l)))
    return 1 + below + outside(s, b - {l}) <= outside(s, b)


@proof(room_for_an_attempt)
def _room_for_an_attempt(s: Formula, b: Clause, c: Literals, l: Literal) -> None:
    reveal(outside)
    i, a = negate(b - {l}), lucky_negation(b, l)
    rest = propagate(s, i)
    negate_twice(b - {l})
    have(is_clause(c), is_formula)
    have(c.isdisjoint(i) and l not in i, LITERALWISE)
    what_remains(s, i, c)
    have(l in c - negate(i))
    have(abs(-l) in variables(rest), variables, literals, atoms)
    if EMPTY in rest:
        where_it_came_from(s, i, EMPTY)
        d = some(d for d in s if d - negate(i) == EMPTY)
        have(all(k in negate(i) for k in d))
        have(d <= b - {l})
        have(len(d) <= len(b - {l}))
    lucky_literals(b, l)
    have(is_assignment(a) and is_assignment(negate(b)), LITERALWISE)
    have(a - {l} == i and -l in negate(b) and negate(b) - {-l} == i, negate)
    set_last(s, a, l)
    set_last(s, negate(b), -l)
    implication(s, b)
    one_split(rest, -l)


def is_cut_from(x: Formula, m: Assignment, b: Clause) -> bool:
    """B is part of a clause of X[M]."""
    return any(b <= c for c in propagate(x, m))


def reserve(x: Formula, level: Level) -> int:
    """The part of a level's tree that is left once its present sub-model has failed."""
    return outside(propagate(x, level.m), level.b - level.sub_model)


def reserved(x: Formula, levels: Levels) -> int:
    """Those parts, of all open levels."""
    return sum(reserve(x, level) for level in levels)


@lemma
def last_reserve(x: Clauses, levels: Levels) -> bool:
    """The last level adds its part."""
    premise(len(levels) > 0)
    return reserved(x, levels) == reserved(x, levels[:-1]) + reserve(x, levels[-1])


@proof(last_reserve)
def _last_reserve() -> None:
    reveal(reserved)


@lemma
def a_level_fits(x: Formula, level: Level) -> bool:
    """The tree has room for a level's propagation, for the search below it and for its reserve."""
    m, _, b, a = level
    premise(is_open(x, level) and is_cut_from(x, m, b))
    rest, shorter = propagate(x, m), resolvent(b, negate(a))
    return (
        1 + largest_tree(propagate(x, m | a)) + reserve(x, level) <= outside(rest, b)
        and 0 <= reserve(x, level) == outside(rest, shorter)
        and is_cut_from(x, m, shorter)
    )


@proof(a_level_fits)
def _a_level_fits(
    x: Formula, level: Level, m: Literals, b: Literals, a: Literals, rest: Clauses
) -> None:
    reveal(is_open, expands, is_lucky_negation, is_cut_from, is_minimal, reserve)
    with before("rest, shorter ="):
        sub_model_of(b, a)
    l = some(l for l in b if a == lucky_negation(b, l))
    c = some(c for c in rest if b <= c)
    lucky_resolvent(b, l)
    lucky_literals(b, l)
    have(b - a == b - {l} and is_clause(b - {l}) and b - {l} <= c, LITERALWISE)
    propagate_keeps_formulas(x, m)
    if b in rest:
        a_member_is_implied(rest, b)
    room_for_an_attempt(rest, b, c, l)
    resolvents_vanish(x, level)
    outside_in_bounds(rest, b - {l})
