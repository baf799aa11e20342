"""What random programs call: functions that hand back, change or rebind their arguments."""

# ruff: noqa: RUF005

from hyperunit.spec import contracted, ensure, old


def same(xs: list[int]) -> list[int]:
    return xs


def either(first: bool, xs: list[int], ys: list[int]) -> list[int]:
    return xs if first else ys


@contracted
def push(xs: list[int], x: int) -> int:
    ensure(lambda result: xs == old(xs) + [x] and result == len(xs))
    xs.append(x)
    return len(xs)


@contracted
def push_length(xs: list[int], ys: list[int]) -> None:
    ensure(lambda _: xs == old(xs) + [0, len(old(ys))])
    xs.append(0)
    xs.append(len(ys))


@contracted
def handed_back(xs: list[int]) -> list[int]:
    ensure(lambda result: result == xs)
    return xs


@contracted
def rebinds(xs: list[int]) -> int:
    ensure(lambda result: result == len(xs) + 1)
    xs = xs + [0]
    return len(xs)


@contracted
class Box:
    def __init__(self, size: int) -> None:
        ensure(lambda _: self.size == size and len(self.items) == 0)
        self.size = size
        self.items: list[int] = []

    def add(self, x: int) -> None:
        ensure(lambda _: self.items == old(self.items) + [x] and self.size == old(self.size) + 1)
        self.items.append(x)
        self.size += 1

    def keep(self, xs: list[int]) -> None:
        ensure(lambda _: self.items == xs)
        self.items = xs

    def contents(self) -> list[int]:
        ensure(lambda result: result == self.items)
        return self.items
