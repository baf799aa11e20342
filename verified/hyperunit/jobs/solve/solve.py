"""`solve`, as its steps: read, select, search, certify, cross-check, report."""

from collections.abc import Iterable
from contextlib import nullcontext
from dataclasses import replace
from typing import SupportsIndex

from hyperunit.base.arguments import as_integer
from hyperunit.base.cnf import Clauses, Cnf, as_assumptions, as_cnf
from hyperunit.engine.state.problem import Problem
from hyperunit.formats.failed_input import saving_input
from hyperunit.formats.output import StrPath, check_outputs
from hyperunit.jobs.solve.certificates import proof_format
from hyperunit.jobs.solve.certification import (
    certify_answer,
    checksum_of,
    confirm_unchanged,
    new_log,
)
from hyperunit.jobs.solve.crosscheck import asking_z3, z3_agrees
from hyperunit.jobs.solve.engines import HandOver, Search
from hyperunit.jobs.solve.evidence import Evidence
from hyperunit.jobs.solve.monitoring.advice import explaining
from hyperunit.jobs.solve.request import Request
from hyperunit.jobs.solve.result import Result
from hyperunit.jobs.solve.selection import Wishes, algorithm_name
from hyperunit_reference.errors import InputError, OutOfTimeError
from hyperunit_reference.runtime.giving_up import GiveUp
from hyperunit_reference.runtime.limits import time_limit
from hyperunit_reference.runtime.run import Run, running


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
    minimal: bool = False,
) -> Result:
    """Decide whether the clauses have a model in which the assumptions are true.

    If not, `proof` (a path ending in .lrat or .drat) gets a proof, and `core` the clauses it uses.
    With `minimal`, no clause of that core can be dropped.
    `report` gets a page that steps through the run; for it, a small formula runs on the reference
    engine.
    At the time-out, or if the algorithm gives up, the status is UNKNOWN. Raises `InputError` for
    bad clauses or an unmet precondition, and `InternalError` if a contract breaks or Z3 disagrees.
    """
    algorithm = algorithm_name(algorithm)
    proving = proof is not None or core is not None
    wishes = Wishes(algorithm, engine, level, trace, proving, report is not None)
    check_outputs([], [proof, core, report])
    if proof is not None:
        proof_format(proof)
    if minimal and core is None:
        raise InputError("found --minimal without --core; expected a file to write the core to")
    request = Request(
        wishes=wishes,
        assumptions=as_assumptions(assumptions),
        seed=None if seed is None else as_integer(seed, "the seed"),
        contracts=contracts,
        z3=z3,
        proof=proof,
        core=core,
        minimal=minimal,
    )
    if report is not None:  # Most runs write no report, and should not wait for these imports.
        from hyperunit.jobs.solve.report.page import write_solve_report
        from hyperunit.jobs.solve.report.recording import MOST_SIZE, Recording
    evidence = Evidence(algorithm, on_reference=engine == "reference", z3_asked=z3)
    tracers, cnf, recording = [], None, None
    if trace:
        from hyperunit.jobs.solve.trace.steps import Tracer

        tracers.append(Tracer())
    with time_limit(timeout), running(*tracers, contracts=contracts) as run:
        try:
            cnf = as_cnf(clauses)
            if wishes.report and wishes.on_reference(cnf) and len(cnf.flat) <= MOST_SIZE:
                recording = Recording(cnf, request.assumptions)
            with nullcontext() if recording is None else recording.watching(run):
                _decide_on_either_engine(cnf, request, evidence, run)
        except (OutOfTimeError, GiveUp) as error:
            evidence.stopped = str(error)
    result = evidence.result(run, tracers[0].steps if trace else ())
    if report is not None:
        write_solve_report(report, result, request.assumptions, cnf, recording)
    return result


def _decide_on_either_engine(cnf: Cnf, request: Request, evidence: Evidence, run: Run) -> None:
    """After a handover, the counts are those of the compiled engine alone."""
    try:
        _decide(cnf, request, evidence, run)
    except HandOver as reason:
        evidence.handover = str(reason)
        run.checks.clear()
        run.stats.clear()
        compiled = replace(request.wishes, engine="compiled")
        _decide(cnf, request._replace(wishes=compiled), evidence, run)


def _decide(cnf: Cnf, request: Request, evidence: Evidence, run: Run) -> None:
    """The steps between reading and reporting. Z3 starts first, so that it works while we do."""
    wishes, assumptions, seed = request.wishes, request.assumptions, request.seed
    evidence.on_reference = on_reference = wishes.on_reference(cnf)
    with (
        saving_input(cnf, request.replay(on_reference)),
        asking_z3(cnf, assumptions) if request.z3 else nullcontext() as z3,
    ):
        # Select.
        checksum = checksum_of(cnf)
        problem = Problem(cnf.flat, cnf.clause_count, assumptions, None if on_reference else seed)
        algorithm = wishes.select(cnf, problem)
        evidence.algorithm = algorithm.name

        # Search.
        log = new_log(problem, request) if algorithm.proves else None
        search = Search(algorithm, cnf, problem, log)
        metered = on_reference and wishes.may_hand_over()
        if metered:
            from hyperunit.jobs.solve.monitoring.handover import allowance
        with (
            explaining(algorithm, cnf, on_reference, run),
            allowance(algorithm, cnf, assumptions) if metered else nullcontext(),
        ):
            found = (
                search.on_reference(wishes.level, seed) if on_reference else search.on_compiled()
            )

        # Certify.
        confirm_unchanged(cnf, checksum)
        evidence.answer = answer = certify_answer(found, search, request)

        # Cross-check.
        if z3 is not None:
            evidence.z3_agrees = z3_agrees(answer.model is not None, lambda: z3(answer.model))


def no_result(algorithm: str, engine: str, z3: bool, reason: str) -> Result:
    """The result of a run that stopped before the formula was read."""
    return Evidence(algorithm, engine == "reference", z3, stopped=reason).result(Run())
