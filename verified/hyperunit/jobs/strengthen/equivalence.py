"""Z3's word that two formulas have the same models. It is told nothing of prime implicates."""

from collections.abc import Iterable, Sequence

import z3

from hyperunit.jobs.strengthen.pool import Clause
from hyperunit_reference.errors import CrossCheckError
from hyperunit_reference.runtime.limits import checkpoint, interruptibly, paced


def confirm_equivalent(
    before: Sequence[Clause], after: Sequence[Clause], onto: Iterable[int] | None
) -> None:
    """`after` has the models of `before`, or with `onto` their projections on these variables."""
    hidden: set[int] = set()
    if onto is not None:
        shown = set(onto)
        hidden = _variables(before) - shown
        if strays := _variables(after) - shown:
            raise CrossCheckError(f"our projection holds {min(strays)}, which is no input")
    if not _implies(before, after, set()):
        raise CrossCheckError("Z3 finds a model of the formula that our result has lost")
    if not _implies(after, before, hidden):
        raise CrossCheckError("Z3 finds a model of our result that the formula does not allow")


def _implies(premise: Sequence[Clause], conclusion: Sequence[Clause], hidden: set[int]) -> bool:
    """Whether each model of the premise satisfies the conclusion, for some values of `hidden`."""
    known = set(premise)
    denial = f"(not {_conjunction(clause for clause in conclusion if clause not in known)})"
    if hidden:
        denial = f"(forall ({' '.join(f'(x{v} Bool)' for v in sorted(hidden))}) {denial})"
    free = sorted(_variables([*premise, *conclusion]) - hidden)
    declarations = "".join(f"(declare-const x{v} Bool)" for v in free)
    context = z3.Context()
    solver = z3.Tactic("qsat", context).solver() if hidden else z3.SolverFor("QF_FD", context)
    solver.set(ctrl_c=False)
    solver.from_string(f"{declarations}(assert {_conjunction(premise)})(assert {denial})")
    checkpoint()
    answer = interruptibly(solver.check, context.interrupt)
    if answer == z3.unknown:
        raise CrossCheckError(f"Z3 gave no answer: {solver.reason_unknown()}")
    return bool(answer == z3.unsat)


def _conjunction(clauses: Iterable[Clause]) -> str:
    return f"(and true {' '.join(map(_disjunction, paced(clauses)))})"


def _disjunction(clause: Clause) -> str:
    terms = (f"x{literal}" if literal > 0 else f"(not x{-literal})" for literal in clause)
    return f"(or false {' '.join(terms)})"


def _variables(clauses: Iterable[Clause]) -> set[int]:
    return {abs(literal) for clause in paced(clauses) for literal in clause}
