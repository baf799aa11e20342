"""The one door to the proved checkers. It adds ids, time limits and the reuse of memory.

A verdict trusts this module for two things only: `give` and `give_chosen` pass on the formula's
clauses, and `refutes` and `model_fault` pass back what the checkers say.
"""

from typing import Final, final

from librt.vecs import append, vec
from mypy_extensions import i32, i64

from hyperunit.engine.proof.references import References
from hyperunit.engine.state.raw_clauses import clause_number, prefetch_clause
from hyperunit.engine.state.vectors import AHEAD
from hyperunit_reference.errors import InputError, InternalError
from hyperunit_reference.runtime.limits import checkpoint
from hyperunit_verified.lrat import CLOSED, MALFORMED, MOST_CELLS, TOO_LARGE, Checker
from hyperunit_verified.model import ACCEPTED, INCONSISTENT, check_model

UNKNOWN_ID: Final = MOST_CELLS
"""The reference for an id that is not in use. No clause is there."""

_WORK_PER_CHECKPOINT: Final = 1 << 15
_SPARE_VARIABLES: Final = 1000
_LITERALS_SHOWN: Final = 8


def unit_clauses(literals: tuple[int, ...]) -> vec[i32]:
    """A flat formula with a clause for each literal."""
    flat = vec[i32]()
    for literal in literals:
        flat = append(append(flat, literal), 0)
    return flat


def model_fault(
    flat: vec[i32], literals: vec[i32], assumptions: tuple[int, ...] = ()
) -> str | None:
    """None if the proved checker accepts the literals as a model of the clauses; else why not."""
    verdict = check_model(flat, literals)
    if verdict != ACCEPTED:
        return _false_clause(flat, literals, verdict)
    if assumptions:
        units = unit_clauses(assumptions)
        verdict = check_model(units, literals)
        if verdict != ACCEPTED:
            return f"the assumption {units[verdict]} is not in the model"
    return None


def _false_clause(flat: vec[i32], literals: vec[i32], verdict: i64) -> str:
    if verdict == INCONSISTENT:
        present = set(literals)
        variable = next(abs(literal) for literal in literals if -literal in present)
        return f"the model holds both {variable} and {-variable}"
    number = clause_number(flat, verdict)
    end = verdict
    while flat[end] != 0:
        end += 1
    clause = shown_clause(list(flat[verdict:end]))
    return f"clause {number} {clause} has no true literal in the model"


def shown_clause(literals: list[int]) -> str:
    """A clause in parentheses, cut short if it is long."""
    distinct = sorted(dict.fromkeys(literals), key=abs)
    words = [str(literal) for literal in distinct[:_LITERALS_SHOWN]]
    return f"({' '.join(words)}{' ...' if len(distinct) > _LITERALS_SHOWN else ''})"


