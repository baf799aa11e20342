"""The RAT step. Where the lemma is false, making its first literal true breaks no clause."""

from librt.vecs import vec
from mypy_extensions import i32, i64

from hyperunit_proofs.compiled.lrat.arena import (
    all_meet,
    all_satisfy,
    flipped,
    flipped_codes,
    has_code,
    is_body,
    is_stored,
    meets,
)
from hyperunit_proofs.compiled.lrat.invariant import Checker, is_intact, is_stamped, lrat, stand_for
from hyperunit_proofs.compiled.lrat.partners import are_live, lists_holders
from hyperunit_proofs.compiled.lrat.propagation import agree, are_raised, is_empty, is_ready
from hyperunit_proofs.compiled.lrat.steps import failing
from hyperunit_proofs.compiled.lrat.storage import is_written
from hyperunit_proofs.compiled.lrat.worlds import Worlds, made_true
from hyperunit_proofs.compiled.numbering import Cells, is_code, named
from hyperunit_proofs.language import before, ghost, have, in_loop, proof, reveal
from hyperunit_reference.runtime.contracts import decreases, invariant


def resolve(cases: Worlds, variables: Cells, arena: Cells, partner: int, spared: int) -> bool:
    """In each of the cases, the partner has a true literal other than the spared one."""
    return all(
        meets(world, variables, arena, partner + 1, partner - arena[partner], spared)
        for world in cases
    )


@proof(lrat.Checker.add_rat_lemma)
def _add_rat_lemma(
    self: Checker,
    lemma: i64,
    opposite: i64,
    partners: vec[i32],
    partner: i64,
    index: i64,
    stamp: i64,
) -> None:
    reveal(is_intact, is_written, is_body, is_ready, is_stamped, are_raised, is_empty, failing)
    reveal(are_live)
    with before("opposite ="):
        variables = ghost(self.numbering.variables)
        pivot = ghost(self.arena[lemma + 1])
        have(is_code(variables, pivot) and is_code(variables, pivot ^ 1), is_stored, is_code)
    with before("self._falsify(lemma"):
        false = ghost(failing(self, lemma))
        self.cases = false
        have(all_satisfy(false, variables, self.arena), all_satisfy)
        have(agree(false, variables, self.marks, self.stamp), agree)
    with in_loop("while index"):
        invariant("counts", lambda: 0 <= index <= len(partners) and stamp + index == self.stamp)
        invariant("ready", lambda: is_ready(variables, self.arena, self.marks, stamp))
        invariant(
            "only the lemma's marks are as high",
            lambda: all(int(mark) < stamp or int(mark) == self.stamp for mark in self.marks),
        )
        invariant("those agree", lambda: agree(false, variables, self.marks, self.stamp))
        invariant(
            "the partners so far resolve",
            lambda: all(
                resolve(false, variables, self.arena, other, opposite)
                for k, other in enumerate(partners)
                if k >= index
            ),
        )
        decreases(lambda: index)
    with before("if not self._falsify(partner"):
        end = partner - int(self.arena[partner])
        have(is_body(self.arena, partner + 1, end), is_stored)
        self.cases = frozenset(
            world
            for world in false
            if not meets(world, variables, self.arena, partner + 1, end, opposite)
        )
        have(all_satisfy(self.cases, variables, self.arena), all_satisfy)
        have(agree(self.cases, variables, self.marks, stamp), agree)
    with before("stamp += 1"):
        have(resolve(false, variables, self.arena, partner, opposite), resolve)
        have(agree(false, variables, self.marks, self.stamp), agree)
    with before("self.closed = True"):
        moved = frozenset(made_true(world, named(variables, pivot)) for world in false)
        worlds = (self.worlds - false) | moved
        for world in false:
            reveal(resolve, lists_holders, has_code, all_satisfy)
            flipped(world, variables, self.arena, pivot)
            flipped_codes(world, variables, pivot, pivot)
        have(all_satisfy(worlds, variables, self.arena), all_satisfy)
        have(all_meet(worlds, variables, self.arena, lemma), all_meet, meets)
        have(stand_for(worlds, self.formula, True), stand_for)
        self.worlds = worlds
