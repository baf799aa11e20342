"""Unit refutation completeness and propagation completeness (Definitions 16 and 17).

The definitions here speak of unit propagation without running it. From an assignment it reaches
the least stable extension, and it ends in a conflict exactly when there is no stable extension.
"""

from hyperunit_reference.logic.clauses import (
    Assignment,
    Formula,
    Literal,
    Variables,
    negate,
    propagate,
    variables,
)
from hyperunit_reference.logic.semantics import implies, satisfiable
from hyperunit_reference.notation import ordered
from hyperunit_reference.runtime.limits import paced
from hyperunit_reference.runtime.run import remembered
from hyperunit_reference.vlcek.assignments import assignments, shortest_first
from hyperunit_reference.vlcek.generalised import FALSUM, reduced
from hyperunit_reference.vlcek.witnesses import Unpropagated


def is_stable(a: Assignment, f: Formula) -> bool:
    """F[a] has neither the empty clause nor a unit clause."""
    return all(len(c) >= 2 for c in propagate(f, a))


@remembered
def stable_assignments(f: Formula) -> frozenset[Assignment]:
    """The assignments to variables of F at which unit propagation rests without a conflict."""
    return frozenset(a for a in paced(assignments(variables(f))) if is_stable(a, f))


def is_uc_on(f: Formula, inputs: Variables) -> bool:
    """F & a ⊢₁ ⊥ for each assignment a to the inputs that no model extends."""
    stable = stable_assignments(f)
    return all(
        not implies(f, negate(a)) or not any(a <= b for b in stable)
        for a in paced(assignments(inputs & variables(f)))
    )


def is_pc_on(f: Formula, inputs: Variables) -> bool:
    """F is UC on the inputs, and F & a ⊢₁ l whenever F & a ⊨ l, for a and l over the inputs."""
    # A conflict derives every literal: no stable assignment is left to lack it. Read without that,
    # Definition 17 would exclude a formula for the conflicts that propagation does find.
    stable = stable_assignments(f)
    v = inputs & variables(f)
    return is_uc_on(f, inputs) and all(
        not implies(f, negate(a) | {l}) or all(l in b for b in stable if a <= b)
        for a in paced(assignments(v))
        for l in (v | negate(v)) - (a | negate(a))
    )


def is_uc(f: Formula) -> bool:
    """F is unit refutation complete."""
    return is_uc_on(f, variables(f))


def is_pc(f: Formula) -> bool:
    """F is propagation complete."""
    return is_pc_on(f, variables(f))


def occurring_inputs(f: Formula, inputs: Variables | None) -> Variables:
    """The inputs that occur in F. None stands for all variables."""
    return variables(f) if inputs is None else inputs & variables(f)


def pc_obstacle(f: Formula, inputs: Variables | None = None) -> Unpropagated | None:
    """A shortest assignment to the inputs under which unit propagation misses something."""
    v = occurring_inputs(f, inputs)
    for a in shortest_first(v):
        rest = reduced(propagate(f, a), 1)
        if rest == FALSUM:
            continue
        if not satisfiable(rest):
            return Unpropagated(a, None)
        if (missed := _implied_literal(rest, v & variables(rest))) is not None:
            return Unpropagated(a, missed)
    return None


def _implied_literal(f: Formula, v: Variables) -> Literal | None:
    return next((l for l in ordered(v | negate(v)) if implies(f, frozenset({l}))), None)
