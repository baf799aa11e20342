"""Lists, tuples, vectors and bytes."""

from typing import Final, TypeVar

from hyperunit_proofs.language import whenever

from ..primitives import inserted, update, without

T = TypeVar("T")
N = TypeVar("N", bound=int)


def height(t: tuple[T, ...]) -> bool:
    whenever(lambda: len(t))
    return len(t) >= 0 and (len(t) == 0) == (t == ())


def extensionality(t: tuple[T, ...], u: tuple[T, ...]) -> bool:
    whenever(lambda: t == u)
    return t == u or (len(t) != len(u) or any(t[k] != u[k] for k in range(len(t))))


def top(t: tuple[T, ...], x: T) -> bool:
    whenever(lambda: (*t, x))
    return len((*t, x)) == len(t) + 1 and (*t, x)[len(t)] == x and (*t, x)[:-1] == t


def below_the_top(t: tuple[T, ...], x: T, k: int) -> bool:
    whenever(lambda: (*t, x)[k])
    whenever(lambda: ((*t, x), t[k]))
    return not 0 <= k < len(t) or (*t, x)[k] == t[k]


def one_shorter_at_the_front(t: tuple[T, ...]) -> bool:
    whenever(lambda: t[1:])
    return len(t[1:]) == max(len(t) - 1, 0)


def one_shorter_at_the_back(t: tuple[T, ...]) -> bool:
    whenever(lambda: t[:-1])
    return len(t[:-1]) == max(len(t) - 1, 0)


def without_the_last(t: tuple[T, ...], k: int) -> bool:
    whenever(lambda: t[:-1][k])
    whenever(lambda: (t[:-1], t[k]))
    return not 0 <= k < len(t) - 1 or t[:-1][k] == t[k]


def without_the_first(t: tuple[T, ...], k: int) -> bool:
    whenever(lambda: t[1:][k])
    return not 0 <= k < len(t) - 1 or t[1:][k] == t[k + 1]


def after_the_first(t: tuple[T, ...], k: int) -> bool:
    whenever(lambda: (t[1:], t[k]))
    return not 1 <= k < len(t) or t[1:][k - 1] == t[k]


def slice_length(t: tuple[T, ...], i: int, j: int) -> bool:
    whenever(lambda: t[i:j])
    start = max(i + len(t), 0) if i < 0 else min(i, len(t))
    stop = max(j + len(t), 0) if j < 0 else min(j, len(t))
    return len(t[i:j]) == max(stop - start, 0) and (len(t[i:j]) < len(t) or t[i:j] == t)


def slice_item(t: tuple[T, ...], i: int, j: int, k: int) -> bool:
    whenever(lambda: t[i:j][k])
    is_first = i + len(t) <= 0 or i == 0
    return not 0 <= k < len(t[i:j]) or (
        t[i:j][k] == t[k]
        if is_first
        else (t[i:j][k] == t[i + k] if i > 0 else t[i:j][k] == t[len(t) + i + k])
    )


def item_in_a_prefix(t: tuple[T, ...], j: int, k: int) -> bool:
    whenever(lambda: (t[:j], t[k]))
    return not 0 <= k < len(t[:j]) or t[:j][k] == t[k]


def item_in_a_slice(t: tuple[T, ...], i: int, j: int, k: int) -> bool:
    whenever(lambda: (t[i:j], t[k]))
    return not 0 < i <= k < i + len(t[i:j]) or t[i:j][k - i] == t[k]


def concatenation_length(t: tuple[T, ...], u: tuple[T, ...]) -> bool:
    whenever(lambda: t + u)
    return len(t + u) == len(t) + len(u)


def concatenation_first(t: tuple[T, ...], u: tuple[T, ...], k: int) -> bool:
    whenever(lambda: (t + u)[k])
    whenever(lambda: (t + u, t[k]))
    return not 0 <= k < len(t) or (t + u)[k] == t[k]


def concatenation_second(t: tuple[T, ...], u: tuple[T, ...], k: int) -> bool:
    whenever(lambda: (t + u)[k])
    return not len(t) <= k < len(t) + len(u) or (t + u)[k] == u[k - len(t)]


def item_in_a_concatenation(t: tuple[T, ...], u: tuple[T, ...], k: int) -> bool:
    whenever(lambda: (t + u, u[k]))
    return not 0 <= k < len(u) or (t + u)[k + len(t)] == u[k]


def updated(t: tuple[T, ...], j: int, x: T) -> bool:
    whenever(lambda: update(t, j, x))
    return not 0 <= j < len(t) or (len(update(t, j, x)) == len(t) and update(t, j, x)[j] == x)


def not_updated(t: tuple[T, ...], j: int, x: T, k: int) -> bool:
    whenever(lambda: update(t, j, x)[k])
    whenever(lambda: (update(t, j, x), t[k]))
    return not (0 <= j < len(t) and 0 <= k < len(t)) or j == k or update(t, j, x)[k] == t[k]