@final
class Certifier:
    """Literals are the user's, and ids are positive. As in LRAT, a negative hint names a partner.

    A time limit strikes only between two steps, which leaves this usable. The proof of the checker
    says nothing of a step that any other exception has cut short, so after one, every call fails.
    """

    def __init__(self) -> None:
        self.checker = Checker()
        """Others may read it, to explain a refusal."""
        self.references = References()
        self.interrupted = False
        """True during a step, and for good if that step does not return."""
        self._given_cells: i64 = 0
        self._dead_cells: i64 = 0
        self._work: i64 = 0

    def give(self, flat: vec[i32], first_id: i64) -> None:
        """Add clauses of the formula, each closed by 0, under the ids from `first_id` on."""
        self._make_room(flat, first_id)
        identifier = first_id
        start: i64 = 0
        while start < len(flat):
            start += self._give_one(flat, start, identifier)
            identifier += 1

    def give_chosen(self, flat: vec[i32], starts: vec[i32]) -> None:
        """Add only the clauses of the formula that start at these places, under the ids from 1."""
        self._make_room(flat, 1)
        for index in range(i64(len(starts))):
            if index + AHEAD < len(starts):
                prefetch_clause(flat, i64(starts[index + AHEAD]))
            self._give_one(flat, i64(starts[index]), index + 1)

    def add_lemma(self, identifier: i64, literals: vec[i32], hints: vec[i64]) -> i64:
        """Add a RUP lemma. Returns its reference, or the checker's refusal, which is negative."""
        located = self._located(hints)
        self._begin()
        return self._enter(identifier, literals, self.checker.add_lemma(literals, located))

    def add_learnt(self, identifier: i64, literals: vec[i32], hints: vec[i32]) -> i64:
        """As `add_lemma`, for an engine of ours, whose ids are small."""
        located = self.references.of_each(hints, UNKNOWN_ID)
        self._fetch(located)
        self._begin()
        return self._enter(identifier, literals, self.checker.add_lemma(literals, located))

    def add_rat_lemma(self, identifier: i64, literals: vec[i32], hints: vec[i64]) -> i64:
        """As `add_lemma`, for a RAT lemma. No clause or assumption may follow one."""
        located = self._located(hints)
        groups: dict[int, int] = {}
        for index in range(i64(len(hints))):
            if hints[index] < 0:
                groups[self.references.get(-hints[index])] = index + 1
        self._begin()
        partners = self.checker.holding(-i64(literals[0]))
        starts = vec[i32]([groups.get(partner, len(hints)) for partner in partners])
        self._work += len(partners)
        outcome = self.checker.add_rat_lemma(literals, located, starts)
        return self._enter(identifier, literals, outcome)

    def delete(self, identifier: i64) -> bool:
        """Delete a clause. False if the id is not in use."""
        clause = i64(self.references.get(identifier))
        if clause == 0:
            return False
        self._begin()
        self._dead_cells -= i64(self.checker.arena[clause])
        self.checker.delete(clause)
        self.references.put(identifier, 0)
        self._end(1)
        return True

    def refutes(self, assumptions: vec[i32], hints: vec[i64]) -> bool:
        """Whether the checker accepts that the formula has no model with these literals."""
        located = self._located(hints)
        self._begin()
        refuted = self.checker.refutes(assumptions, located)
        self._dead_cells += len(assumptions) + 1
        self._end(len(assumptions))
        return refuted

    def codes(self, clause: i64) -> vec[i32]:
        """The codes of a live clause, by its reference."""
        return self.checker.arena[clause + 1 : clause - i64(self.checker.arena[clause])]

    def literal(self, code: i32) -> i32:
        """The user's literal for a code in the checker's arena."""
        variable = self.checker.numbering.variables[i64(code >> 1)]
        return -variable if code & 1 else variable

    def _give_one(self, flat: vec[i32], start: i64, identifier: i64) -> i64:
        """Returns the length of the clause, with its 0."""
        self._begin()
        clause = self.checker.add_clause(flat, start)
        if clause < 0:
            raise _refusal(clause)
        self.references.put(identifier, i32(clause))
        cells = len(self.checker.arena) - clause
        self._end(cells)
        return cells

    def _make_room(self, flat: vec[i32], first_id: i64) -> None:
        """Variables and ids index arrays, as far as those stay in proportion to the formula."""
        largest: i32 = 0
        count: i64 = 0
        for literal in flat:
            if literal == 0:
                count += 1
            elif literal > largest or -literal > largest:
                largest = -literal if literal < 0 else literal
        self._given_cells += len(flat)
        if first_id <= self._given_cells:
            self.references.reserve(first_id + count - 1)
        if i64(largest) <= self._given_cells + _SPARE_VARIABLES:
            self._begin()
            self.checker.keep_numbers(i64(largest))
            self._end(0)

    def _located(self, hints: vec[i64]) -> vec[i32]:
        """The references of the hints, with 0 in the place of each partner."""
        located = vec[i32](capacity=len(hints))
        for hint in hints:
            located = append(located, self._reference(hint))
        self._fetch(located)
        return located

    def _reference(self, hint: i64) -> i32:
        if hint <= 0:
            return 0
        clause = self.references.get(hint)
        return clause if clause != 0 else UNKNOWN_ID

    def _fetch(self, located: vec[i32]) -> None:
        """Count the work. These cache misses overlap, which the checker's own cannot."""
        arena = self.checker.arena
        cells: i64 = 0
        for clause in located:
            if clause != UNKNOWN_ID:
                cells -= i64(arena[i64(clause)])
        if cells > len(arena):
            _drop_repeats(located)
        self._work += cells

    def _enter(self, identifier: i64, literals: vec[i32], outcome: i64) -> i64:
        if outcome == TOO_LARGE:
            raise _refusal(outcome)
        if outcome > 0:
            self.references.put(identifier, i32(outcome))
        else:
            self._dead_cells += len(literals) + 1
        if outcome > 0 and 2 * self._dead_cells > len(self.checker.arena) + self.references.size():
            self.references.replace_all(self.checker.compact(self.references.all()))
            self._dead_cells = 0
            outcome = i64(self.references.get(identifier))
        self._end(len(literals))
        return outcome

    def _begin(self) -> None:
        if self.interrupted:
            raise InternalError("the checker was interrupted within a step, and cannot go on")
        if self._work > _WORK_PER_CHECKPOINT:
            self._work = 0
            checkpoint()
        self.interrupted = True

    def _end(self, work: i64) -> None:
        self.interrupted = False
        self._work += work + 1


def _drop_repeats(located: vec[i32]) -> None:
    """A hint does nothing the second time, but could make one step take very long."""
    seen: set[int] = set()
    write: i64 = 0
    for read in range(i64(len(located))):
        clause = located[read]
        located[read] = 0
        if clause == 0:
            seen.clear()
            write = read + 1
        elif clause not in seen:
            seen.add(clause)
            located[write] = clause
            write += 1


def _refusal(outcome: i64) -> Exception:
    if outcome == CLOSED:
        return InternalError("a clause was given after a RAT lemma")
    if outcome == MALFORMED:
        return InternalError("the checker was given a place at which no clause starts")
    return InputError(f"the live clauses exceed the checker's {MOST_CELLS:,} cells")
