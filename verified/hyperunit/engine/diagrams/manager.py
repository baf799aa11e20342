"""Decision diagrams: BDDs for functions, and ZDDs for families of assignments.

A node is a label, a low node and a high node, and labels grow downwards. A BDD's labels are
variables. A ZDD's are literals, and the members that hold a node's label lie below its high node.
"""

from typing import Final, final

from librt.vecs import append, pop, vec
from mypy_extensions import i32, i64

from hyperunit.engine.diagrams.unique_table import Triples
from hyperunit.engine.state.pace import Pace

ZERO: Final = 0
"""The function that is false, and the family with no member."""
ONE: Final = 1
"""The function that is true, and the family of the empty assignment."""
PENDING: Final = -1
HELD: Final = 1 << 29
"""Added to a literal, it gives a label that lies below all literals."""
_LEAF: Final = 1 << 30

AND: Final = 0
OR: Final = 1
UNION: Final = 2
WITHOUT: Final = 3
NOGOODS: Final = 4
"""From a function to the minimal assignments that make it false (Coudert and Madre's recursion)."""
EXTEND: Final = 5
"""Put a label, which lies below all others, into each member."""
HOLD_ONE: Final = 6
"""Each member once for each of its literals, with `HELD` added to that literal."""


@final
class Diagrams:
    """All nodes, and the results so far. An operation waits on a stack for those that it needs."""

    def __init__(self) -> None:
        self.work: i64 = 0
        self._nodes = Triples()
        self._nodes.number(_LEAF, ZERO, ZERO)
        self._nodes.number(_LEAF, ONE, ONE)
        self._calls = Triples()
        self._results = vec[i32]()
        self._waiting = vec[i32]()
        self._pace = Pace()

    def size(self) -> i64:
        """The number of nodes and results that are stored."""
        return self._nodes.count + self._calls.count

    def label(self, node: i32) -> i32:
        """A variable or a literal. That of `ZERO` and `ONE` is larger than any."""
        return self._nodes.words[3 * i64(node)]

    def low(self, node: i32) -> i32:
        """Where the label is false or absent."""
        return self._nodes.words[3 * i64(node) + 1]

    def high(self, node: i32) -> i32:
        """Where the label is true or present."""
        return self._nodes.words[3 * i64(node) + 2]

    def function(self, variable: i32, low: i32, high: i32) -> i32:
        """A node of a BDD."""
        return low if low == high else self._nodes.number(variable, low, high)

    def apply(self, operation: i32, left: i32, right: i32, budget: i64) -> i32:
        """The result, or `PENDING` after this many steps. Asking again goes on from there."""
        self._waiting = self._waiting[:0]
        self._need(operation, left, right)
        limit = self.work + budget
        while len(self._waiting) > 0:
            if self.work >= limit:
                return PENDING
            self.work += 1
            self._pace.step(8)
            call = i64(self._waiting[len(self._waiting) - 1])
            if self._results[call] == PENDING:
                words = self._calls.words
                result = self._attempt(words[3 * call], words[3 * call + 1], words[3 * call + 2])
                self._results[call] = result
            else:
                self._waiting, _ = pop(self._waiting)
        return self._need(operation, left, right)

    def _family(self, label: i32, low: i32, high: i32) -> i32:
        if low == PENDING or high == PENDING:
            return PENDING
        return low if high == ZERO else self._nodes.number(label, low, high)

    def _need(self, operation: i32, left: i32, right: i32) -> i32:
        """The result if it is known. If not, the call is put on the stack."""
        if left == PENDING or right == PENDING:
            return PENDING
        result = _immediate(operation, left, right)
        if result != PENDING:
            return result
        if operation <= UNION and left > right:
            left, right = right, left
        call = self._calls.number(operation, left, right)
        if i64(call) == len(self._results):
            self._results = append(self._results, PENDING)
        if self._results[i64(call)] == PENDING:
            self._waiting = append(self._waiting, call)
        return self._results[i64(call)]

    def _attempt(self, operation: i32, left: i32, right: i32) -> i32:
        if operation <= WITHOUT:
            return self._combine(operation, left, right)
        if operation == EXTEND and left == ONE:
            return self._family(right, ZERO, ONE)
        label, low, high = self.label(left), self.low(left), self.high(left)
        of_low, of_high = self._need(operation, low, right), self._need(operation, high, right)
        if operation == NOGOODS:
            of_both = self._need(NOGOODS, self._need(OR, low, high), ZERO)
            rest = self._family(2 * label + 1, of_both, self._need(WITHOUT, of_low, of_both))
            return self._family(2 * label, rest, self._need(WITHOUT, of_high, of_both))
        if operation == HOLD_ONE:
            of_low = self._need(UNION, of_low, self._need(EXTEND, high, HELD + label))
        return self._family(label, of_low, of_high)

    def _combine(self, operation: i32, left: i32, right: i32) -> i32:
        label = self.label(left) if self.label(left) < self.label(right) else self.label(right)
        left_low, right_low = left, right
        left_high: i32 = left if operation <= OR else ZERO
        right_high: i32 = right if operation <= OR else ZERO
        if self.label(left) == label:
            left_low, left_high = self.low(left), self.high(left)
        if self.label(right) == label:
            right_low, right_high = self.low(right), self.high(right)
        low = self._need(operation, left_low, right_low)
        high = self._need(operation, left_high, right_high)
        if operation > OR:
            return self._family(label, low, high)
        return PENDING if low == PENDING or high == PENDING else self.function(label, low, high)


def _immediate(operation: i32, left: i32, right: i32) -> i32:
    """The result where it takes no look below the roots, or `PENDING`."""
    if operation <= UNION:
        neutral: i32 = ONE if operation == AND else ZERO
        if left == right or right == neutral:
            return left
        if left == neutral:
            return right
        if operation != UNION and (left <= ONE or right <= ONE):
            return ONE - neutral
    elif operation == WITHOUT:
        if left == right:
            return ZERO
        if left == ZERO or right == ZERO:
            return left
    elif operation == NOGOODS and left <= ONE:
        return ONE - left
    elif left == ZERO or (operation == HOLD_ONE and left == ONE):
        return ZERO
    return PENDING
