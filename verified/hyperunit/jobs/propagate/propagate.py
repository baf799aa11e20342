"""`propagate`: run UP or r_k, and have Z3 confirm that what it found is implied."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import SupportsIndex

from librt.vecs import extend

from hyperunit.base.arguments import as_integer
from hyperunit.base.cnf import Clauses, Cnf, as_assumptions, as_cnf
from hyperunit.base.display import attributes, displayed
from hyperunit.base.frozen import FrozenMap
from hyperunit.engine.state.problem import Problem
from hyperunit.engine.vlcek.generalised import propagate_at_level
from hyperunit.formats.failed_input import replay_command, saving_input
from hyperunit.jobs.solve.crosscheck import asking_z3
from hyperunit.jobs.solve.engines import as_sets
from hyperunit.jobs.solve.selection import check_engine, engine_name, is_small
from hyperunit_reference.errors import CrossCheckError
from hyperunit_reference.logic import clauses as logic
from hyperunit_reference.mitchell.propagation import unit_propagation
from hyperunit_reference.runtime.choosers import conventional
from hyperunit_reference.runtime.limits import paced, time_limit
from hyperunit_reference.runtime.run import running
from hyperunit_reference.vlcek.generalised import generalised_propagation


@displayed(attributes("conflict", "literals", "clauses", "z3"))
@dataclass(frozen=True, kw_only=True)
class Propagation:
    """What propagation found, and what it left."""

    conflict: bool
    literals: tuple[int, ...]
    """The assumptions and the literals that were derived, in the order of their variables."""
    clauses: tuple[tuple[int, ...], ...]
    """What is left of the clauses, in their order and each once. At a conflict, the empty one."""
    units_dropped: bool
    """`clauses` lacks the literals, so it is not equivalent to the input."""
    engine: str
    z3: str
    """`agrees` if Z3 confirmed that the conflict, or each literal, is implied."""
    contracts: Mapping[str, int]


def propagate(
    clauses: Clauses,
    *,
    assumptions: Iterable[SupportsIndex] | None = (),
    level: int = 1,
    keep_units: bool = False,
    engine: str = "auto",
    timeout: float | None = None,
    contracts: bool = True,
    z3: bool = True,
) -> Propagation:
    """Apply r_k, for k = `level`, under the assumptions. Level 1 is unit propagation.

    With `keep_units` the result's clauses start with a unit for each literal, which makes them
    equivalent to the input and the assumptions. Raises `OutOfTimeError` at the time-out.
    """
    level = as_integer(level, "the level", least=0)
    check_engine(engine)
    assumed = as_assumptions(assumptions)
    with time_limit(timeout), running(contracts=contracts) as run:
        cnf = as_cnf(clauses)
        on_reference = engine == "reference" or (engine == "auto" and is_small(cnf))
        with saving_input(cnf, replay_command("propagate", assumed, level=level, engine=engine)):
            conflict, true = (_on_reference if on_reference else _on_compiled)(cnf, assumed, level)
            agrees = z3 and _is_implied(cnf, assumed, conflict, true)
        literals = tuple(sorted(true, key=abs))
        units = tuple(zip(literals)) if keep_units else ()
        return Propagation(
            conflict=conflict,
            literals=literals,
            clauses=((),) if conflict else units + _left_of(cnf, true),
            units_dropped=bool(literals) and not conflict and not keep_units,
            engine=engine_name(on_reference),
            z3="agrees" if agrees else "unknown" if z3 else "off",
            contracts=FrozenMap(run.checks),
        )


def _on_compiled(cnf: Cnf, assumptions: tuple[int, ...], level: int) -> tuple[bool, frozenset[int]]:
    problem = Problem(cnf.flat, cnf.clause_count, assumptions)
    conflict, codes = propagate_at_level(problem, min(level, problem.variables + 1))
    return conflict, frozenset(problem.names(codes)).union(assumptions)


def _on_reference(
    cnf: Cnf, assumptions: tuple[int, ...], level: int
) -> tuple[bool, frozenset[int]]:
    assumed = frozenset(assumptions)
    if not logic.is_assignment(assumed):
        return True, assumed
    formula = logic.propagate(as_sets(cnf), assumed)
    if level == 1:
        rest, derived = unit_propagation(formula, conventional, stop_at_conflict=True)
    else:
        rest, derived = generalised_propagation(formula, level, conventional)
    return logic.EMPTY in rest, assumed | derived


def _is_implied(cnf: Cnf, assumed: tuple[int, ...], conflict: bool, true: frozenset[int]) -> bool:
    """False if Z3 gives no answer."""
    if not conflict:
        denial = [*(-literal for literal in paced(true.difference(assumed))), 0]
        cnf = Cnf(cnf.variables, cnf.clause_count + 1, extend(cnf.flat[:], denial))
    with asking_z3(cnf, assumed) as z3_verdict:
        satisfiable = z3_verdict()
    if satisfiable:
        found = "a conflict" if conflict else "literals"
        raise CrossCheckError(f"we derived {found}, but Z3 finds a model that says otherwise")
    return satisfiable is not None


def _left_of(cnf: Cnf, true: frozenset[int]) -> tuple[tuple[int, ...], ...]:
    left: dict[frozenset[int], tuple[int, ...]] = {}
    for clause in cnf:
        if true.isdisjoint(clause):
            rest = tuple(dict.fromkeys(literal for literal in clause if -literal not in true))
            if logic.is_clause(members := frozenset(rest)):
                left.setdefault(members, rest)
    return tuple(left.values())
