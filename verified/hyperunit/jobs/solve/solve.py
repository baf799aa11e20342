"""`solve`: select an algorithm, run it under its contracts, and check its verdict."""

import math
from collections.abc import Iterable
from contextlib import nullcontext, suppress
from dataclasses import dataclass, replace
from typing import Any, Final, SupportsIndex

from hyperunit.base.arguments import as_integer
from hyperunit.base.cnf import Clauses, Cnf, as_assumptions, as_cnf
from hyperunit.base.frozen import FrozenMap
from hyperunit.base.model import Model
from hyperunit.engine.proof.log import ProofLog
from hyperunit.engine.proof.records import Records
from hyperunit.engine.state.problem import Problem
from hyperunit.formats.dimacs import write_dimacs
from hyperunit.formats.failed_input import replay_command, saving_input
from hyperunit.formats.output import StrPath, check_outputs, whole_file
from hyperunit.jobs.solve.certificates import certify, proof_format
from hyperunit.jobs.solve.crosscheck import Z3Verdict, asking_z3, check_model, is_easy, z3_agrees
from hyperunit.jobs.solve.engines import Search
from hyperunit.jobs.solve.report.page import write_solve_report
from hyperunit.jobs.solve.report.recording import MOST_SIZE, Recording
from hyperunit.jobs.solve.result import Result, Status
from hyperunit.jobs.solve.selection import Wishes, engine_name
from hyperunit.jobs.solve.trace import Tracer
from hyperunit_reference.errors import OutOfTimeError
from hyperunit_reference.runtime.giving_up import GiveUp
from hyperunit_reference.runtime.limits import seconds_left, time_limit
from hyperunit_reference.runtime.run import listening, running

_GLANCE_SECONDS: Final = 0.05


def solve(
    clauses: Clauses,
    *,
    algorithm: str = "auto",
    level: int | None = None,
    engine: str = "auto",
    assumptions: Iterable[SupportsIndex] | None = (),
    timeout: float | None = None,
    seed: int | None = None,
    contracts: bool = True,
    z3: bool = True,
    proof: StrPath | None = None,
    core: StrPath | None = None,
    trace: bool = False,
    report: StrPath | None = None,
) -> Result:
    """Decide whether the clauses have a model in which the assumptions are true.

    If not, `proof` (a path ending in .lrat or .drat) gets a proof, and `core` the clauses it uses.
    `report` gets a page that steps through the run; for it, a small formula runs on the reference
    engine.
    At the time-out, or if the algorithm gives up, the status is UNKNOWN. Raises `InputError` for
    bad clauses or an unmet precondition, and `InternalError` if a contract breaks or Z3 disagrees.
    """
    proving = proof is not None or core is not None
    wishes = Wishes(algorithm, engine, level, trace, proving, report is not None)
    check_outputs([], [proof, core, report])
    if proof is not None:
        proof_format(proof)
    assumed = as_assumptions(assumptions)
    seed = None if seed is None else as_integer(seed, "the seed")
    job = _Job(wishes, assumed, seed, contracts, z3, proof, core, no_result(algorithm, engine, z3))
    tracer, cnf, recording = Tracer(), None, None
    with time_limit(timeout), running(*[tracer] * trace, contracts=contracts) as run:
        try:
            cnf = as_cnf(clauses)
            if wishes.report and wishes.on_reference(cnf) and len(cnf.flat) <= MOST_SIZE:
                recording = Recording(cnf, assumed, run.checks)
            with nullcontext() if recording is None else listening(recording):
                job.run(cnf)
        except (OutOfTimeError, GiveUp) as error:
            if job.result.status is Status.UNKNOWN:
                job.note(reason=str(error))
    counts = FrozenMap(run.checks), FrozenMap(run.stats)
    result = replace(job.result, contracts=counts[0], stats=counts[1], trace=tuple(tracer.steps))
    if report is not None:
        write_solve_report(report, result, assumed, cnf, recording)
    return result


