"""The counter's steps in order: renumber, simplify, rank the variables, search."""

from typing import final

from librt.vecs import vec
from mypy_extensions import i32

from hyperunit.engine.state.pace import Pace
from hyperunit.jobs.count.counter.backbone import fix_backbone, vivify
from hyperunit.jobs.count.counter.decomposition import Ranking, rank
from hyperunit.jobs.count.counter.definitions import count_determined
from hyperunit.jobs.count.counter.elimination import Elimination
from hyperunit.jobs.count.counter.formula import Formula
from hyperunit.jobs.count.counter.search import Search


@final
class Counter:
    """Takes satisfiable clauses and a model of them, in the user's literals.

    `inputs` are the counted variables, or None for all. Only those that are in a clause or have
    weights take part; `counted` says how many these are.
    """

    def __init__(
        self, flat: vec[i32], model: vec[i32], inputs: set[int] | None, weighted: list[int]
    ) -> None:
        self._numbers: dict[int, int] = {}
        clauses = self._clauses(flat)
        for name in weighted:
            self._code(name)
        formula = Formula(len(self._numbers), clauses)
        true = set(model)
        self.counted = 0
        for name, variable in self._numbers.items():
            formula.model[variable] = self._code(name if name in true else -name)
            if inputs is None or name in inputs:
                formula.counted[variable] = 1
                self.counted += 1
        for name in weighted:
            formula.weighted[self._numbers[name]] = 1
        self._formula, ranking = _simplified(formula)
        self._priorities = vec[float](ranking.priorities)

    def count(self, weights: dict[int, int]) -> int:
        """The count, with these weights by literal. Others weigh 1."""
        by_code = [1] * (2 * self._formula.variables + 2) if weights else []
        for literal, weight in weights.items():
            by_code[self._code(literal)] = weight
        return Search(self._formula, by_code, self._priorities).count()

    def _clauses(self, flat: vec[i32]) -> list[list[int]]:
        """Without repeated literals, and without tautologies."""
        clauses: list[list[int]] = []
        codes: set[int] = set()
        pace = Pace()
        for literal in flat:
            pace.step(8)
            if literal != 0:
                codes.add(self._code(literal))
                continue
            if all(code ^ 1 not in codes for code in codes):
                clauses.append(sorted(codes))
            codes = set()
        return clauses

    def _code(self, literal: int) -> int:
        variable = self._numbers.setdefault(abs(literal), len(self._numbers) + 1)
        return 2 * variable + 1 if literal < 0 else 2 * variable


def _simplified(formula: Formula) -> tuple[Formula, Ranking]:
    """A formula with the same counts. The width of its tree tells which steps were a gain."""
    inputs = formula.counted[:]
    count_determined(formula)  # First, as shortening clauses can obscure a gate.
    fix_backbone(formula)
    vivify(formula)
    smaller = formula.copy()
    Elimination(smaller).run()
    vivify(smaller)
    Elimination(smaller).run()
    ranking, smaller_ranking = rank(formula), rank(smaller)
    if sum(inputs) < min(ranking.width, smaller_ranking.width):
        formula.counted = inputs  # There are fewer of these to branch on than of any one bag.
    elif smaller_ranking.width <= ranking.width:
        return smaller, smaller_ranking
    return formula, ranking