def deleted(t: tuple[T, ...], j: int) -> bool:
    whenever(lambda: without(t, j))
    return not 0 <= j < len(t) or len(without(t, j)) == len(t) - 1


def not_deleted(t: tuple[T, ...], j: int, k: int) -> bool:
    whenever(lambda: without(t, j)[k])
    is_item = 0 <= j < len(t) and 0 <= k < len(t) - 1
    return not is_item or (without(t, j)[k] == t[k] if k < j else without(t, j)[k] == t[k + 1])


def item_that_is_not_deleted(t: tuple[T, ...], j: int, k: int) -> bool:
    whenever(lambda: (without(t, j), t[k]))
    is_item = 0 <= j < len(t) and 0 <= k < len(t) and k != j
    return not is_item or (without(t, j)[k] == t[k] if k < j else without(t, j)[k - 1] == t[k])


def insertion(t: tuple[T, ...], j: int, x: T) -> bool:
    whenever(lambda: inserted(t, j, x))
    u = inserted(t, j, x)
    return not 0 <= j <= len(t) or (len(u) == len(t) + 1 and u[j] == x and without(u, j) == t)


def repeated(x: T, n: int) -> bool:
    whenever(lambda: (x,) * n)
    return len((x,) * n) == max(n, 0) and all(y == x for y in (x,) * n)


def reversal_length(t: tuple[T, ...]) -> bool:
    whenever(lambda: t[::-1])
    return len(t[::-1]) == len(t)


def reversal_item(t: tuple[T, ...], k: int) -> bool:
    whenever(lambda: t[::-1][k])
    return not 0 <= k < len(t) or t[::-1][k] == t[len(t) - 1 - k]


def item_in_a_reversal(t: tuple[T, ...], k: int) -> bool:
    whenever(lambda: (t[::-1], t[k]))
    return not 0 <= k < len(t) or t[::-1][len(t) - 1 - k] == t[k]


def an_item_is_in_it(t: tuple[T, ...], k: int) -> bool:
    whenever(lambda: (frozenset(t), t[k]))
    return not 0 <= k < len(t) or t[k] in t


def first_occurrence(t: tuple[T, ...], x: T) -> bool:
    whenever(lambda: x in t)
    whenever(lambda: t.index(x))
    return x not in t or (0 <= t.index(x) < len(t) and t[t.index(x)] == x)


def no_earlier_occurrence(t: tuple[T, ...], x: T, k: int) -> bool:
    whenever(lambda: (t.index(x), t[k]))
    return not 0 <= k < len(t) or t[k] != x or t.index(x) <= k


def members_with_one_more(t: tuple[T, ...], x: T) -> bool:
    whenever(lambda: frozenset((*t, x)))
    return frozenset((*t, x)) == frozenset(t) | {x}


def members_of_a_concatenation(t: tuple[T, ...], u: tuple[T, ...]) -> bool:
    whenever(lambda: frozenset(t + u))
    return frozenset(t + u) == frozenset(t) | frozenset(u)


def members_of_a_reversal(t: tuple[T, ...]) -> bool:
    whenever(lambda: frozenset(t[::-1]))
    return frozenset(t[::-1]) == frozenset(t)


def no_members(t: tuple[T, ...]) -> bool:
    whenever(lambda: frozenset(t))
    return frozenset(t) == frozenset() if len(t) == 0 else t[0] in t


def number_of_members(t: tuple[T, ...]) -> bool:
    whenever(lambda: len(frozenset(t)))
    is_distinct = all(t[j] != t[k] for k in range(len(t)) for j in range(k))
    return len(frozenset(t)) == len(t) if is_distinct else len(frozenset(t)) < len(t)


def sorted_sequence(t: tuple[N, ...]) -> bool:
    whenever(lambda: sorted(t))
    u = sorted(t)
    is_in_order = all(u[j] <= u[k] for k in range(len(u)) for j in range(k))
    return len(u) == len(t) and frozenset(u) == frozenset(t) and is_in_order


def sorted_set(a: frozenset[N]) -> bool:
    whenever(lambda: sorted(a))
    u = sorted(a)
    is_in_order = all(u[j] < u[k] for k in range(len(u)) for j in range(k))
    return len(u) == len(a) and frozenset(u) == a and is_in_order


BASIC: Final = (
    *(height, extensionality, top, below_the_top, without_the_last, without_the_first),
    *(one_shorter_at_the_front, one_shorter_at_the_back, slice_length, slice_item),
    *(item_in_a_prefix, concatenation_length, concatenation_first, concatenation_second),
    *(updated, not_updated, deleted, not_deleted, insertion, repeated, reversal_length),
    *(reversal_item, an_item_is_in_it, first_occurrence, no_earlier_occurrence, no_members),
    *(members_with_one_more, members_of_a_concatenation, members_of_a_reversal, number_of_members),
)
EXTRA: Final = (
    *(after_the_first, item_in_a_slice, item_in_a_concatenation, item_that_is_not_deleted),
    item_in_a_reversal,
)
SORTING: Final = (sorted_sequence, sorted_set)