def no_result(algorithm: str, engine: str, z3: bool) -> Result:
    """The result before anything is known."""
    return Result(
        status=Status.UNKNOWN,
        algorithm=algorithm,
        engine=engine_name(engine == "reference"),
        z3="unknown" if z3 else "off",
    )


@dataclass
class _Job:
    """One call. `result` holds only what has been checked, so it stands wherever time runs out."""

    wishes: Wishes
    assumptions: tuple[int, ...]
    seed: int | None
    contracts: bool
    z3: bool
    proof: StrPath | None
    core: StrPath | None
    result: Result

    def note(self, **findings: Any) -> None:
        self.result = replace(self.result, **findings)

    def run(self, cnf: Cnf) -> None:
        on_reference = self.wishes.on_reference(cnf)
        self.note(engine=engine_name(on_reference))
        with (
            saving_input(cnf, self._replay()),
            asking_z3(cnf, self.assumptions) if self.z3 else nullcontext() as z3_verdict,
        ):
            search = self._prepare(cnf, None if on_reference else self.seed)
            if on_reference:
                found = search.on_reference(self.wishes.level, self.seed)
            else:
                found = search.on_compiled()
            if isinstance(found, Model):
                check_model(found, cnf, self.assumptions)
                self.note(status=Status.SAT, _model=found, certified=True)
                self._ask(z3_verdict, satisfiable=True)
            else:
                self._confirm_unsat(search, z3_verdict)
                self.note(refutation=None if found is None else found.steps)

    def _prepare(self, cnf: Cnf, seed: int | None) -> Search:
        problem = Problem(cnf.flat, cnf.clause_count, self.assumptions, seed)
        algorithm = self.wishes.select(cnf, problem)
        self.note(algorithm=algorithm.name)
        z3_may_be_late = self.z3 and not is_easy(cnf) and seconds_left() < math.inf
        logged = algorithm.proves and (self._needs_proof() or z3_may_be_late)
        return Search(algorithm, cnf, problem, ProofLog(problem, Records()) if logged else None)

    def _needs_proof(self) -> bool:
        return self.wishes.proof or bool(self.assumptions)

    def _confirm_unsat(self, search: Search, z3_verdict: Z3Verdict | None) -> None:
        if search.log is not None and search.log.records is not None:
            if not self._needs_proof():
                with suppress(OutOfTimeError), time_limit(_GLANCE_SECONDS):
                    self._ask(z3_verdict, satisfiable=False)
            if self.result.z3 != "agrees":
                self._certify(search, search.log.records)
        self._ask(z3_verdict, satisfiable=False)
        if self.result.z3 == "unknown" and not self.result.certified:
            raise GiveUp("Z3 ended with no answer, and ours has no checked proof; try --proof")
        self.note(status=Status.UNSAT)

    def _certify(self, search: Search, log: Records) -> None:
        verify = self.contracts or self.z3
        with certify(log, search.problem, search.cnf, self.assumptions, verify=verify) as proved:
            failed = proved.failed_assumptions
            with nullcontext() if self.proof is None else whole_file(self.proof) as stream:
                if self.proof is not None and stream is not None:
                    proved.write_proof(stream, proof_format(self.proof))
                if self.core is not None:
                    notes = [f"with the assumptions {' '.join(map(str, failed))}"] * bool(failed)
                    write_dimacs(proved.core(), self.core, comments=notes)
        self.note(
            status=Status.UNSAT,
            certified=verify,
            failed_assumptions=failed if self.assumptions else None,
        )

    def _ask(self, z3_verdict: Z3Verdict | None, satisfiable: bool) -> None:
        if z3_verdict is not None and z3_agrees(satisfiable, z3_verdict):
            self.note(z3="agrees")

    def _replay(self) -> str:
        wishes = self.wishes
        engine = "reference" if self.result.engine == "reference" else "compiled"
        options = {"engine": engine, "level": wishes.level, "seed": self.seed}
        return replay_command("solve", self.assumptions, algorithm=wishes.algorithm, **options)
