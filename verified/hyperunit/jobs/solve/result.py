"""What `solve` returns."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from itertools import islice
from typing import TYPE_CHECKING

from hyperunit.base.caching import once
from hyperunit.base.display import MOST_ITEMS, attributes, displayed
from hyperunit.base.frozen import FrozenMap
from hyperunit.base.lazy import LazyModule
from hyperunit.base.model import Model

if TYPE_CHECKING:  # Most runs make no events, and should not wait for them to load.
    from hyperunit.jobs.solve.trace import steps
    from hyperunit_reference.runtime import events
else:
    steps = LazyModule("hyperunit.jobs.solve.trace.steps")
    events = LazyModule("hyperunit_reference.runtime.events")


class Status(StrEnum):
    """The verdict."""

    SAT = "SAT"
    UNSAT = "UNSAT"
    UNKNOWN = "UNKNOWN"


def _main_points(result: "Result") -> Mapping[str, object]:
    start = {} if result._model is None else {"model": tuple(islice(result._model, MOST_ITEMS + 1))}
    rest = attributes("reason", "failed_assumptions", "algorithm", "engine", "z3")(result)
    return {"status": result.status, **start, **rest, "checks": sum(result.contracts.values())}


@displayed(_main_points)
@dataclass(frozen=True, kw_only=True)
class Result:
    """A verdict, and a record of how it was reached and checked."""

    status: Status
    reason: str | None = None
    """Why the status is UNKNOWN."""
    algorithm: str
    """The algorithm that ran: for `auto`, the one that it chose."""
    engine: str
    z3: str
    """`agrees`, `unknown` (Z3 confirmed nothing) or `off`."""
    certified: bool = False
    """The proved checker accepted the model or the refutation. Every verdict is certified."""
    proof_from: str | None = None
    """For UNSAT: the algorithm whose refutation was checked. `cdcl` supplies a missing one."""
    failed_assumptions: tuple[int, ...] | None = None
    """Assumptions that suffice for UNSAT, if there were any."""
    contracts: Mapping[str, int] = FrozenMap({})
    """How many times each condition was checked."""
    unchecked: tuple[str, ...] = ()
    """The reference algorithm's contracts that this run neither checked nor has a proof of."""
    handover: str | None = None
    """Why the compiled engine took over a run that was meant for the reference engine."""
    stats: Mapping[str, int] = FrozenMap({})
    trace: tuple["steps.Step", ...] = field(default=(), repr=False)
    """The steps of the run, if they were asked for. A long run ends with a step of kind `cut`."""
    refutation: tuple["events.Resolvent", ...] | None = field(default=None, repr=False)
    """The resolution steps behind an UNSAT answer of Horn-SAT on the reference engine."""
    _model: Model | None = field(default=None, repr=False)

    def __bool__(self) -> bool:
        """True if a model was found, so false for UNKNOWN too."""
        return self.status is Status.SAT

    def _rests_on(self) -> str:
        """What a certified verdict rests on, in words."""
        if self.status is Status.SAT:
            return "the proved checker accepted the model"
        if self.proof_from == self.algorithm:
            return "the proved checker accepted the refutation"
        return (
            f"the proved checker accepted a refutation by {self.proof_from}, "
            f"as {self.algorithm} gives none"
        )

    @once
    def model(self) -> tuple[int, ...] | None:
        """A literal for each variable in order, if the status is SAT."""
        return None if self._model is None else tuple(self._model)
