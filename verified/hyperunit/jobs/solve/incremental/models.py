"""`models`: each model once, and a certificate that there is no other."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import product
from typing import SupportsIndex

from librt.vecs import vec
from mypy_extensions import i32

from hyperunit.base.cnf import Clauses, Cnf, as_assumptions, as_cnf
from hyperunit.base.inputs import Inputs, select_inputs
from hyperunit.engine.cdcl.checked import CheckedSolver, Given, completed
from hyperunit.jobs.solve.incremental.crosscheck import CrossCheck
from hyperunit_reference.errors import CrossCheckError
from hyperunit_reference.runtime.limits import checkpoint, paced


def models(
    clauses: Clauses,
    *,
    inputs: Inputs = None,
    assumptions: Iterable[SupportsIndex] | None = (),
    z3: bool = True,
) -> Iterator[tuple[int, ...]]:
    """Each model once: a literal for each variable, or for each input, in ascending order.

    The inputs are by default those that the file names. The proved checker accepts each model
    before it is given. The iterator ends only once the checker, and Z3 unless `z3` is false, have
    confirmed that there is no other.
    """
    return iter(Enumeration(as_cnf(clauses), inputs, as_assumptions(assumptions), z3))


class Enumeration:
    """One pass over the models. Its attributes say how far it has been checked."""

    def __init__(self, cnf: Cnf, inputs: Inputs, assumptions: tuple[int, ...], z3: bool) -> None:
        self._cnf = replace(cnf, variables=max([cnf.variables, *map(abs, assumptions)]))
        self._assumptions = assumptions
        self.inputs = select_inputs(inputs, self._cnf)
        self.warnings = cnf.warnings
        self.complete = False
        """Whether the checker has accepted that every model was given."""
        self.z3 = "unknown" if z3 else "off"

    def __iter__(self) -> Iterator[tuple[int, ...]]:
        scope = range(1, self._cnf.variables + 1) if self.inputs is None else self.inputs
        used = set(map(abs, self._cnf.flat)).union(map(abs, self._assumptions))
        bound = [variable for variable in paced(scope) if variable in used]
        # A variable that nothing names may take either value, and needs no search.
        free = [(-variable, variable) for variable in paced(scope) if variable not in used]
        for model in self._search(bound):
            for rest in product(*free):
                checkpoint()
                yield tuple(sorted(model + rest, key=abs)) if rest else model

    def _search(self, variables: list[int]) -> Iterator[tuple[int, ...]]:
        """A clause blocks each model, so a refutation of them all shows that none is left."""
        formula, blocked = Given(), Given()
        formula.add(self._cnf.flat)
        blocked.add(self._cnf.flat)
        engine, assumptions = CheckedSolver(blocked), vec[i32](self._assumptions)
        seen: set[bytes] = set()
        while engine.solve(assumptions, formula):
            total = completed(engine.model, blocked.variables)
            model = tuple([total[variable - 1] for variable in variables])
            if (signs := bytes([literal > 0 for literal in model])) in seen:
                raise CrossCheckError("we found the same model twice")
            seen.add(signs)
            blocked.add(vec[i32]([*(-literal for literal in model), 0]))
            yield model
        self.complete = True
        if self.z3 != "off" and CrossCheck(blocked).confirm(False, self._assumptions):
            self.z3 = "agrees"
