"""Finds the gates that a clause is part of: and, if-then-else, exclusive or, and majority."""

from typing import Final, final

from librt.vecs import append, vec
from mypy_extensions import i32, i64

from hyperunit.engine.cdcl.simplify.formula import Formula
from hyperunit.engine.state.store import HEADER, NONE, SIZE

_WIDEST: Final = 32
_AND: Final = 0
_CHOICE: Final = 1
_PARITY: Final = 2
_MAJORITY: Final = 3


@final
class Gate:
    """Gates of one kind with the same inputs have the same key, as others rarely do."""

    def __init__(self, key: i64, output: i32, clauses: vec[i32]) -> None:
        self.key, self.output, self.clauses = key, output, clauses


def gates_of(formula: Formula, clause: i64) -> list[Gate]:
    """Each gate is found from one of its clauses at least, for each of its inputs."""
    gates: list[Gate] = []
    size = formula.store.arena[clause + SIZE]
    if size <= _WIDEST:
        literals = formula.store.literals(clause)
        for output in literals:
            _find_and(formula, clause, literals, output, gates)
        if size == 3:
            for index in range(i64(3)):
                a, b, c = literals[index], literals[(index + 1) % 3], literals[(index + 2) % 3]
                _find_choices(formula, clause, a, min(b, c), max(b, c), gates)
            _find_majorities(formula, literals, gates)
        elif size == 4:
            _find_parities(formula, literals, gates)
    return gates


def _scattered(literal: i32) -> i64:
    mixed = i64(literal) * 0x61C8_8647 & 0x7FFF_FFFF
    mixed ^= mixed >> 15
    return mixed * mixed >> 8


def _find_and(
    formula: Formula, clause: i64, literals: vec[i32], output: i32, gates: list[Gate]
) -> None:
    """The output is true just when the clause's other literals are all false."""
    clauses = vec[i32]()
    key: i64 = _AND
    for literal in literals:
        if literal != output:
            binary = formula.find(output ^ 1, literal ^ 1, 0, 0)
            if binary == NONE:
                return
            clauses, key = append(clauses, i32(binary)), key + _scattered(literal)
    gates.append(Gate(key, output, append(clauses, i32(clause))))


def _find_choices(
    formula: Formula, clause: i64, guard: i32, a: i32, b: i32, gates: list[Gate]
) -> None:
    """With the guard false, `a` and `b` differ. Else one of them differs from a third literal.

    An exclusive or of two inputs is such a gate too.
    """
    twin = NONE if a & 1 else formula.find(guard, a ^ 1, b ^ 1, 0)
    if twin == NONE:
        return
    for side in range(i32(2)):
        output, first = (a, b) if side == 0 else (b, a)
        for half in _with_both(formula, guard ^ 1, output):
            second = _third(formula, i64(half), guard ^ 1, output)
            half_twin = formula.find(guard ^ 1, output ^ 1, second ^ 1, 0)
            if half_twin != NONE:
                low, high = (second, first) if guard & 1 else (first, second)
                sign = low & 1
                key = (
                    _scattered(guard | 1) + 3 * _scattered(low ^ sign) + 7 * _scattered(high ^ sign)
                )
                clauses = vec[i32]([i32(clause), i32(twin), half, i32(half_twin)])
                gates.append(Gate(key + _CHOICE, output ^ sign, clauses))


def _find_majorities(formula: Formula, literals: vec[i32], gates: list[Gate]) -> None:
    """Any two false inputs make the output true, and any two true ones make it false."""
    if formula.find(literals[0] ^ 1, literals[1] ^ 1, literals[2] ^ 1, 0) == NONE:
        return
    for index in range(i64(3)):
        output, a, b = literals[index], literals[(index + 1) % 3], literals[(index + 2) % 3]
        for other in _with_both(formula, output, a):
            c = _third(formula, i64(other), output, a)
            inputs, clauses = vec[i32]([a, b, c]), vec[i32]()
            for place in range(i64(6 if c >> 1 != b >> 1 else 0)):
                sign = i32(place & 1)
                x, y = inputs[place % 3] ^ sign, inputs[(place + 1) % 3] ^ sign
                found = formula.find(output ^ sign, x, y, 0)
                if found == NONE:
                    break
                clauses = append(clauses, i32(found))
            if len(clauses) == 6:
                sign = min(a, min(b, c)) & 1
                key = _scattered(a ^ sign) + _scattered(b ^ sign) + _scattered(c ^ sign)
                gates.append(Gate(key + _MAJORITY, output ^ sign, clauses))


def _find_parities(formula: Formula, literals: vec[i32], gates: list[Gate]) -> None:
    """Eight clauses fix the parity of four variables, so each is a function of the others."""
    a, b, c, d = literals[0], literals[1], literals[2], literals[3]
    parity = (a ^ b ^ c ^ d) & 1
    if (a & 1) + (b & 1) + (c & 1) + (d & 1) > 1:  # Another of the eight will do the work.
        return
    clauses = vec[i32]()
    for flips in range(i32(8)):
        x, y, z = flips & 1, flips >> 1 & 1, flips >> 2
        found = formula.find(a ^ x, b ^ y, c ^ z, d ^ x ^ y ^ z)
        if found == NONE:
            return
        clauses = append(clauses, i32(found))
    key = _scattered(a | 1) + _scattered(b | 1) + _scattered(c | 1) + _scattered(d | 1) + _PARITY
    for output in literals:
        gates.append(Gate(key - _scattered(output | 1), (output | 1) ^ parity, clauses))


def _with_both(formula: Formula, a: i32, b: i32) -> vec[i32]:
    """The ternary clauses that hold two literals."""
    if formula.counts[i64(b)] < formula.counts[i64(a)]:
        a, b = b, a
    arena, found = formula.store.arena, vec[i32]()
    formula.effort -= i64(formula.counts[i64(a)])
    for clause in formula.holding(a):
        first = i64(clause) + HEADER
        if arena[i64(clause) + SIZE] == 3:
            for place in range(first, first + 3):
                if arena[place] == b:
                    found = append(found, clause)
    return found


def _third(formula: Formula, clause: i64, a: i32, b: i32) -> i32:
    arena, first = formula.store.arena, clause + HEADER
    return arena[first] ^ arena[first + 1] ^ arena[first + 2] ^ a ^ b
