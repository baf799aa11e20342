"""The loops over a model, which is one bit a variable: bit `v % 8` of byte `v // 8`.

Literals here are the user's.
"""

from librt.strings import BytesWriter
from librt.vecs import append, vec
from mypy_extensions import i32, i64


def packed(literals: vec[i32], variables: i64) -> bytes:
    """The bitmap in which just the positive ones of these literals are true."""
    bits = BytesWriter()
    bits.write(bytes(variables // 8 + 1))
    for literal in literals:
        if literal > 0:
            place = i64(literal >> 3)
            bits[place] = int(bits[place]) | 1 << int(literal & 7)
    return bits.getvalue()


def is_true(bits: bytes, literal: i32) -> bool:
    """Whether the model makes the literal true."""
    variable: i32 = -literal if literal < 0 else literal
    byte: i32 = bits[i64(variable >> 3)]
    return (byte >> (variable & 7) & 1 == 1) == (literal > 0)


def true_forms(bits: bytes, literals: vec[i32]) -> vec[i32]:
    """Each literal or its negation, whichever is true. A 0 is passed over."""
    true = vec[i32]()
    for literal in literals:
        if literal != 0:
            true = append(true, literal if is_true(bits, literal) else -literal)
    return true


def true_literals(bits: bytes, first: i32, stop: i32, per_line: i32) -> vec[i32]:
    """The literals of the variables from `first` to before `stop`, with a 0 between two lines."""
    literals = vec[i32]()
    for variable in range(first, stop):
        if variable > 1 and (variable - 1) % per_line == 0:
            literals = append(literals, 0)
        literals = append(literals, variable if is_true(bits, variable) else -variable)
    return literals
