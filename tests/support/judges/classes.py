"""Formulas near the borders of the classes, and judges that share no product code."""

import random
from itertools import product

from support.formulas import formula, models, variables_of

FORMULA_3_6 = formula([1, 2, 3], [1, -2, 4], [-1, 2, 5], [-1, -2, 6])
"""The thesis's formula (3.6), with x, y, a, b, c, d as 1 to 6."""


def borderline(count, seed, most=5):
    """The two trivial formulas, then seeded ones. Half hide all 2-clauses or all 3-clauses."""
    rng = random.Random(seed)
    made = [formula(), formula([])]
    while len(made) < count:
        names = rng.sample(range(1, 9), rng.randint(3, most))
        core = rng.choice((0, 0, 0, 2, 2, 3))
        widths = (2, 3, 3, 3) if core else rng.choice(((1, 2, 2, 3), (2, 3)))
        size = rng.randint(0, 2) if core else rng.randint(1, 2 * len(names))
        clauses = [_signed(rng, rng.sample(names, rng.choice(widths))) for _ in range(size)]
        if core:
            guards = _signed(rng, names[core:])
            for signs in product(*((v, -v) for v in names[:core])):
                clauses.append([*signs, *(l for l in guards if rng.random() < 0.4)])
        made.append(formula(*clauses))
    return made


def _signed(rng, names):
    return [rng.choice((v, -v)) for v in names]


def partial_assignments(variables):
    rows = product(*((0, v, -v) for v in variables))
    return [frozenset(row) - {0} for row in rows]


def entails(f, clause):
    """By truth table."""
    return all(m & clause for m in models(f, variables_of([*f, clause])))


def closure(f, assignment):
    """What unit propagation makes true, or None on a conflict."""
    true = set(assignment)
    while True:
        left = [[l for l in c if -l not in true] for c in f if true.isdisjoint(c)]
        if [] in left:
            return None
        unit = next((c for c in left if len(c) == 1), None)
        if unit is None:
            return true
        true.update(unit)


def both_are_common(verdicts, share=0.1):
    """Neither verdict is rare, so an agreement on them says something."""
    return share <= sum(verdicts) / len(verdicts) <= 1 - share
