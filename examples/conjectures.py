"""Three conjectures. Run `hyperunit audit examples/conjectures.py`."""

from hyperunit.spec import Assignment, Formula, conjecture, premise, propagate, satisfiable


@conjecture
def propagation_is_monotone(s: Formula, t: Formula, i: Assignment) -> bool:
    """What is left of a part is part of what is left."""
    premise(s <= t)
    return propagate(s, i) <= propagate(t, i)


@conjecture
def few_wide_clauses_have_a_model(s: Formula) -> bool:
    """True, by a counting argument that Z3 does not find by itself."""
    premise(len(s) < 4 and all(len(c) >= 2 for c in s))
    return satisfiable(s)


@conjecture
def propagation_keeps_satisfiability(s: Formula, i: Assignment) -> bool:
    """False: the assignment may be a bad one."""
    premise(satisfiable(s))
    return satisfiable(propagate(s, i))
