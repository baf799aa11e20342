"""Horton-Strahler numbers and nested input resolution (Definitions 51 and 52)."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from heapq import heappop, heappush
from itertools import count

from hyperunit_reference.logic.clauses import Clause, Formula, literals, negate, resolvent, subsumed
from hyperunit_reference.logic.subsets import subsets
from hyperunit_reference.notation import ordered
from hyperunit_reference.runtime.contracts import contracted, decreases, recursion
from hyperunit_reference.runtime.limits import checkpoint, paced
from hyperunit_reference.runtime.run import remembered
from hyperunit_reference.vlcek.depth import resolvents


@dataclass(frozen=True, slots=True, eq=False)
class Tree:
    """A resolution tree (Definition 10), made by `leaf` and `resolve`."""

    clause: Clause
    horton_strahler: int
    premises: tuple["Tree", ...] = field(repr=False)


def leaf(c: Clause) -> Tree:
    """The tree of one node, whose number is 0."""
    return Tree(c, 0, ())


def resolve(left: Tree, right: Tree) -> Tree:
    """The tree that resolves two roots."""
    return Tree(resolvent(left.clause, right.clause), _number_above(left, right), (left, right))


def _number_above(left: Tree, right: Tree) -> int:
    m, n = left.horton_strahler, right.horton_strahler
    return m + 1 if m == n else max(m, n)


@remembered
@contracted("Vlček, Definitions 51 and 52")
def nested_clauses(f: Formula, k: int) -> Formula:
    """The roots of the resolution trees from F whose number is at most k.

    Such a tree is a leaf, or has one subtree of number at most k and one of number below k.
    """
    recursion(decreases("k", lambda: k if k > 0 else 0))
    if k <= 0:
        return f
    lower = nested_clauses(f, k - 1)
    return input_closure(lower, lower)


@contracted("Vlček, Definition 52")
def input_closure(known: Formula, side: Formula) -> Formula:
    """The known clauses, and all that follows by resolving them with side clauses, repeatedly."""
    recursion(decreases("the unknown", lambda: len(subsets(literals(known | side)) - known)))
    more = known | resolvents(known, side)
    return known if more == known else input_closure(more, side)


def derives(f: Formula, c: Clause, k: int) -> bool:
    """F ⊢_k C."""
    return subsumed(c, nested_clauses(f, k))


def nested_derivation(f: Formula, c: Clause, k: int) -> Tree | None:
    """The evidence for F ⊢_k C: a tree of the least number that derives a subset of C."""
    return next((tree for tree in _derivations(f, k) if tree.clause <= c), None)


def _derivations(f: Formula, k: int) -> Iterator[Tree]:
    """The trees of number at most k, lowest first, but for those that an earlier one subsumes.

    A subsumed tree is never needed: the earlier one can stand in for it and raises no number.
    """
    waiting: list[tuple[int, int, int, Tree]] = []
    kept: list[Tree] = []
    lowest: dict[Clause, int] = {}
    arrival = count()

    def offer(tree: Tree) -> None:
        lowest[tree.clause] = tree.horton_strahler
        heappush(waiting, (tree.horton_strahler, len(tree.clause), next(arrival), tree))

    for c in paced(ordered(f)):
        offer(leaf(c))
    while waiting:
        tree = heappop(waiting)[-1]
        checkpoint()
        if any(earlier.clause <= tree.clause for earlier in kept):
            continue
        yield tree
        opposite = negate(tree.clause)
        for earlier in kept:
            if len(clash := earlier.clause & opposite) == 1:
                c = (earlier.clause - clash) | (tree.clause - negate(clash))
                if _number_above(earlier, tree) < lowest.get(c, k + 1):
                    offer(resolve(earlier, tree))
        kept.append(tree)
