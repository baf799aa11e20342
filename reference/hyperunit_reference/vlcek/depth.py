"""The depth of resolution (Definition 12).

No subsumed clause is omitted here: the definition asks for the clause itself. So an implicate
that is not prime may have no derivation, and then it has no depth.
"""

from collections.abc import Iterator, Mapping

from hyperunit_reference.logic.clauses import Clause, Formula, resolvable, resolvent
from hyperunit_reference.runtime.contracts import contracted, decreases, recursion
from hyperunit_reference.runtime.limits import paced
from hyperunit_reference.vlcek.implicates import prime_implicates


def layers(f: Formula) -> Iterator[Formula]:
    """The clauses of depth exactly 0, 1, 2 and so on, as long as there are any."""
    known = last = f
    while last:
        yield last
        last = resolvents(last, known) - known
        known |= last


def depths(f: Formula) -> Mapping[Clause, int]:
    """Every clause that resolution derives from F, with its depth."""
    return {c: depth for depth, layer in enumerate(layers(f)) for c in layer}


def resolution_depth(f: Formula, c: Clause) -> int | None:
    """The least depth of a derivation of C from F, or None if there is none."""
    return next((depth for depth, layer in enumerate(layers(f)) if c in layer), None)


def resolvents(s: Formula, t: Formula) -> Formula:
    """The resolvents of a clause of S with a clause of T."""
    return frozenset(resolvent(a, b) for a in paced(s) for b in t if resolvable(a, b))


@contracted("Vlček, Definition 12")
def within_depth(f: Formula, k: int) -> Formula:
    """The clauses that have a derivation from F of depth at most k."""
    recursion(decreases("k", lambda: k if k > 0 else 0))
    if k <= 0:
        return f
    more = f | resolvents(f, f)
    return f if more == f else within_depth(more, k - 1)


def in_canon(f: Formula, k: int) -> bool:
    """F ∈ CANON(k) (Definition 13)."""
    return prime_implicates(f) <= within_depth(f, k)
