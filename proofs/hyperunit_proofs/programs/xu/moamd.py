"""Xu's MOAMD meets its contract."""

from hyperunit_proofs.language import (
    Clauses,
    Literals,
    after,
    at,
    have,
    lemma,
    premise,
    proof,
    reveal,
)
from hyperunit_proofs.lemmas.sizes import one_more
from hyperunit_reference.logic.clauses import EMPTY, Formula, Literal, atoms, variables
from hyperunit_reference.xu.moamd import (
    frequency,
    is_ranked,
    moamd,
    most_frequent,
    occurrences,
    queued_atoms,
)


@lemma
def one_more_atom(ql: tuple[Literal, ...], l: Literal) -> bool:
    """Queueing a literal adds its atom to Mq."""
    return queued_atoms((*ql, l)) == queued_atoms(ql) | {abs(l)}


@lemma
def some_atom_leads(s: Clauses, m: Literals) -> bool:
    """Among any atoms, one is the most frequent."""
    premise(m != EMPTY)
    return most_frequent(s, m) != EMPTY


@proof(some_atom_leads)
def _some_atom_leads() -> None:
    reveal(most_frequent)


@lemma
def stays_ranked(s: Clauses, ql: tuple[Literal, ...], l: Literal) -> bool:
    """The most frequent atom that is left may come next."""
    rest = variables(s) - queued_atoms(ql)
    premise(is_ranked(s, ql) and abs(l) in rest)
    premise(all(frequency(s, abs(l)) >= frequency(s, a) for a in rest))
    return is_ranked(s, (*ql, l))


@proof(stays_ranked)
def _stays_ranked(s: Clauses, ql: tuple[Literal, ...], l: Literal) -> None:
    reveal(is_ranked)
    one_more_atom(ql, l)
    one_more(queued_atoms(ql), abs(l))
    have(frequency(s, l) == frequency(s, abs(l)), frequency)


@proof(moamd)
def _moamd(s: Formula, ql: tuple[Literal, ...], rounds_ql: tuple[Literal, ...], a: Literal) -> None:
    with after("ql: "):
        have(queued_atoms(ql) == EMPTY, queued_atoms)
        have(is_ranked(s, ql), is_ranked)
    with at("there is a choice"):
        some_atom_leads(s, variables(s) - queued_atoms(ql))
    with after("a = choose("):
        rest = variables(s) - queued_atoms(ql)
        have(a in rest and all(frequency(s, a) >= frequency(s, b) for b in rest), most_frequent)
        have(a > 0, variables, atoms)
    with after("ql = (*ql"):
        l = a if occurrences(s, a) > occurrences(s, -a) else -a
        have(abs(l) == a)
        one_more_atom(rounds_ql, l)
        stays_ranked(s, rounds_ql, l)
        have(variables(s) - queued_atoms(ql) == variables(s) - queued_atoms(rounds_ql) - {a})
