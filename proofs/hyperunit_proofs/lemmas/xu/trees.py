"""The parts that splits give are the leaves of a tree."""

from hyperunit_proofs.language import Clauses, have, lemma, premise, proof, reveal, showing, some
from hyperunit_proofs.lemmas.kusper.n_clauses import n_clause_shape
from hyperunit_reference.kusper.n_clauses import n_clauses
from hyperunit_reference.logic.clauses import EMPTY, Literal, Variables, atoms, negate, variables
from hyperunit_reference.xu.rules import Part


def are_apart(q: tuple[Part, ...]) -> bool:
    """Any two parts give some variable opposite values."""
    return all(
        not q[j].i.isdisjoint(negate(q[k].i))
        for j in range(len(q))
        for k in range(len(q))
        if j != k
    )


def leave_no_gap(q: tuple[Part, ...], v: Variables) -> bool:
    """Each assignment to all of V extends the I of some part."""
    return all(any(p.i <= m for p in q) for m in n_clauses(v))


@lemma
def whole_is_a_tree(x: Clauses, q: tuple[Part, ...]) -> bool:
    """The root alone."""
    premise(len(q) == 1 and q[0].i == EMPTY)
    return are_apart(q) and leave_no_gap(q, variables(x))


@lemma
def turned_tree(q: tuple[Part, ...], v: Variables) -> bool:
    """The order of the leaves does not matter."""
    premise(len(q) > 0 and are_apart(q) and leave_no_gap(q, v))
    r = (*q[1:], q[0])
    return are_apart(r) and leave_no_gap(r, v)


@proof(turned_tree)
def _turned_tree(q: tuple[Part, ...], r: tuple[Part, ...]) -> None:
    reveal(are_apart, leave_no_gap)
    for j in range(len(q)):
        have(q[j] == r[len(q) - 1 if j == 0 else j - 1])


@lemma
def grown_tree(q: tuple[Part, ...], v: Variables, l: Literal, one: Part, other: Part) -> bool:
    """The first leaf may give way to its two children."""
    premise(len(q) > 0 and are_apart(q) and leave_no_gap(q, v) and abs(l) in v)
    premise(one.i == q[0].i | {l} and other.i == q[0].i | {-l})
    r = (*q[1:], one, other)
    return are_apart(r) and leave_no_gap(r, v)


@proof(grown_tree)
def _grown_tree(
    q: tuple[Part, ...], v: Variables, l: Literal, one: Part, other: Part, r: tuple[Part, ...]
) -> None:
    have(len(r) == len(q) + 1 and r[len(q) - 1] == one and r[len(q)] == other)
    for j in range(len(r)):
        for k in range(len(r)):
            with showing(j == k or not r[j].i.isdisjoint(negate(r[k].i))):
                a, b = (j + 1 if j < len(q) - 1 else 0), (k + 1 if k < len(q) - 1 else 0)
                have(q[a].i <= r[j].i and q[b].i <= r[k].i)
                have(a == b or not q[a].i.isdisjoint(negate(q[b].i)), are_apart)
                reveal(negate)
    have(are_apart(r), are_apart)
    for m in n_clauses(v):
        with showing(any(p.i <= m for p in r)):
            have(any(p.i <= m for p in q), leave_no_gap)
            j = some(j for j in range(len(q)) if q[j].i <= m)
            have(l in m or -l in m, n_clause_shape(m, v), atoms)
            have((one.i <= m or other.i <= m) if j == 0 else r[j - 1] == q[j])
    reveal(leave_no_gap)
