"""What the steps of `solve` have found out so far, and the verdict that this supports."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

from hyperunit.base.frozen import FrozenMap
from hyperunit.base.model import Model
from hyperunit.jobs.solve.monitoring.unchecked import unchecked
from hyperunit.jobs.solve.result import Result, Status
from hyperunit.jobs.solve.selection import engine_name
from hyperunit_reference.runtime.run import Run

if TYPE_CHECKING:  # Most runs make no events, and should not wait for them to load.
    from hyperunit.jobs.solve.trace.steps import Step
    from hyperunit_reference.runtime.events import Resolvent


class Answer(NamedTuple):
    """The search's answer, once the proved checker has accepted it. With no model it is UNSAT."""

    model: Model | None = None
    proof_from: str | None = None
    failed_assumptions: tuple[int, ...] | None = None
    refutation: tuple["Resolvent", ...] | None = None


@dataclass(eq=False, repr=False)
class Evidence:
    """Each step fills in its field as it ends, so there is a result wherever time runs out."""

    algorithm: str
    on_reference: bool
    z3_asked: bool
    answer: Answer | None = None
    z3_agrees: bool = False
    handover: str | None = None
    stopped: str | None = None
    """Why the steps did not all finish."""

    def result(self, run: Run, trace: Iterable["Step"] = ()) -> Result:
        """An answer is certified, so it stands even if Z3 has not ended."""
        answer, reason = self.answer, self.stopped
        if answer is not None:
            status, reason = Status.UNSAT if answer.model is None else Status.SAT, None
        else:
            status, answer = Status.UNKNOWN, Answer()
        return Result(
            status=status,
            reason=reason,
            algorithm=self.algorithm,
            engine=engine_name(self.on_reference),
            z3="agrees" if self.z3_agrees else "unknown" if self.z3_asked else "off",
            certified=self.answer is not None,
            proof_from=answer.proof_from,
            failed_assumptions=answer.failed_assumptions,
            contracts=FrozenMap(+run.checks),
            unchecked=unchecked(self.algorithm, self.on_reference, run, self.answer is not None),
            handover=self.handover,
            stats=FrozenMap(run.stats),
            trace=tuple(trace),
            refutation=answer.refutation,
            _model=answer.model,
        )
