"""Ranks the variables by a tree decomposition, so that branching cuts the formula apart.

The idea of adding such a rank to the usual score is Korhonen and Järvisalo's ("Integrating Tree
Decompositions into Decision Heuristics of Propositional Model Counters", CP 2021).
"""

from heapq import heapify, heappop, heappush
from math import exp
from typing import Final, NamedTuple, final

from hyperunit.engine.state.pace import Pace
from hyperunit.jobs.count.counter.formula import Formula

_MOST_EDGES: Final = 4_000_000
_MOST_WORK: Final = 60_000_000
_EXACT_DEGREE: Final = 40
_LONG_AND_THIN: Final = 16
_BASE_WEIGHT: Final = 1000.0


class Ranking(NamedTuple):
    """The width of a formula's tree, and by variable what to add to its score."""

    width: int
    priorities: list[float]


def rank(formula: Formula) -> Ranking:
    """The narrower the tree is for its size, the more the priorities weigh."""
    priorities = [0.0] * (formula.variables + 1)
    if sum(len(clause) ** 2 for clause in formula.clauses) > _MOST_EDGES:
        return Ranking(formula.variables, priorities)
    tree = Tree(_neighbours(formula))
    depths = tree.depths()
    if depths:
        size, deepest = len(depths), max(depths.values()) + 1
        weight = min(_BASE_WEIGHT * exp(min(size / tree.width, 50.0)) / size, 1e9)
        for variable, depth in depths.items():
            priorities[variable] = weight * (deepest - depth) / deepest
    return Ranking(tree.width, priorities)


def _neighbours(formula: Formula) -> dict[int, set[int]]:
    graph: dict[int, set[int]] = {}
    pace = Pace()
    for clause in formula.clauses:
        if len(clause) > 1:
            variables = [code >> 1 for code in clause]
            pace.step(len(clause) ** 2)
            for variable in variables:
                graph.setdefault(variable, set()).update(variables)
    for variable, others in graph.items():
        others.remove(variable)
    return graph


@final
class Tree:
    """A node for each variable. Its bag is the variable and its neighbours when it was removed."""

    def __init__(self, graph: dict[int, set[int]]) -> None:
        self._pace = Pace()
        self._bags: dict[int, list[int]] = {}
        self._links: dict[int, list[int]] = {}
        self.width = 1
        self._work = 0
        self._remove_by_least_fill(graph)
        order = {node: position for position, node in enumerate(self._bags)}
        for node in self._bags:
            self._links[node] = []
        for node, bag in self._bags.items():
            self.width = max(self.width, len(bag))
            later = [(order[v], v) for v in bag if v != node and v in order]
            if later:
                parent = min(later)[1]
                self._links[node].append(parent)
                self._links[parent].append(node)

    def _remove_by_least_fill(self, graph: dict[int, set[int]]) -> None:
        """Join the neighbours of each variable that goes. If work runs out, the rest is one bag."""
        costs = {variable: self._fill(variable, graph) for variable in graph}
        queue = [(cost, variable) for variable, cost in costs.items()]
        heapify(queue)
        while queue:
            cost, variable = heappop(queue)
            if variable not in graph or cost != costs[variable]:
                continue
            degree = len(graph[variable])
            self._spend(degree * degree)
            if self._work > _MOST_WORK or degree == len(graph) - 1:
                break
            others = graph.pop(variable)
            self._bags[variable] = [variable, *others]
            for other in others:
                theirs = graph[other]
                theirs |= others
                theirs.remove(other)
                theirs.remove(variable)
            for other in others:
                costs[other] = self._fill(other, graph)
                heappush(queue, (costs[other], other))
        rest = list(graph)
        for variable in rest[:-1]:
            self._bags[variable] = [variable, rest[-1]]
        if rest:
            self._bags[rest[-1]] = rest

    def _fill(self, variable: int, graph: dict[int, set[int]]) -> int:
        """Twice the edges that removing it would add, and its degree; or a bound, to save work."""
        others = graph[variable]
        most = len(others) * len(others)
        if len(others) > _EXACT_DEGREE or 2 * self._work > _MOST_WORK:
            return most
        self._spend(most)
        return sum(len(others - graph[other]) for other in others)

    def _spend(self, work: int) -> None:
        self._work += work
        self._pace.step(work)

    def depths(self) -> dict[int, int]:
        """By variable: how far from the centre its first bag is.

        Working outwards from one centre lets the cache do most. A long, thin tree is halved again
        and again instead, because each branch takes time in proportion to what is left.
        """
        depths: dict[int, int] = {}
        done: set[int] = set()
        for start in self._bags:
            stack = [] if start in done else [(start, 0, True)]
            while stack:
                node, depth, recentre = stack.pop()
                if recentre:
                    node, size = self._centre(node, done)
                    recentre = size > _LONG_AND_THIN * self.width * self.width
                done.add(node)
                new = [variable for variable in self._bags[node] if variable not in depths]
                depths.update(dict.fromkeys(new, depth))
                below = depth + 1 if new else depth
                stack += [(n, below, recentre) for n in self._links[node] if n not in done]
        return depths

    def _centre(self, start: int, done: set[int]) -> tuple[int, int]:
        """The node that leaves no part with more than half of the nodes, and their number."""
        parents = {start: start}
        nodes = [start]
        for node in nodes:
            self._pace.step(len(self._links[node]))
            for other in self._links[node]:
                if other not in done and other not in parents:
                    parents[other] = node
                    nodes.append(other)
        sizes = dict.fromkeys(nodes, 1)
        for node in reversed(nodes):
            if 2 * sizes[node] > len(nodes):
                return node, len(nodes)
            sizes[parents[node]] += sizes[node]
        return start, len(nodes)
