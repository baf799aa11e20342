"""Cuts a formula into pieces that share no variable, or that hang together at single ones."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from hyperunit_reference.runtime.limits import checkpoint, paced

Clause = tuple[int, ...]


def components(clauses: Sequence[Clause]) -> list[list[Clause]]:
    """Groups of clauses that share no variable. No clause may be empty."""
    leaders: dict[int, int] = {}

    def leader(variable: int) -> int:
        while (above := leaders.setdefault(variable, variable)) != variable:
            leaders[variable] = leaders[above]
            variable = leaders[above]
        return variable

    for clause in paced(clauses):
        first = leader(abs(clause[0]))
        for literal in clause[1:]:
            leaders[leader(abs(literal))] = first
    groups = defaultdict(list)
    for clause in paced(clauses):
        groups[leader(abs(clause[0]))].append(clause)
    return list(groups.values())


def blocks(clauses: Sequence[Clause]) -> list[list[Clause]]:
    """The groups that form a tree by sharing single variables, for one connected component.

    They are the biconnected components of the graph that joins each clause's variables in a ring.
    Every clause must have two variables or more.
    """
    neighbours = defaultdict(list)
    for clause in paced(clauses):
        for literal, following in zip(clause, clause[1:] + clause[:1], strict=True):
            neighbours[abs(literal)].append(abs(following))
            neighbours[abs(following)].append(abs(literal))
    ranks = {abs(clauses[0][0]): 0}
    homes = {
        variable: number
        for number, block in enumerate(_biconnected(neighbours, ranks))
        for variable in block
    }
    groups = defaultdict(list)
    for clause in paced(clauses):
        groups[homes[max(map(abs, clause), key=ranks.__getitem__)]].append(clause)
    return list(groups.values())


def _biconnected(neighbours: dict[int, list[int]], ranks: dict[int, int]) -> Iterator[list[int]]:
    """Each block without its first vertex. `ranks` holds the root, and gets the order of visits."""
    lowest, path = dict(ranks), list(ranks)
    waiting: list[int] = []
    while True:
        vertex = path[-1]
        while neighbours[vertex] and neighbours[vertex][-1] in ranks:
            lowest[vertex] = min(lowest[vertex], ranks[neighbours[vertex].pop()])
        checkpoint()
        if neighbours[vertex]:
            child = neighbours[vertex].pop()
            lowest[child] = ranks[child] = len(ranks)
            path.append(child)
            waiting.append(child)
            continue
        path.pop()
        if not path:
            return
        lowest[path[-1]] = min(lowest[path[-1]], lowest[vertex])
        if lowest[vertex] >= ranks[path[-1]]:
            block = [waiting.pop()]
            while block[-1] != vertex:
                block.append(waiting.pop())
            yield block
