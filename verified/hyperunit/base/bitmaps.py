"""The loops over a model, which is one bit a variable: bit `v % 8` of byte `v // 8`.

Literals here are the user's.
"""

from librt.strings import BytesWriter
from librt.vecs import append, vec
from mypy_extensions import i32, i64, u8


def packed(literals: vec[i32], variables: i64) -> bytes:
    """The bitmap in which just the positive ones of these literals are true."""
    bits = BytesWriter()
    bits.write(bytes(variables // 8 + 1))
    for literal in literals:
        is_positive = i32(literal > 0)  # Signs are hard to predict, so this is no branch.
        place = i64(is_positive * literal >> 3)
        bits[place] = bits[place] | u8(is_positive << (literal & 7))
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
    literals = vec[i32](capacity=i64(stop - first + (stop - first) // per_line + 1))
    line_start = first + (1 - first) % per_line if first > 1 else 1 + per_line
    for variable in range(first, stop):
        if variable == line_start:
            literals = append(literals, 0)
            line_start += per_line
        literals = append(literals, variable * (2 * i32(is_true(bits, variable)) - 1))
    return literals
