"""A simplifier that is proved with no hints. Run `hyperunit audit examples/simplify.py`."""

from hyperunit.spec import Formula, contracted, ensure, equivalent, invariant, is_formula, require


@contracted
def drop_subsumed(formula: Formula) -> Formula:
    """Drop each clause that contains a shorter one."""
    require(lambda: is_formula(formula))
    ensure(lambda result: equivalent(result, formula))
    kept = formula
    for clause in formula:
        invariant(lambda: equivalent(kept, formula))
        if any(other < clause for other in kept):
            kept = kept - {clause}
    return kept
