"""Powers and bits. Z3 knows the rest of arithmetic."""

from typing import Final

from hyperunit_proofs.language import whenever


def first_powers(b: int, n: int) -> bool:
    whenever(lambda: b**n)
    is_positive = b < 1 or n < 0 or b**n >= 1
    is_large = b < 2 or n < 0 or b**n > n
    return (n != 0 or b**n == 1) and (n != 1 or b**n == b) and is_positive and is_large


def next_power(b: int, m: int, n: int) -> bool:
    whenever(lambda: (b**m, b**n))
    return m < 0 or n != m + 1 or b**n == b * b**m


def powers_grow(b: int, m: int, n: int) -> bool:
    whenever(lambda: (b**m, b**n))
    return b < 1 or not 0 <= m < n or b * b**m <= b**n


def previous_power(b: int, n: int) -> bool:
    whenever(lambda: b**n)
    return n < 1 or b**n == b * b ** (n - 1)


def large_powers(n: int) -> bool:
    whenever(lambda: 2**n)
    return not 0 <= n <= 62 or (2**n <= 2**62 and (n > 30 or 2**n <= 2**30))


def last_bit(k: int) -> bool:
    whenever(lambda: k ^ 1)
    return k ^ 1 == (k + 1 if k % 2 == 0 else k - 1) and (k ^ 1) ^ 1 == k


def common_bits(a: int, b: int) -> bool:
    whenever(lambda: a & b)
    is_within = (a < 0 or 0 <= a & b <= a) and (b < 0 or 0 <= a & b <= b)
    return is_within and a & b == b & a and (a != b or a & b == a) and (b != 1 or a & b == a % 2)


def all_bits(a: int, b: int, n: int) -> bool:
    whenever(lambda: (a & b, 2**n))
    return n < 0 or b != 2**n - 1 or a & b == a % 2**n


BASIC: Final = (
    first_powers,
    next_power,
    powers_grow,
    large_powers,
    last_bit,
    common_bits,
    all_bits,
)
DEEP: Final = (previous_power,)
