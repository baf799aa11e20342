"""Explains the extension rule (ER), and the algorithms that split a formula for it.

Each total is the algorithm's own. The terms that lead to it are listed here in the paper's order,
which is not the order in which the algorithm adds them.
"""

from collections.abc import Iterator, Sequence
from itertools import islice, product
from typing import Final

from hyperunit.jobs.solve.trace.branching import before_any_choice, branches_of
from hyperunit.jobs.solve.trace.steps import Step
from hyperunit.jobs.solve.trace.tables import (
    Explanation,
    Row,
    Table,
    clause_text,
    listed,
    literals_text,
)
from hyperunit_reference.logic.clauses import (
    EMPTY,
    NO_CLAUSES,
    Clause,
    Formula,
    atoms,
    negate,
    propagate,
    variables,
)
from hyperunit_reference.notation import ordered

MOST_TERMS: Final = 40
_MOST_SUMS: Final = 8
_MOST_EXTENSIONS: Final = 4
_MOST_SPELT_VARIABLES: Final = 8


def counting(steps: Sequence[Step], title: str = "Decisions", choice: str = "Set") -> Explanation:
    """`title` and `choice` say what a decision is that the algorithm makes before it counts."""
    counts = [at for at, step in enumerate(steps) if step.count is not None]
    # Once a count has shown that there is a model, the later steps only look for it.
    found = next((at for at in counts if _models(steps[at])), len(steps))
    deciding = [at for at in counts if at <= found]
    captions = {at: _count_caption(steps[at]) for at in counts}
    parts, values = [], []
    for branch in branches_of(steps):
        at, literals = branch.step, literals_text(branch.literals) or "nothing"
        left = _formula_text(propagate(steps[at].formula or NO_CLAUSES, branch.literals))
        if at < found:
            captions[at] = f"{choice} {literals}."
            outcome = branch.outcome
            if at + 1 in deciding:
                outcome = f"ER counts {_share(steps[at + 1])}"
            parts.append(Row(at, (str(branch.level), literals, left, outcome)))
        else:
            captions[at] = f"Set {literals}, which leaves a formula that still has a model."
            values.append(Row(at, (literals, left)))
    headings = "Level", "Set", "What is left", "Outcome"
    tables = [before_any_choice(steps), Table(title, "", headings, parts)]
    shown = deciding[:_MOST_SUMS]
    for number, at in enumerate(shown):
        during = at if parts else -1, [*deciding, len(steps) + 1][number + 1]
        about = f" for {literals_text(steps[at].assignment)}" if steps[at].assignment else ""
        for table in (_extensions(at, steps[at]), _terms(at, steps[at])):
            tables.append(table._replace(title=table.title + about, during=during))
    note = "A count gives no model. So each literal is set only if a model is left after it."
    tables.append(Table("Finding the model", note, ("Set", "What is left"), values))
    return Explanation(tables, captions)


def _size(step: Step) -> int:
    return len(variables(step.formula or NO_CLAUSES))


def _models(step: Step) -> int:
    return (1 << _size(step)) - (step.count or 0)


def _share(step: Step) -> str:
    models = _models(step)
    verdict = {0: "no model", 1: "1 model"}.get(models, f"{models:,} models")
    return f"{step.count:,} of 2^{_size(step)} = {1 << _size(step):,}: {verdict}"


def _count_caption(step: Step) -> str:
    formula = _formula_text(step.formula or NO_CLAUSES)
    subject = formula if len(formula) < 50 else "the formula"
    return f"Count the assignments ruled out by {subject}. The sum is {_share(step)}."


def _formula_text(formula: Formula) -> str:
    return listed(map(clause_text, ordered(formula)), " ") or "no clause"


def _extensions(at: int, step: Step) -> Table:
    formula = step.formula or NO_CLAUSES
    m = variables(formula)
    rows = []
    for number, clause in enumerate(ordered(formula)[:MOST_TERMS], 1):
        missing = sorted(m - atoms(clause))
        terms = ""
        if len(m) <= _MOST_SPELT_VARIABLES:
            signs = product(*((v, -v) for v in missing))
            most = _MOST_EXTENSIONS if 1 << len(missing) <= _MOST_EXTENSIONS else 1
            terms = " ".join(clause_text(clause.union(more)) for more in islice(signs, most))
            terms += " …" * (1 << len(missing) > most)
        size = f"2^{len(missing)} = {1 << len(missing):,}"
        rows.append(Row(at, (_name(number), clause_text(clause), size, terms)))
    note = (
        "A clause C says the same as C ∨ a and C ∨ ¬a together, for a variable a that it lacks. "
        f"Repeating this gives maximum terms: clauses with all {len(m)} variables, each of which "
        "rules out one assignment."
    )
    if len(formula) > MOST_TERMS:
        note += f" The first {MOST_TERMS} of {len(formula):,} clauses are listed."
    return Table(
        "The extension rule", note, ("Name", "Clause", "Extends to", "Maximum terms"), rows
    )


def _terms(at: int, step: Step) -> Table:
    formula, m, total = step.formula or NO_CLAUSES, _size(step), 0
    terms = list(islice(_compatible_sets(ordered(formula)), MOST_TERMS + 1))
    rows = []
    for numbers, union in terms[:MOST_TERMS]:
        term = (-1) ** (len(numbers) + 1) << (m - len(union))
        total += term
        names = " ∩ ".join(map(_name, numbers))
        rows.append(Row(at, (names, clause_text(union), f"{term:+,}", f"{total:,} of {1 << m:,}")))
    if len(terms) > MOST_TERMS:
        rest, whole = (step.count or 0) - total, f"{step.count:,} of {1 << m:,}"
        rows.append(Row(at, ("all later terms", "", f"{rest:+,}", whole)))
    note = (
        f"The sum is {_share(step)}. By inclusion and exclusion, the maximum terms that an odd "
        "number of clauses share are added, and those that an even number share are subtracted. "
        "Clauses with opposite literals share none."
    )
    return Table("The count", note, ("Shared by", "All contain", "Term", "Running sum"), rows)


def _name(number: int) -> str:
    """The paper's name for the set of a clause's maximum terms."""
    return f"P{number}"


def _compatible_sets(clauses: list[Clause]) -> Iterator[tuple[tuple[int, ...], Clause]]:
    """Each set of clauses in which no two clash, smallest first: their numbers and their union."""
    sets: list[tuple[tuple[int, ...], Clause]] = [((), EMPTY)]
    for numbers, union in sets:
        opposite = negate(union)
        for at in range(max(numbers, default=0), len(clauses)):
            if clauses[at].isdisjoint(opposite):
                sets.append(((*numbers, at + 1), union | clauses[at]))
                yield sets[-1]
