"""Puts cases to every algorithm of ours, on each engine, with contracts and proofs."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import Final

from hyperunit.base.cnf import Cnf, as_cnf
from hyperunit.engine.cdcl.schedule import Haste, forced_early
from hyperunit.engine.state.problem import Problem
from hyperunit.jobs.fuzz.answer import Answer, Kind, failed, timed_out
from hyperunit.jobs.fuzz.judging import with_proof_checked
from hyperunit.jobs.fuzz.targets.children import scratch_folder
from hyperunit.jobs.solve.algorithms import ALGORITHMS, Algorithm
from hyperunit.jobs.solve.solve import solve
from hyperunit_proofs.cases.formulas.case import Case
from hyperunit_reference.errors import CrossCheckError, InternalError
from hyperunit_reference.runtime.limits import checkpoint, time_limit

_SEARCH_SECONDS: Final = 1.0
"""The most that a run gets, unless it is compiled and takes polynomial time."""

_HASTE: Final[dict[int | None, Haste]] = {1: "all", 2: "all but elimination"}
"""By seed. Without haste, `cdcl` would end most cases before it tried its other techniques."""

_TINY: Final = 8, 30
_SIZES: Final = {
    "reference": {
        **dict.fromkeys(["unicorn", "horn", "horn-watched", "renamable-horn"], (30, 100)),
        **dict.fromkeys(["general-unicorn", "dpll", "cdcl", "slur"], (15, 70)),
        "resolution": (6, 20),
    },
    "compiled": {"general-unicorn": (40, 400), "dpll": (60, 600), "cdcl": (10**6, 10**6)},
}
"""The most variables and clauses. An algorithm that is not listed gets tiny cases only."""


@contextmanager
def asking_ourselves(seconds: float) -> Iterator[Callable[[Case], list[Answer]]]:
    """See `targets.Ourselves`."""
    with scratch_folder() as folder:
        yield partial(_ask, seconds, folder)


def _ask(seconds: float, folder: Path, case: Case) -> list[Answer]:
    cnf = as_cnf(case.clauses)
    cnf = replace(cnf, variables=max(cnf.variables, case.variables))
    size = len({abs(literal) for clause in case.clauses for literal in clause}), len(cnf)
    entrants = [
        _Entrant(row, engine, seconds)
        for row in ALGORITHMS.values()
        for engine in _SIZES
        if getattr(row, engine)
    ]
    answers = [
        answer
        for entrant in entrants
        if entrant.takes(*size)
        for answer in entrant.answers(case, cnf, folder)
    ]
    return _compared(answers)


def _compared(answers: list[Answer]) -> list[Answer]:
    """`solve` has evaluated each model, so one SAT refutes every UNSAT, even with Z3 silent."""
    witness = next((answer.who for answer in answers if answer.satisfiable), None)
    return [
        replace(answer, failure="wrong-verdict", detail=f"UNSAT, but {witness} has a model")
        if witness and answer.satisfiable is False
        else answer
        for answer in answers
    ]


@dataclass(frozen=True)
class _Entrant:
    """One algorithm on one engine."""

    row: Algorithm
    engine: str
    seconds: float

    @property
    def who(self) -> str:
        return f"{self.row.name} on the {self.engine} engine"

    @property
    def is_quick(self) -> bool:
        """It has no search to get lost in, so a time-out is a fault."""
        return self.engine == "compiled" and bool(self.row.precondition or not self.row.complete)

    def takes(self, variables: int, clauses: int) -> bool:
        most = _SIZES[self.engine].get(self.row.name, _TINY)
        return self.is_quick or (variables <= most[0] and clauses <= most[1])

    def answers(self, case: Case, cnf: Cnf, folder: Path) -> list[Answer]:
        """No answer if the precondition is unmet; else the most telling of its runs."""
        needs = self.row.precondition
        if needs and needs.obstacle(cnf, Problem(cnf.flat, len(cnf), (), None), -1):
            return []
        runs: list[tuple[int | None, Path | None]] = [(None, folder / "proof.lrat")]
        if self.engine == "compiled":  # Cheap enough to try its other paths too.
            runs += [(1, folder / "proof.drat"), (2, None)]
        found = []
        for seed, proof in runs:
            with forced_early(_HASTE.get(seed, "none")):
                found.append(self._run(case, cnf, seed, proof if self.row.proves else None))
            if found[-1].failure:
                return found[-1:]
            if found[-1].unknown:
                break
        return [max(_compared(found), key=lambda answer: answer.failure is not None)]

    def _run(self, case: Case, cnf: Cnf, seed: int | None, proof: Path | None) -> Answer:
        seconds = self.seconds if self.is_quick else min(self.seconds, _SEARCH_SECONDS)
        try:
            with time_limit(seconds) as limit:
                result = solve(
                    cnf,
                    algorithm=self.row.name,
                    engine=self.engine,
                    seed=seed,
                    z3=False,
                    proof=proof,
                )
        except Exception as error:
            checkpoint()
            return self._failure(error)
        checkpoint()  # If the caller's own limit has passed, this was no UNKNOWN.
        answer = Answer(self.who, {"SAT": True, "UNSAT": False}.get(result.status), result.model)
        if answer.unknown and self.is_quick and limit.seconds_left() <= 0:
            return timed_out(self.who, seconds)
        if proof is not None:
            answer = with_proof_checked(answer, case, proof if proof.exists() else None)
            proof.unlink(missing_ok=True)
        return answer

    def _failure(self, error: Exception) -> Answer:
        if isinstance(error, InternalError) and error.saved_input:
            Path(error.saved_input).unlink(missing_ok=True)  # The campaign saves a smaller one.
        kind: Kind = "crash"
        if isinstance(error, CrossCheckError):  # With Z3 off, only a certificate can cause it.
            kind = "invalid-proof" if "proof" in str(error) else "invalid-model"
            kind = "wrong-verdict" if "cdcl finds a model" in str(error) else kind
        return failed(self.who, kind, f"{type(error).__name__}: {error}")
