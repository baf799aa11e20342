"""How many literals General Unicorn-SAT has yet to propagate, at most."""

from hyperunit_proofs.language import (
    Clauses,
    Literals,
    have,
    induction,
    lemma,
    premise,
    proof,
    reveal,
)
from hyperunit_proofs.lemmas.kusper.costs.propagations import (
    left,
    products_grow,
    what_a_level_leaves,
)
from hyperunit_proofs.lemmas.kusper.sub_models import sub_model_of
from hyperunit_proofs.lemmas.lengths import one_literal_a_variable
from hyperunit_reference.kusper.invariants import Level, Levels, expands, is_open
from hyperunit_reference.logic.clauses import Formula, is_assignment


def most_literals(n: int) -> int:
    """2ⁿ⁺¹ − n − 2: the most for a formula with n variables."""
    most: int = 2 ** max(n + 1, 0) - n - 2
    return most


def literals_for(n: int, j: int) -> int:
    """The most for a clause of j literals: the sum of i + most_literals(n − i), for i = 1…j."""
    most: int = 2 ** max(n + 1, 0) - 2 ** max(n + 1 - j, 0) - j * (n + 1 - j)
    return most


def literals_owed(x: Formula, levels: Levels) -> int:
    """The most for the open levels, once their present sub-models have failed."""
    return sum(literals_for(left(x, level.m), len(level.b) - 1) for level in levels)


@lemma
def grows(k: int, n: int) -> bool:
    """More variables allow more literals."""
    premise(0 <= k <= n)
    return 0 <= most_literals(k) <= most_literals(n)


@proof(grows)
def _grows(k: int, n: int) -> None:
    induction(n)
    reveal(most_literals)
    if k < n:
        grows(k, n - 1)


@lemma
def one_term(n: int, j: int) -> bool:
    """The closed form has the terms of that sum."""
    premise(1 <= j <= n)
    return literals_for(n, j) == literals_for(n, j - 1) + j + most_literals(n - j)


@proof(one_term)
def _one_term() -> None:
    reveal(literals_for, most_literals)


@lemma
def for_a_clause(n: int, j: int) -> bool:
    """An empty clause takes nothing, and no clause takes more than the whole formula may."""
    premise(0 <= j <= n)
    return literals_for(n, 0) == 0 <= literals_for(n, j) <= most_literals(n)


@proof(for_a_clause)
def _for_a_clause(n: int, j: int) -> None:
    induction(j)
    products_grow(j, 1, n + 1 - j)
    have(literals_for(n, 0) == 0, literals_for)
    have(literals_for(n, j) <= most_literals(n), literals_for, most_literals)
    if j > 0:
        for_a_clause(n, j - 1)
        one_term(n, j)
        grows(0, n - j)


@lemma
def pays_for_its_literals(x: Formula, level: Level) -> bool:
    """A clause's share covers its sub-model, the search below that, and its resolvent's share."""
    premise(is_open(x, level))
    m, _, b, a = level
    later = literals_for(left(x, m), len(b) - 1)
    spent = len(a) + most_literals(left(x, m | a))
    return later >= 0 and spent + later <= literals_for(left(x, m), len(b))


@proof(pays_for_its_literals)
def _pays_for_its_literals(x: Formula, level: Level, m: Literals, b: Literals, a: Literals) -> None:
    reveal(is_open, expands, is_assignment)
    sub_model_of(b, a)
    one_literal_a_variable(a)
    one_literal_a_variable(b)
    what_a_level_leaves(x, level)
    one_term(left(x, m), len(b))
    grows(left(x, m | a), left(x, m) - len(b))
    for_a_clause(left(x, m), len(b) - 1)


@lemma
def last_literals_owed(x: Clauses, levels: Levels) -> bool:
    """The last level adds its share."""
    premise(len(levels) > 0)
    share = literals_for(left(x, levels[-1].m), len(levels[-1].b) - 1)
    return literals_owed(x, levels) == literals_owed(x, levels[:-1]) + share


@proof(last_literals_owed)
def _last_literals_owed() -> None:
    reveal(literals_owed)
