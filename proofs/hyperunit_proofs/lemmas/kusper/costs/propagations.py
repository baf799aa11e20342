"""How many propagations General Unicorn-SAT has yet to make, at most and on CC."""

from hyperunit_proofs.language import (
    Clauses,
    Literals,
    have,
    induction,
    lemma,
    premise,
    proof,
    reveal,
    some,
)
from hyperunit_proofs.lemmas.kusper.all_n_clauses import cc_stays_cc, shape_of_cc
from hyperunit_proofs.lemmas.kusper.levels import close_level, resolvents_vanish
from hyperunit_proofs.lemmas.kusper.lucky import lucky_resolvent, one_clause_apart
from hyperunit_proofs.lemmas.kusper.sub_models import sub_model_of
from hyperunit_proofs.lemmas.lengths import one_literal_a_variable
from hyperunit_proofs.lemmas.propagation import (
    LITERALWISE,
    PROPAGATE,
    variables_left,
    variables_of_a_clause,
)
from hyperunit_proofs.lemmas.sizes import literals_split
from hyperunit_reference.kusper.invariants import Level, Levels, expands, is_open, leads_to
from hyperunit_reference.kusper.n_clauses import n_clauses
from hyperunit_reference.kusper.vocabulary import is_lucky_negation, lucky_negation
from hyperunit_reference.logic.clauses import (
    NO_CLAUSES,
    Assignment,
    Formula,
    atoms,
    is_assignment,
    is_clause,
    is_variables,
    negate,
    propagate,
    resolvable,
    resolvent,
    variables,
)


def is_cc(s: Formula) -> bool:
    """S is the CC of its variables."""
    return s == n_clauses(variables(s))


def left(x: Formula, m: Assignment) -> int:
    """The number of variables of X[M]."""
    return len(variables(propagate(x, m)))


def attempts(n: int, j: int) -> int:
    """2ⁿ⁻ʲ + … + 2ⁿ⁻¹: the most that it takes to use up j literals of B, with n variables."""
    deleted: int = 2 ** max(n, 0) - 2 ** max(n - j, 0)
    return deleted


def owed(x: Formula, levels: Levels) -> int:
    """The most that the open levels take once their present sub-models have failed."""
    return sum(attempts(left(x, level.m), len(level.b) - 1) for level in levels)


def fits(x: Formula, total: int) -> bool:
    """The total is at most 2ⁿ − 1, and on CC it is just that."""
    most: int = 2 ** len(variables(x)) - 1
    return total == most if is_cc(x) else total <= most


@lemma
def uses_up(s: Clauses, a: Assignment) -> bool:
    """An assignment to variables of S takes that many variables away, or more."""
    premise(atoms(a) <= variables(s))
    rest = variables(s) - atoms(a)
    return len(variables(propagate(s, a))) <= len(rest) == len(variables(s)) - len(a)


@proof(uses_up)
def _uses_up(s: Clauses, a: Assignment) -> None:
    variables_left(s, a)
    literals_split(variables(s), atoms(a))
    have(is_clause(a), is_assignment)
    one_literal_a_variable(a)


@lemma
def always_cc(x: Clauses, m: Assignment) -> bool:
    """Any assignment leaves of CC the CC of the other variables."""
    premise(is_cc(x))
    rest, v = propagate(x, m), variables(x) - atoms(m)
    return (
        is_cc(rest)
        and variables(rest) == v
        and rest != NO_CLAUSES
        and all(len(c) == len(v) for c in rest)
    )


@proof(always_cc)
def _always_cc(x: Clauses, m: Assignment, rest: Clauses, v: Literals) -> None:
    reveal(is_cc)
    a = frozenset(l for l in m if abs(l) in variables(x))
    have(is_assignment(a) and atoms(a) <= variables(x), LITERALWISE)
    have(variables(x) - atoms(a) == v, atoms)
    for c in x:
        variables_of_a_clause(x, c)
        have(all(abs(l) in variables(x) and abs(-l) == abs(l) for l in c), atoms)
        have(c.isdisjoint(a) == c.isdisjoint(m) and c - negate(a) == c - negate(m), negate)
    have(propagate(x, a) == rest, PROPAGATE)
    have(is_variables(variables(x)) and is_variables(v), is_variables, variables, atoms)
    cc_stays_cc(variables(x), a)
    shape_of_cc(v)


