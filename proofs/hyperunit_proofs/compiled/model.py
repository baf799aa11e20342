"""The contract of the model checker, and its proof."""

from typing import TYPE_CHECKING

from librt.vecs import vec
from mypy_extensions import i32, i64

from hyperunit_proofs.compiled.flat import (
    clause_at,
    clause_ends,
    clauses_of,
    ends_at,
    literals_between,
    literals_of,
    starts_a_clause,
)
from hyperunit_proofs.compiled.source import source_module
from hyperunit_proofs.language import (
    Clauses,
    Literals,
    after,
    before,
    ghost,
    have,
    in_loop,
    lemma,
    premise,
    proof,
    reveal,
    use,
)
from hyperunit_proofs.lemmas.models import meets_each_clause
from hyperunit_reference.logic.clauses import Assignment, is_assignment, is_clause, is_model
from hyperunit_reference.logic.semantics import satisfiable
from hyperunit_reference.runtime.contracts import decreases, ensure, invariant, old, require

if TYPE_CHECKING:
    from hyperunit_verified import model as model
else:
    model = source_module("model")


def is_consistent(literals: vec[i32]) -> bool:
    """There is no 0, and no literal with its negation."""
    return all(one != -other for one in literals for other in literals)


def is_settled(clause: Literals, true: Literals) -> bool:
    """The clause has a true literal, or is a tautology."""
    return not clause.isdisjoint(true) or not is_clause(clause)


def is_settled_before(flat: vec[i32], true: Literals, stop: int) -> bool:
    """So is each clause that starts before this position."""
    return all(
        is_settled(clause_at(flat, start), true)
        for start in range(stop)
        if starts_a_clause(flat, start)
    )


@lemma
def settled_clauses(flat: vec[i32], true: Literals) -> bool:
    """To go through the starts is to go through the formula."""
    return is_settled_before(flat, true, len(flat)) == all(
        is_settled(clause, true) for clause in clauses_of(flat)
    )


@proof(settled_clauses)
def _settled_clauses() -> None:
    reveal(is_settled_before, clauses_of, starts_a_clause)


@lemma
def tautologies_are_met(true: Assignment, formula: Clauses) -> bool:
    """An assignment that settles each clause grows into a model."""
    premise(all(is_settled(clause, true) for clause in formula))
    return satisfiable(formula)


@proof(tautologies_are_met)
def _tautologies_are_met(true: Assignment, formula: Clauses) -> None:
    use(meets_each_clause)
    reveal(is_settled, is_assignment, is_clause)
    rest = frozenset(l for clause in formula for l in clause if l > 0 and -l not in true)
    have(is_model(true | rest, formula))


@ghost
class LiteralSet(model.LiteralSet):  # type: ignore[misc]
    """`members` is the set that the table and the others stand for."""

    members: frozenset[int]

    def __invariant__(self) -> bool:
        reach = self.reach
        return (
            0 <= reach <= 1 << 30
            and len(self.table) == 2 * reach + 1
            and all(
                cell == (index - reach in self.members) for index, cell in enumerate(self.table)
            )
            and all(other in self.members for other in self.others)
            and all(-reach <= each <= reach or each in self.others for each in self.members)
        )


@proof(model.LiteralSet.__init__)
def _init(self: LiteralSet, reach: i64) -> None:
    require("the table is of a size that fits", lambda: 0 <= reach <= 1 << 30)
    ensure("it is empty", lambda result: self.members == frozenset())
    reveal(...)
    with after("self.others"):
        self.members = frozenset()


@proof(model.LiteralSet.add)
def _add(self: LiteralSet, literal: i64) -> None:
    ensure("it gains the literal", lambda result: self.members == old(self.members) | {literal})
    reveal(...)
    with after("if -self.reach"):
        self.members = self.members | {literal}


@proof(model.LiteralSet.has)
def _has(self: LiteralSet, literal: i64) -> None:
    ensure("it tells the members", lambda result: result == (literal in self.members))
    reveal(...)


@proof(model._is_tautology)
def _is_tautology(flat: vec[i32], start: i64, end: i64, seen: set[int], position: i64) -> None:
    require("it is given one clause", lambda: ends_at(flat, start, end))
    ensure(
        "it tells tautologies",
        lambda result: result != is_clause(literals_between(flat, start, end)),
    )
    reveal(...)
    with in_loop("for position in"):
        invariant("seen", lambda: all(flat[k] in seen for k in range(start, position)))
        invariant(
            "only those",
            lambda: all(any(flat[k] == each for k in range(start, position)) for each in seen),
        )
        invariant(
            "no two are opposite",
            lambda: all(one != -other for one in seen for other in seen),
        )


@proof(model.check_model)
def _check_model(
    flat: vec[i32],
    literals: vec[i32],
    true: LiteralSet,
    index: i64,
    start: i64,
    end: i64,
    satisfied: bool,
) -> None:
    ensure(
        "it accepts exactly the models",
        lambda result: (
            (result == model.ACCEPTED)
            == (
                is_consistent(literals)
                and is_settled_before(flat, literals_of(literals), len(flat))
            )
        ),
    )
    reveal(is_consistent, is_settled_before, starts_a_clause, ends_at, is_settled)
    with in_loop("for index in"):
        invariant("taken", lambda: all(literals[k] in true.members for k in range(index)))
        invariant(
            "only those",
            lambda: all(any(literals[k] == each for k in range(index)) for each in true.members),
        )
        invariant(
            "no two are opposite",
            lambda: all(one != -other for one in true.members for other in true.members),
        )
    with in_loop("while start <"):
        invariant("a start", lambda: start == len(flat) or starts_a_clause(flat, start))
        invariant("settled so far", lambda: is_settled_before(flat, literals_of(literals), start))
        decreases(lambda: len(flat) - start)
    with in_loop("while end <"):
        invariant(
            "within the clause",
            lambda: start <= end <= len(flat) and all(flat[k] != 0 for k in range(start, end)),
        )
        invariant(
            "satisfied",
            lambda: satisfied == any(flat[k] in true.members for k in range(start, end)),
        )
        decreases(lambda: len(flat) - end)
    with before("if not satisfied"):
        clause_ends(flat, start, end)
        have(
            satisfied != literals_between(flat, start, end).isdisjoint(literals_of(literals)),
            literals_between,
            literals_of,
        )
