"""Generated formulas for `cdcl`. The last of each family's three was kept out of its tuning."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import combinations, pairwise, product
from random import Random

Clauses = list[list[int]]


class Circuit:
    """Tseitin's encoding, one gate at a time and with no sharing."""

    def __init__(self) -> None:
        self.clauses: Clauses = []
        self._variables = 0

    def inputs(self, count: int) -> list[int]:
        self._variables += count
        return list(range(self._variables - count + 1, self._variables + 1))

    def both(self, a: int, b: int) -> int:
        (out,) = self.inputs(1)
        self.clauses += [[-out, a], [-out, b], [out, -a, -b]]
        return out

    def differ(self, a: int, b: int) -> int:
        (out,) = self.inputs(1)
        self.clauses += [[-out, a, b], [-out, -a, -b], [out, -a, b], [out, a, -b]]
        return out

    def add(self, bits: Sequence[int]) -> tuple[int, int]:
        """The sum and the carry of two or three bits."""
        total, carry = self.differ(*bits[:2]), self.both(*bits[:2])
        if len(bits) == 2:
            return total, carry
        return self.differ(total, bits[2]), -self.both(-carry, -self.both(total, bits[2]))

    def multiply(self, left: list[int], right: list[int]) -> list[int]:
        columns: list[list[int]] = [[] for _ in range(len(left) + len(right) + 1)]
        for (i, a), (j, b) in product(enumerate(left), enumerate(right)):
            columns[i + j].append(self.both(a, b))
        for column, following in pairwise(columns):
            while len(column) > 1:
                total, carry = self.add(column[:3])
                column[:3] = [total]
                following.append(carry)
        return [column[0] for column in columns if column]


def miter(bits: int, commuted: bool) -> Clauses:
    """Two multipliers differ in some output. The second may have its operands exchanged."""
    circuit = Circuit()
    a, b = circuit.inputs(bits), circuit.inputs(bits)
    first, second = circuit.multiply(a, b), circuit.multiply(*((b, a) if commuted else (a, b)))
    differences = list(map(circuit.differ, first, second))
    return [*circuit.clauses, differences]


def parity(size: int, seed: int) -> Clauses:
    """Two chains sum the same bits in different orders, and differ."""
    circuit = Circuit()
    bits, sums = circuit.inputs(size), []
    for order in bits, Random(seed).sample(bits, size):
        total = order[0]
        for bit in order[1:]:
            total = circuit.differ(total, bit)
        sums.append(total)
    return [*circuit.clauses, [sums[0]], [-sums[1]]]


def colouring(vertices: int, degree: float, colours: int, seed: int) -> Clauses:
    """A random graph with this average degree."""
    names = [range(colours * v + 1, colours * v + colours + 1) for v in range(vertices)]
    edges = Random(seed).sample(list(combinations(names, 2)), round(degree * vertices / 2))
    return [*map(list, names), *([-a, -b] for edge in edges for a, b in zip(*edge, strict=True))]


def planning(side: int, steps: int, seed: int) -> Clauses:
    """Sort a sliding puzzle within so many moves. A long random walk has shuffled it."""
    cells, rng, circuit = range(side * side), Random(seed), Circuit()
    moves = [(a, b) for a in cells for b in cells if abs(a - b) == side or _beside(a, b, side)]
    board = list(cells)
    for _ in range(20 * steps):
        a, b = rng.choice([move for move in moves if board[move[0]] == 0])
        board[a], board[b] = board[b], board[a]
    states = [[circuit.inputs(len(cells)) for _ in cells] for _ in range(steps + 1)]
    clauses = [[states[0][cell][board[cell]]] for cell in cells]
    clauses += [[states[-1][cell][cell]] for cell in cells]
    for state in states:
        clauses += [[-a, -b] for tiles in state for a, b in combinations(tiles, 2)]
    for now, then in pairwise(states):
        actions = dict(zip(moves, circuit.inputs(len(moves)), strict=True))
        clauses += [[-a, -b] for a, b in combinations(actions.values(), 2)]
        for (a, b), action in actions.items():
            clauses += [[-action, now[a][0]], [-action, then[b][0]]]
            clauses += [[-action, -now[b][tile], then[a][tile]] for tile in cells]
        for cell in cells:
            touching = [action for move, action in actions.items() if cell in move]
            clauses += [[-now[cell][tile], then[cell][tile], *touching] for tile in cells]
    return clauses


def _beside(a: int, b: int, side: int) -> bool:
    return abs(a - b) == 1 and a // side == b // side


def random_3_sat(variables: int, ratio: float, planted: bool, seed: int) -> Clauses:
    """Uniform clauses. If a model is planted, those that it makes false are left out."""
    rng = Random(seed)
    hidden = {rng.choice((v, -v)) for v in range(1, variables + 1)}
    clauses: Clauses = []
    while len(clauses) < ratio * variables:
        clause = [rng.choice((v, -v)) for v in rng.sample(range(1, variables + 1), 3)]
        if not (planted and hidden.isdisjoint(clause)):
            clauses.append(clause)
    return clauses


_SATISFIABLE = ("planning-3-26", "random")
"""How the names of the formulas that have a model begin."""

FAMILIES: dict[str, list[tuple[str, Callable[[], Clauses]]]] = {
    "miter": [
        ("16-copies", partial(miter, 16, False)),
        ("6-commuted", partial(miter, 6, True)),
        ("32-copies", partial(miter, 32, False)),
    ],
    "planning": [(f"3-{steps}", partial(planning, 3, steps, steps)) for steps in (20, 26, 23)],
    "colouring": [
        ("400-3", partial(colouring, 400, 4.7, 3, 1)),
        ("130-4", partial(colouring, 130, 8.7, 4, 2)),
        ("70-5", partial(colouring, 70, 13.4, 5, 3)),
    ],
    "parity": [(str(size), partial(parity, size, size)) for size in (28, 34, 31)],
    "random": [
        ("planted-3000", partial(random_3_sat, 3000, 4.2, True, 1)),
        ("uniform-10000", partial(random_3_sat, 10_000, 3.8, False, 2)),
        ("planted-6000", partial(random_3_sat, 6000, 4.3, True, 3)),
    ],
}


def generated() -> Iterator[tuple[str, Callable[[], Clauses], str, bool]]:
    """Each formula's name, how to make it, its verdict, and whether it is kept out of tuning."""
    for family, members in FAMILIES.items():
        for position, (member, make) in enumerate(members):
            name = f"{family}-{member}"
            yield name, make, "SAT" if name.startswith(_SATISFIABLE) else "UNSAT", position == 2