@lemma
def one_level_more(x: Clauses, levels: Levels) -> bool:
    """The last level adds its share."""
    premise(len(levels) > 0)
    last = levels[-1]
    return owed(x, levels) == owed(x, levels[:-1]) + attempts(left(x, last.m), len(last.b) - 1)


@proof(one_level_more)
def _one_level_more() -> None:
    reveal(owed)


@lemma
def nothing_negative(x: Clauses, levels: Levels, m: Literals) -> bool:
    """What is owed is never less than nothing."""
    premise(leads_to(x, levels, m))
    return owed(x, levels) >= 0 and (len(levels) > 0 or owed(x, levels) == 0)


@proof(nothing_negative)
def _nothing_negative(x: Clauses, levels: Levels, m: Literals) -> None:
    induction(len(levels))
    if len(levels) == 0:
        reveal(owed)
        have(owed(x, levels) == 0)
    else:
        close_level(x, levels, m)
        nothing_negative(x, levels[:-1], levels[-1].m)
        one_level_more(x, levels)
        have(len(levels[-1].b) > 0, is_open)
        have(attempts(left(x, levels[-1].m), len(levels[-1].b) - 1) >= 0, attempts)


@lemma
def a_fresh_clause(x: Clauses, m: Assignment, b: Literals) -> bool:
    """A level takes at most 2ⁿ − 1 propagations, and on CC just so many."""
    premise(b in propagate(x, m))
    n = left(x, m)
    most: int = 2 ** max(n, 0) - 1
    return attempts(n, len(b)) <= most and (attempts(n, len(b)) == most or not is_cc(x))


@proof(a_fresh_clause)
def _a_fresh_clause(x: Clauses, m: Assignment) -> None:
    reveal(attempts, left)
    if is_cc(x):
        always_cc(x, m)


@lemma
def what_a_level_leaves(x: Formula, level: Level) -> bool:
    """L(B) takes |B| variables away, or more, and on CC no more. A backtrack takes one literal."""
    premise(is_open(x, level))
    m, b, a = level.m, level.b, level.sub_model
    most = left(x, m) - len(b)
    return (
        0 <= left(x, m | a) <= most
        and (left(x, m | a) == most or not is_cc(x))
        and resolvable(b, negate(a))
        and len(resolvent(b, negate(a))) == len(b) - 1
    )


@proof(what_a_level_leaves)
def _what_a_level_leaves(x: Formula, level: Level, m: Literals, b: Literals, a: Literals) -> None:
    reveal(is_open, expands, left, is_lucky_negation)
    rest = propagate(x, m)
    sub_model_of(b, a)
    resolvents_vanish(x, level)
    l = some(l for l in b if a == lucky_negation(b, l))
    lucky_resolvent(b, l)
    have(is_clause(a), is_assignment)
    one_literal_a_variable(a)
    one_literal_a_variable(b)
    uses_up(rest, a)
    if is_cc(x):
        always_cc(x, m)
        always_cc(rest, a)


@lemma
def one_attempt(n: int, j: int, rest: int) -> bool:
    """The first attempt pays for itself and for the search below it."""
    premise(j >= 1 and 0 <= rest <= n - j)
    spare: int = attempts(n, j) - attempts(n, j - 1) - 2**rest
    return spare >= 0 and (spare == 0 or rest < n - j)


@proof(one_attempt)
def _one_attempt() -> None:
    reveal(attempts)


@lemma
def fewer_clauses_left(s: Clauses, i: Literals) -> bool:
    """S[I] has no more clauses than S."""
    return len(propagate(s, i)) <= len(s)


@proof(fewer_clauses_left)
def _fewer_clauses_left(s: Clauses, i: Literals) -> None:
    induction(len(s))
    if s == NO_CLAUSES:
        have(propagate(s, i) == NO_CLAUSES, PROPAGATE)
    else:
        c = some(s)
        fewer_clauses_left(s - {c}, i)
        one_clause_apart(s, i, c)
        if c.isdisjoint(i):
            have(propagate(s, i) - {c - negate(i)} <= propagate(s - {c}, i))
            have(len(propagate(s, i) - {c - negate(i)}) <= len(propagate(s - {c}, i)))


@lemma
def products_grow(a: int, b: int, c: int) -> bool:
    """A larger factor gives a larger product."""
    premise(a >= 0 and b <= c)
    return a * b <= a * c
