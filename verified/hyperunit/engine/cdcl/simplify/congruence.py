"""Merges equivalent literals, and the outputs of equal gates (Biere and others, 2024).

A merge rewrites clauses, which can make further gates equal. So two copies of a circuit collapse
from their inputs to their outputs, in one pass over the store.
"""

from typing import final

from librt.vecs import append, extend, vec
from mypy_extensions import i32, i64

from hyperunit.engine.cdcl.simplify.formula import Formula
from hyperunit.engine.cdcl.simplify.gates import Gate, gates_of
from hyperunit.engine.cdcl.simplify.splitting import NOT_IMPLIED, prove
from hyperunit.engine.state.store import HEADER, NONE, SIZE


@final
class Congruence:
    """Equal keys only suggest a merge. It is made if the two gates' clauses prove it."""

    def __init__(self, formula: Formula) -> None:
        self.substituted: i64 = 0
        self.congruent: i64 = 0
        self._formula = formula
        self._gates: dict[int, Gate] = {}

    def run(self) -> None:
        """Look at each clause, the new ones too."""
        formula = self._formula
        clause: i64 = 0
        while clause < len(formula.store.arena) and formula.spend(4):
            if formula.is_live(clause):
                if formula.store.arena[clause + SIZE] == 2:
                    self._look_at_binary(clause)
                else:
                    for gate in gates_of(formula, clause):
                        self._look_at_gate(gate)
            clause = formula.store.after(clause)

    def _look_at_binary(self, clause: i64) -> None:
        """Another binary clause on the same variables makes a unit or an equivalence."""
        formula = self._formula
        a, b = formula.store.arena[clause + HEADER], formula.store.arena[clause + HEADER + 1]
        for side in range(i32(2)):
            kept, flipped = (a, b) if side == 0 else (b, a)
            other = formula.find(kept, flipped ^ 1, 0, 0)
            if other != NONE:
                formula.derive(vec[i32]([kept]), clause, other)
                formula.settle()
                return
        converse = formula.find(a ^ 1, b ^ 1, 0, 0)
        if converse != NONE:
            self._merge(a, b ^ 1, clause, converse)

    def _look_at_gate(self, gate: Gate) -> None:
        if not self._is_whole(gate):
            return
        known = self._gates.get(gate.key)
        if known is None or not self._is_whole(known):
            self._gates[gate.key] = gate
        elif known.output != gate.output:
            self._equate(gate.output, known.output, extend(gate.clauses[:], known.clauses))

    def _is_whole(self, gate: Gate) -> bool:
        for clause in gate.clauses:  # noqa: SIM110
            if not self._formula.is_live(i64(clause)):
                return False
        return True

    def _equate(self, a: i32, b: i32, clauses: vec[i32]) -> None:
        formula = self._formula
        if a == b ^ 1:
            self._add_if_implied(vec[i32](), clauses)
        elif formula.eliminated.may_take(a) or formula.eliminated.may_take(b):
            forward = self._add_if_implied(vec[i32]([a, b ^ 1]), clauses)
            backward = self._add_if_implied(vec[i32]([a ^ 1, b]), clauses)
            if forward != NONE and backward != NONE:
                self.congruent += 1
                self._merge(a, b, forward, backward)

    def _add_if_implied(self, lemma: vec[i32], clauses: vec[i32]) -> i64:
        identifier = prove(self._formula, lemma, clauses)
        return NONE if identifier == NOT_IMPLIED else self._formula.add(lemma, identifier)

    def _merge(self, a: i32, b: i32, with_a: i64, with_b: i64) -> None:
        """`with_a` is the clause of `a` and not `b`, and `with_b` that of `b` and not `a`."""
        counts, eliminated = self._formula.counts, self._formula.eliminated
        is_rarer = counts[i64(a)] + counts[i64(a ^ 1)] < counts[i64(b)] + counts[i64(b ^ 1)]
        if eliminated.may_take(a) and (is_rarer or not eliminated.may_take(b)):
            self._substitute(a, b, with_a, with_b)
        elif eliminated.may_take(b):
            self._substitute(b, a, with_b, with_a)

    def _substitute(self, old: i32, new: i32, with_old: i64, with_new: i64) -> None:
        formula = self._formula
        self.substituted += 1
        for clause in formula.holding(old):
            if i64(clause) != with_old:
                self._rewrite(i64(clause), old, new, with_new)
        for clause in formula.holding(old ^ 1):
            if i64(clause) != with_new:
                self._rewrite(i64(clause), old ^ 1, new ^ 1, with_old)
        formula.eliminate(old >> 1, vec[i32]([i32(with_old), i32(with_new)]))
        formula.settle()

    def _rewrite(self, clause: i64, old: i32, new: i32, implication: i64) -> None:
        formula, literals = self._formula, vec[i32]([new])
        is_needed = True
        for literal in formula.store.literals(clause):
            if literal == new ^ 1:
                is_needed = False
            elif literal != old and literal != new:
                literals = append(literals, literal)
        formula.effort -= len(literals)
        if is_needed and 2 <= len(literals) <= 3:
            third = literals[2] if len(literals) == 3 else 0
            is_needed = formula.find(new, literals[1], third, 0) == NONE
        if is_needed:
            formula.derive(literals, implication, clause)
        formula.delete(clause)
