"""Which lemmas of the library an obligation gets."""

from collections.abc import Callable
from typing import Any

import z3

from ..logic import operations as op
from ..logic.terms import Term, Variable
from ..logic.theory import rule, script
from ..logic.types import BOOL
from ..solver import check, new_solver
from .strategies import Options

Assertions = Callable[[list[Term]], list[Term]]
"""The assertions of a query that has these lemmas too."""


def relevant(library: dict[Any, Term], assertions: Assertions) -> dict[Any, Term]:
    """The lemmas whose triggers can match in the query, or after other such lemmas."""
    chosen: dict[Any, Term] = {}
    while True:
        symbols = {s for fact in assertions(list(chosen.values())) for s in fact.symbols}
        more = {
            lemma: fact
            for lemma, fact in library.items()
            if lemma not in chosen and any(needs <= symbols for needs in rule(fact).needs)
        }
        if not more:
            return chosen
        chosen |= more


def needed(
    chosen: dict[Any, Term], assertions: Assertions, options: Options
) -> dict[Any, Term] | None:
    """The lemmas that Z3 uses to prove the query. None if it finds no proof."""
    switches = {lemma: Variable(BOOL, f"lemma!{k}!") for k, lemma in enumerate(chosen)}
    guarded = [op.implies(switches[lemma], fact) for lemma, fact in chosen.items()]
    solver = new_solver(script(assertions(guarded)), options)
    if check(solver, *(z3.Bool(each.name, solver.ctx) for each in switches.values())) != z3.unsat:
        return None
    core = {str(each) for each in solver.unsat_core()}
    return {lemma: fact for lemma, fact in chosen.items() if switches[lemma].name in core}
