"""Counts by branching, dividing into components, and caching their counts."""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i32, i64

from hyperunit.jobs.count.counter.cache import Cache
from hyperunit.jobs.count.counter.components import Component, Splitter
from hyperunit.jobs.count.counter.conditions import extension_fault, model_fault, partition_fault
from hyperunit.jobs.count.counter.extension import Extension
from hyperunit.jobs.count.counter.formula import Formula
from hyperunit.jobs.count.counter.oracle import SATISFIABLE, UNLIMITED, Oracle
from hyperunit.jobs.count.counter.propagator import TRUE
from hyperunit_reference.runtime.contracts import confirm, contracts_on
from hyperunit_reference.runtime.limits import report_progress
from hyperunit_reference.runtime.run import tally

_LEAF_CLAUSES: Final = 6
_ACTIVITY_WEIGHT: Final = 20.0
_DECISIONS_PER_REPORT: Final = 1 << 12

# The contracts are checked at the start, and then whenever the search has paid for it.
_WORK_CHECKED_IN_FULL: Final = 1 << 12
_WORK_PER_CHECKED_CLAUSE: Final = 1 << 11


@final
class Frame:
    """A component whose count is under way, and the branch of it that is in hand."""

    def __init__(self, component: Component, key: bytes, literal: i32) -> None:
        self.component = component
        self.key = key
        self.other_branch: i32 = literal ^ 1 if literal != 0 else 0
        """The literal that is still to be tried, or 0."""
        self.total = 0
        self.product = 0
        self.parts: list[Component] = []
        """The branch's components that are not yet in the product."""


@final
class Search:
    """One count. `weights` is by literal, or is empty if every literal weighs 1."""

    def __init__(self, formula: Formula, weights: list[int], priorities: vec[float]) -> None:
        self._counted = formula.counted
        self._weights = weights
        self._priorities = priorities
        self._oracle = Oracle(formula)
        self._propagator = self._oracle.propagator
        self._splitter = Splitter(formula, self._propagator)
        self._extension = Extension(self._splitter, self._propagator, weights)
        self._cache = Cache()
        self._next_check: i64 = 0 if contracts_on() else UNLIMITED
        self._next_leaf_check: i64 = 0 if contracts_on() and not weights else UNLIMITED
        self._decisions: i64 = 0
        self._hits: i64 = 0
        self._leaves: i64 = 0

    def count(self) -> int:
        """The formula's count. The stack is explicit, so that no formula is too deep."""
        root = Frame(self._splitter.whole, b"", 0)
        self._divide(root)
        stack = [root]
        while root.parts or len(stack) > 1:
            frame = stack[-1]
            if frame.parts:
                deeper = self._take_part(frame)
                if deeper is not None:
                    stack.append(deeper)
            elif not self._next_branch(frame):
                stack.pop()
                self._cache.put(frame.key, frame.total)
                stack[-1].product *= frame.total
        tally("decisions", self._decisions)
        tally("conflicts", self._oracle.learning.conflicts)
        tally("cache hits", self._hits)
        tally("extension rule leaves", self._leaves)
        return root.product

    def _take_part(self, frame: Frame) -> Frame | None:
        """Multiply a part's count into the product, or else start on its first branch."""
        part = frame.parts.pop()
        counted = self._counted_variables(part)
        if counted == 0:
            return None  # The model shows that it counts 1.
        if counted == len(part.variables) and len(part.clauses) <= _LEAF_CLAUSES:
            frame.product *= self._count_leaf(part)
            return None
        key = part.key()
        known = self._cache.get(key)
        if known is not None:
            self._hits += 1
            frame.product *= known
            return None
        # The model's own branch needs no question to the oracle.
        literal = self._oracle.model[self._branch_variable(part)]
        deeper = Frame(part, key, literal)
        self._decide(literal)
        self._propagator.propagate()
        self._divide(deeper)
        return deeper

    def _next_branch(self, frame: Frame) -> bool:
        """Close the branch in hand, and open the other. False if there is none with a model."""
        propagator = self._propagator
        frame.total += frame.product
        propagator.backtrack(propagator.level - 1)
        if frame.other_branch == 0:
            return False
        self._decide(frame.other_branch)
        frame.other_branch = 0
        if self._oracle.solve(frame.component.variables, UNLIMITED) != SATISFIABLE:
            propagator.backtrack(propagator.level - 1)
            return False
        self._divide(frame)
        return True

    def _decide(self, literal: i32) -> None:
        self._propagator.decide(literal)
        self._decisions += 1
        if self._decisions % _DECISIONS_PER_REPORT == 0:
            report_progress(f"{self._decisions:,} decisions, {self._hits:,} cache hits")

    def _divide(self, frame: Frame) -> None:
        """Start a branch's product with the variables that have a value or are in no clause."""
        component, splitter = frame.component, self._splitter
        frame.parts = splitter.split(component)
        if self._propagator.work >= self._next_check:
            self._check_parts(component, frame.parts)
        values, weights = self._propagator.values, self._weights
        product = 1
        doublings: i64 = 0
        for variable in component.variables:
            if splitter.occurrences[i64(variable)] == 0 and self._counted[i64(variable)] != 0:
                literal = 2 * i64(variable)
                if not weights:
                    doublings += 1 if values[literal] == 0 else 0
                elif values[literal] == 0:
                    product *= weights[literal] + weights[literal + 1]
                else:
                    product *= weights[literal if values[literal] == TRUE else literal + 1]
        frame.product = product << int(doublings)

    def _counted_variables(self, part: Component) -> i64:
        counted: i64 = 0
        for variable in part.variables:
            counted += i64(self._counted[i64(variable)])
        return counted

    def _branch_variable(self, part: Component) -> i64:
        """The two sides of a hidden variable may share projections, so it is never chosen."""
        learning, occurrences = self._oracle.learning, self._splitter.occurrences
        # Where conflicts are rare, the activities are stale and would only disturb the order.
        rate = float(learning.conflicts) / float(self._decisions + 1)
        scale = _ACTIVITY_WEIGHT * min(rate, 1.0) / learning.increment
        activities = learning.activities
        best: i64 = 0
        best_score = -1.0
        for member in part.variables:
            variable = i64(member)
            if self._counted[variable] != 0:
                score = float(occurrences[variable]) + scale * activities[variable]
                score += self._priorities[variable]
                if score > best_score:
                    best, best_score = variable, score
        return best

    def _count_leaf(self, part: Component) -> int:
        count = self._extension.count(part)
        self._leaves += 1
        if self._leaves > self._next_leaf_check:
            self._next_leaf_check = self._leaves + (self._leaves >> 2)
            confirm("a leaf's count is Formula 1", extension_fault(self._splitter, part, count))
        return count

    def _check_parts(self, parent: Component, parts: list[Component]) -> None:
        splitter, work = self._splitter, self._propagator.work
        if work > _WORK_CHECKED_IN_FULL:
            self._next_check = work + _WORK_PER_CHECKED_CLAUSE * len(parent.clauses)
        fault = partition_fault(splitter, parent, parts)
        confirm("components partition the clauses and the variables", fault)
        confirm("each component has a model", model_fault(splitter, parts, self._oracle.model))
