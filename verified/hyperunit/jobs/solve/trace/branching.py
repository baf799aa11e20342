"""Explains the algorithms that try literals: by branches, by look-aheads, or by sub-models."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Final

from hyperunit.jobs.solve.trace.steps import Step
from hyperunit.jobs.solve.trace.tables import (
    Explanation,
    Row,
    Table,
    clause_text,
    listed,
    literal_text,
    literals_text,
)
from hyperunit_reference.logic.clauses import EMPTY, Assignment, Clause

_ON_THE_WAY: Final = "leads to the model"
_UNFINISHED: Final = "not finished"


@dataclass
class Branch:
    """A level of the search, from the step that opened it."""

    step: int
    level: int
    literals: Assignment
    forced: list[int] = field(default_factory=list)
    outcome: str = "no conflict"
    failed: bool = False
    resolvent: Clause | None = None
    """What Kusper's algorithms derive when the branch fails."""

    def forced_text(self) -> str:
        """The forced literals, in the order in which they were found."""
        return listed(map(literal_text, self.forced))


def branches_of(steps: Sequence[Step]) -> list[Branch]:
    """Every level that opens. A backtrack or a learnt clause is taken to close one level."""
    branches: list[Branch] = []
    path: list[Branch] = []
    for at, step in enumerate(steps):
        if step.kind in ("decision", "sub-model"):
            branches.append(Branch(at, len(path) + 1, step.literals or EMPTY))
            path.append(branches[-1])
        elif not path:
            continue
        elif step.kind == "unit":
            path[-1].forced += (step.literals or EMPTY) - path[-1].literals
        elif step.kind == "conflict":
            path[-1].outcome, path[-1].failed = "conflict", True
        elif step.kind in ("backtrack", "learnt"):
            closed = path.pop()
            closed.outcome = closed.outcome if closed.failed else "fails further down"
            closed.failed, closed.resolvent = True, step.clause
    if steps and steps[-1].kind == "satisfied":
        for branch in path:
            branch.outcome = _ON_THE_WAY
    elif branches and not branches[-1].failed:
        branches[-1].outcome = _UNFINISHED
    return branches


def before_any_choice(steps: Sequence[Step]) -> Table:
    """What the formula settles by itself."""
    reasons = {"unit": "it is forced", "pure": "it is pure: its negation is in no clause left"}
    rows = []
    for at, step in enumerate(steps):
        if step.kind == "conflict":
            rows.append(Row(at, ("conflict", "a clause is false, so there is no model")))
        if step.kind not in reasons:
            break
        rows.append(Row(at, (literals_text(step.literals), reasons[step.kind])))
    return Table("Before any choice", "", ("Literal", "Why"), rows)


def search(steps: Sequence[Step], note: str = "") -> Explanation:
    """A row for each decision."""
    rows = [
        Row(b.step, (str(b.level), literals_text(b.literals), b.forced_text(), b.outcome))
        for b in branches_of(steps)
    ]
    table = Table("Branches", note, ("Level", "Try", "Which forces", "Outcome"), rows)
    return Explanation([before_any_choice(steps), table], {})


def search_in_rounds(steps: Sequence[Step]) -> Explanation:
    """For the forms of SLUR that may backtrack within a round."""
    return search(
        steps,
        "A branch is taken back only within its round. Once a round has found values with no "
        "conflict, they stay.",
    )


def look_aheads(steps: Sequence[Step], if_both_fail: str = "give up") -> Explanation:
    """A row for each round of SLUR, with its two look-aheads side by side."""
    rows: list[Row] = []
    captions = {}
    branches = iter(branches_of(steps))
    for number, first in enumerate(branches, 1):
        second = next(branches, None) if first.failed else None
        last, tried = second or first, literals_text(first.literals)
        captions[first.step] = f"Round {number}, first look-ahead: try {tried}, and propagate."
        result = f"keep {literals_text(last.literals)}"
        if second is not None:
            other = literals_text(second.literals)
            captions[second.step] = (
                f"Round {number}, second look-ahead: {tried} failed, so try {other}."
            )
        if last.failed and second:
            result = f"both fail: {if_both_fail}"
        elif last.failed or last.outcome == _UNFINISHED:
            result = _UNFINISHED
        spare = "" if first.failed else "not needed"
        cells = str(number), _look(first), _look(second) if second else spare, result
        rows.append(Row(first.step, cells))
    note = (
        "A look-ahead sets one literal and propagates. The second one tries the opposite literal, "
        "and is needed only after a conflict. A literal that is kept is never taken back."
    )
    headings = "Round", "First look-ahead", "Second look-ahead", "Result"
    return Explanation(
        [before_any_choice(steps), Table("Look-aheads", note, headings, rows)], captions
    )


def _look(branch: Branch) -> str:
    forced = branch.forced_text() or "nothing"
    ending = "no conflict" if branch.outcome == _ON_THE_WAY else branch.outcome
    return f"{literals_text(branch.literals)} forces {forced}: {ending}"


def sub_models(steps: Sequence[Step]) -> Explanation:
    """A row for each sub-model of Kusper's algorithms."""
    rows = []
    for branch in branches_of(steps):
        shorter = "" if branch.resolvent is None else clause_text(branch.resolvent)
        clause, literals = clause_text(steps[branch.step].clause), literals_text(branch.literals)
        rows.append(
            Row(branch.step, (str(branch.level), clause, literals, branch.outcome, shorter))
        )
    note = (
        "The sub-model L(B) makes one literal of the clause B true and all its others false. "
        "Setting all of them in one step is hyper-unit propagation."
    )
    headings = "Level", "Shortest clause B", "Sub-model L(B)", "Outcome", "B shrinks to"
    return Explanation([before_any_choice(steps), Table("Sub-models", note, headings, rows)], {})
