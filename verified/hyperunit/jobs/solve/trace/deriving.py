"""Explains the algorithms that derive facts or clauses: Horn-SAT, resolution and CDCL."""

from collections.abc import Sequence

from hyperunit.jobs.solve.trace.branching import before_any_choice, search
from hyperunit.jobs.solve.trace.steps import Step
from hyperunit.jobs.solve.trace.tables import (
    Explanation,
    Row,
    Table,
    clause_text,
    listed,
    literals_text,
)


def derivation(steps: Sequence[Step], *, watched: bool = False) -> Explanation:
    """Each Horn clause that fires, read as a rule; then the refutation, if there is one."""
    rows, captions = [], {}
    for at, step in enumerate(steps):
        if step.kind in ("unit", "conflict") and step.clause is not None:
            premises = [str(atom) for atom in sorted(-l for l in step.clause if l < 0)]
            head = literals_text(step.literals) or "false"
            rule = f"{listed(premises, ' ∧ ') or 'true'} → {head}"
            watch = listed([*premises, head], ", then ") if watched and step.literals else ""
            rows.append(Row(at, (head, clause_text(step.clause), rule, watch)))
            captions[at] = (
                f"The rule {rule} fires, since all its premises are derived."
                if premises
                else f"The clause {clause_text(step.clause)} has no premise, so {head} is derived."
            )
        elif step.kind == "satisfied":
            rows.append(Row(at, ("nothing more", "", "", "")))
            captions[at] = "No rule can fire. With all other variables false, every clause is true."
    note = (
        "A Horn clause is a rule: its negative literals are the premises, and its positive literal "
        "is the conclusion. The least model makes just the derived variables true."
    )
    headings = "Derived", "From the clause", "Read as a rule", "Its watch moved to"
    refutation = _resolvents(steps, "The same derivation as a resolution refutation", "")
    return Explanation([Table("Derivation", note, headings, rows), refutation], captions)


def resolvents(steps: Sequence[Step]) -> Explanation:
    """Each resolvent that is kept, with its parents."""
    note = "A resolvent is kept only if no clause so far is a subset of it."
    captions = {
        at: "Nothing new can be derived, and ∅ was not. A model is read off the clauses."
        if step.kind == "satisfied"
        else "The empty clause ∅ is among the clauses, so there is no model."
        for at, step in enumerate(steps)
        if step.kind in ("satisfied", "conflict")
    }
    return Explanation([_resolvents(steps, "Resolvents", note)], captions)


def _resolvents(steps: Sequence[Step], title: str, note: str) -> Table:
    rows = []
    for at, step in enumerate(steps):
        if step.parents is not None:
            one, other = step.parents
            pivot = literals_text(abs(literal) for literal in one if -literal in other)
            cells = clause_text(one), clause_text(other), pivot, clause_text(step.clause)
            rows.append(Row(at, cells))
    return Table(title, note, ("Resolve", "With", "On variable", "Resolvent"), rows)


def learning(steps: Sequence[Step]) -> Explanation:
    """Each conflict of CDCL, with the clause that it teaches."""
    if all(step.kind != "learnt" for step in steps):
        return search(steps, "No decision led to a conflict, so no clause was learnt.")
    rows = []
    for at, step in enumerate(steps):
        if step.kind == "conflict":
            lesson = ("∅, so there is no model" if step.level == 0 else "", "", "")
            match steps[at + 1 : at + 3]:
                case [Step(kind="learnt") as learnt, Step(kind="unit") as unit]:
                    lesson = (
                        clause_text(learnt.clause),
                        str(unit.level),
                        literals_text(unit.literals),
                    )
            rows.append(Row(at, (str(step.level), clause_text(step.clause), *lesson)))
    note = (
        "The learnt clause has exactly one literal from the level of the conflict. So after the "
        "jump back it is a unit clause, and forces that literal."
    )
    headings = "Level", "False clause", "Learnt clause", "Back to level", "Which forces"
    return Explanation([before_any_choice(steps), Table("Conflicts", note, headings, rows)], {})
