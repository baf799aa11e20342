"""Sums over a range and over a set. No axiom makes a new sum, so none can go on for ever."""

from collections.abc import Callable
from typing import Final, TypeVar

from hyperunit_proofs.language import whenever

T = TypeVar("T")
Summand = Callable[[T], int]


def short_range(f: Summand[int], a: int, b: int) -> bool:
    whenever(lambda: sum(f(k) for k in range(a, b)))
    total = sum(f(k) for k in range(a, b))
    return (b > a or total == 0) and (b != a + 1 or total == f(a))


def bounds(f: Summand[int], a: int, b: int) -> bool:
    whenever(lambda: sum(f(k) for k in range(a, b)))
    total = sum(f(k) for k in range(a, b))
    is_natural = all(f(k) >= 0 for k in range(a, b))
    is_large = not is_natural or (total >= 0 and all(f(k) <= total for k in range(a, b)))
    is_small = total <= max(b - a, 0) or any(f(k) > 1 for k in range(a, b))
    is_none = total <= 0 or any(f(k) > 0 for k in range(a, b))
    return is_large and is_small and is_none


def one_more_term(f: Summand[int], g: Summand[int], a: int, b: int, c: int) -> bool:
    whenever(lambda: (sum(f(k) for k in range(a, b)), sum(g(k) for k in range(a, c))))
    first, second = sum(f(k) for k in range(a, b)), sum(g(k) for k in range(a, c))
    follows = (b != c or first == second) and (b != c + 1 or c < a or first == second + f(c))
    return follows or any(f(k) != g(k) for k in range(a, c))


def one_term_before(f: Summand[int], a: int, b: int, c: int) -> bool:
    whenever(lambda: (sum(f(k) for k in range(a, c)), sum(f(k) for k in range(b, c))))
    first, second = sum(f(k) for k in range(a, c)), sum(f(k) for k in range(b, c))
    return b != a + 1 or c < b or first == f(a) + second


def split(f: Summand[int], a: int, b: int, c: int) -> bool:
    whenever(lambda: (sum(f(k) for k in range(a, b)), sum(f(k) for k in range(a, c))))
    first, whole = sum(f(k) for k in range(a, b)), sum(f(k) for k in range(a, c))
    return not a <= b <= c or whole == first + sum(f(k) for k in range(b, c))


def shifted(f: Summand[int], g: Summand[int], a: int, b: int, c: int, d: int) -> bool:
    whenever(lambda: (sum(f(k) for k in range(a, b)), sum(g(k) for k in range(c, d))))
    first, second = sum(f(k) for k in range(a, b)), sum(g(k) for k in range(c, d))
    n = d - c
    follows = (b - a != n or first == second) and (b - a != n + 1 or first == f(a) + second)
    return n < 0 or follows or any(f(k + b - d) != g(k) for k in range(c, d))


def one_term_differs(f: Summand[int], g: Summand[int], a: int, b: int) -> bool:
    whenever(lambda: (sum(f(k) for k in range(a, b)), sum(g(k) for k in range(a, b))))
    first, second = sum(f(k) for k in range(a, b)), sum(g(k) for k in range(a, b))
    return first == second or any(
        f(k) != g(k)
        and (first - f(k) == second - g(k) or any(j != k and f(j) != g(j) for j in range(a, b)))
        for k in range(a, b)
    )


def ranges_compare(f: Summand[int], g: Summand[int], a: int, b: int) -> bool:
    whenever(lambda: (sum(f(k) for k in range(a, b)), sum(g(k) for k in range(a, b))))
    first, second = sum(f(k) for k in range(a, b)), sum(g(k) for k in range(a, b))
    return first <= second or any(f(k) > g(k) for k in range(a, b))


def empty_set(f: Summand[T], s: frozenset[T]) -> bool:
    whenever(lambda: sum(f(x) for x in s))
    return sum(f(x) for x in s) == 0 or len(s) > 0


def one_member_less(f: Summand[T], s: frozenset[T], y: T) -> bool:
    whenever(lambda: sum(f(x) for x in s - {y}))
    return y not in s or sum(f(x) for x in s) == sum(f(x) for x in s - {y}) + f(y)


def one_member_more(f: Summand[T], s: frozenset[T], y: T) -> bool:
    whenever(lambda: sum(f(x) for x in s | {y}))
    return sum(f(x) for x in s | {y}) == sum(f(x) for x in s) + (0 if y in s else f(y))


def sets_compare(f: Summand[T], g: Summand[T], s: frozenset[T]) -> bool:
    whenever(lambda: (sum(f(x) for x in s), sum(g(x) for x in s)))
    return sum(f(x) for x in s) <= sum(g(x) for x in s) or any(f(x) > g(x) for x in s)


def natural_sum(f: Summand[T], s: frozenset[T]) -> bool:
    whenever(lambda: sum(f(x) for x in s))
    total = sum(f(x) for x in s)
    is_natural = total >= 0 or any(f(x) < 0 for x in s)
    return is_natural and (total <= len(s) or any(f(x) > 1 for x in s))


OF_RANGES: Final = (short_range, bounds, one_more_term, one_term_before)
OF_RANGES_EXTRA: Final = (shifted, one_term_differs, ranges_compare)
OF_RANGES_DEEP: Final = (split,)
OF_SETS: Final = (empty_set, one_member_less, one_member_more)
OF_SETS_EXTRA: Final = (sets_compare, natural_sum)
