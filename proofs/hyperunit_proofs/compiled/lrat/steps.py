"""The steps that add a clause, and the one that gives the verdict."""

from librt.vecs import vec
from mypy_extensions import i32, i64

from hyperunit_proofs.compiled.flat import (
    clause_at,
    clause_ends,
    ends_at,
    literals_between,
    literals_of,
    starts_a_clause,
)
from hyperunit_proofs.compiled.lrat.arena import all_meet, all_satisfy, is_body, meets
from hyperunit_proofs.compiled.lrat.invariant import Checker, is_intact, is_stamped, lrat, stand_for
from hyperunit_proofs.compiled.lrat.propagation import agree, are_raised, is_empty, is_ready
from hyperunit_proofs.compiled.lrat.storage import all_fit, has_true, is_written
from hyperunit_proofs.compiled.lrat.worlds import (
    Worlds,
    allows,
    is_true,
    models_are_worlds,
    worlds_of,
)
from hyperunit_proofs.compiled.numbering import fits
from hyperunit_proofs.language import after, before, have, in_loop, proof, reveal
from hyperunit_reference.logic.clauses import NO_CLAUSES, units
from hyperunit_reference.logic.semantics import satisfiable
from hyperunit_reference.runtime.contracts import decreases, ensure, invariant, old


@proof(lrat.Checker.__init__)
def _init(self: Checker) -> None:
    ensure("it has no clauses", lambda result: self.formula == NO_CLAUSES)
    reveal(...)
    with after("self.partner"):
        self.formula = NO_CLAUSES
        self.worlds = worlds_of(NO_CLAUSES)
        self.cases = self.worlds


@proof(lrat.Checker.add_clause)
def _add_clause(self: Checker, flat: vec[i32], start: i64, end: i64, clause: i64) -> None:
    ensure(
        "the formula gains the clause, unless it is refused",
        lambda result: (
            self.formula
            == (old(self.formula) | {clause_at(flat, start)} if result > 0 else old(self.formula))
        ),
    )
    ensure("it is a whole clause", lambda result: result <= 0 or starts_a_clause(flat, start))
    reveal(is_intact, is_written, is_body, stand_for, starts_a_clause)
    with in_loop("while end <"):
        invariant(
            "within the clause",
            lambda: start <= end <= len(flat) and all(flat[k] != 0 for k in range(start, end)),
        )
        decreases(lambda: len(flat) - end)
    with before("return self._admit"):
        have(ends_at(flat, start, end), ends_at)
        clause_ends(flat, start, end)
        fewer = worlds_of(self.formula | {clause_at(flat, start)})
        have(
            all(world in self.worlds and has_true(world, flat, start, end) for world in fewer),
            worlds_of,
            allows,
            literals_between,
            has_true,
            all_fit,
        )
        have(all_satisfy(fewer, self.numbering.variables, self.arena), all_satisfy)
        have(all_meet(fewer, self.numbering.variables, self.arena, clause), all_meet)
        self.formula = self.formula | {clause_at(flat, start)}
        self.worlds = fewer


def failing(checker: Checker, lemma: int) -> Worlds:
    """The worlds in which the last clause, which starts here, is false."""
    variables, arena = tuple(checker.numbering.variables), tuple(checker.arena)
    return frozenset(
        world
        for world in checker.worlds
        if not meets(world, variables, arena, lemma + 1, len(arena), 0)
    )


@proof(lrat.Checker.add_lemma)
def _add_lemma(self: Checker, literals: vec[i32], lemma: i64) -> None:
    ensure(
        "a lemma that is accepted is true in each world",
        lambda result: (
            result <= 0
            or (
                all_fit(literals, 0, len(literals))
                and all(has_true(world, literals, 0, len(literals)) for world in self.worlds)
            )
        ),
    )
    reveal(is_intact, is_written, is_body, is_ready, is_stamped, are_raised, is_empty, failing)
    with before("if not self._falsify"):
        self.cases = failing(self, lemma)
        have(all_satisfy(self.cases, self.numbering.variables, self.arena), all_satisfy)
        have(agree(self.cases, self.numbering.variables, self.marks, self.stamp), agree)
    with before("return self._admit"):
        have(all_meet(self.worlds, self.numbering.variables, self.arena, lemma), all_meet)


@proof(lrat.Checker.refutes)
def _refutes(
    self: Checker, assumptions: vec[i32], negated: vec[i32], index: i64, lemma: i64
) -> None:
    ensure(
        "if it accepts, there is no model",
        lambda result: (
            not result or not satisfiable(self.formula | units(literals_of(assumptions)))
        ),
    )
    with in_loop("for index in"):
        invariant(
            "negated",
            lambda: (
                len(negated) == index and all(negated[k] == -assumptions[k] for k in range(index))
            ),
        )
    with before("return lemma > 0"):
        reveal(stand_for, has_true, all_fit, literals_of, is_true, fits)
        if lemma > 0 and satisfiable(self.formula | units(literals_of(assumptions))):
            models_are_worlds(self.formula, literals_of(assumptions))
