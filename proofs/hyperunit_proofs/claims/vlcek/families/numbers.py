"""Variables by their numbers, and the chains of implications between them."""

from typing import Final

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
    showing,
    use,
    whenever,
)
from hyperunit_proofs.lemmas.models import meets_each_clause
from hyperunit_proofs.lemmas.propagation import LITERALWISE
from hyperunit_reference.logic.clauses import EMPTY, Literal, is_assignment, is_model, is_variables
from hyperunit_reference.vlcek.families import first, link, links, variable


@lemma
def numbered(n: int) -> bool:
    """Variable n is the positive literal n."""
    whenever(lambda: variable(n))
    return variable(n) > 0 and (n < 1 or variable(n) == n)


@lemma
def each_first(n: int, l: Literal) -> bool:
    """The members of `first`."""
    whenever(lambda: l in first(n))
    return (l in first(n)) == (1 <= l <= n)


@proof(each_first)
def _each_first(l: Literal) -> None:
    use(first, numbered)
    consider(variable(l))


NUMBERS: Final = (numbered, each_first)
"""Together these turn facts about numbered variables into arithmetic."""


@lemma
def so_many(n: int) -> bool:
    """The variables 1 to n are n."""
    premise(n >= 0)
    return len(first(n)) == n and is_variables(first(n))


@proof(so_many)
def _so_many(n: int) -> None:
    induction(n)
    use(NUMBERS, is_variables)
    if n == 0:
        have(first(n) == EMPTY)
    else:
        so_many(n - 1)
        have(variable(n) in first(n) and first(n) - {variable(n)} == first(n - 1))


@lemma
def each_of_a_link(i: int, l: Literal) -> bool:
    """The two literals of a link."""
    whenever(lambda: l in link(i))
    return (l in link(i)) == (l == variable(i) or l == -variable(i + 1))


@lemma
def falsehood_spreads(m: Literals, n: int, i: int, j: int) -> bool:
    """If each false variable up to n makes the next one false, all later ones are."""
    premise(all(-k not in m or -variable(k + 1) in m for k in first(n)))
    premise(1 <= i <= j <= n + 1 and -variable(i) in m)
    return -variable(j) in m


@proof(falsehood_spreads)
def _falsehood_spreads(m: Literals, n: int, i: int, j: int) -> None:
    induction(j)
    use(NUMBERS)
    if i < j:
        falsehood_spreads(m, n, i, j - 1)
        have(variable(j - 1) in first(n))


@lemma
def along_the_links(m: Literals, s: Clauses, n: int) -> bool:
    """A model of the links that makes x_1 false makes x_n+1 false."""
    premise(n >= 0 and is_model(m, s) and links(n) <= s and -variable(1) in m)
    return -variable(n + 1) in m


@proof(along_the_links)
def _along_the_links(m: Literals, s: Clauses, n: int) -> None:
    use(NUMBERS)
    for k in first(n):
        with showing(-k not in m or -variable(k + 1) in m):
            have(link(k) in s, links)
            have(is_assignment(m) and not link(k).isdisjoint(m), meets_each_clause)
            use(each_of_a_link, LITERALWISE)
    falsehood_spreads(m, n, 1, n + 1)


@lemma
def a_link(n: int, i: int) -> bool:
    """The members of `links`."""
    premise(1 <= i <= n)
    return (
        link(i) in links(n)
        and variable(i) in link(i)
        and -variable(i + 1) in link(i)
        and variable(i) != -variable(i + 1)
    )


@proof(a_link)
def _a_link(n: int, i: int) -> None:
    k = variable(i)
    have(k in first(n) and k == i and k != -variable(i + 1), NUMBERS)
    have(link(k) in links(n), links)
    have(link(k) == link(i), link)
    reveal(link)
