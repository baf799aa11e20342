"""The step that checks the search's answer, and the one rule for when a proof is checked."""

import math
from contextlib import nullcontext, suppress
from enum import Enum, auto
from typing import Final

from hyperunit.base.cnf import Cnf
from hyperunit.base.model import Model
from hyperunit.formats.dimacs import write_dimacs
from hyperunit.formats.output import whole_file
from hyperunit.jobs.solve.algorithms import Algorithm
from hyperunit.jobs.solve.certificates import Certificate, certify, proof_format
from hyperunit.jobs.solve.crosscheck import Z3Verdict, check_model, is_easy, z3_agrees
from hyperunit.jobs.solve.engines import Found, Search
from hyperunit.jobs.solve.evidence import Answer
from hyperunit.jobs.solve.request import Request
from hyperunit_reference.errors import OutOfTimeError
from hyperunit_reference.runtime.limits import seconds_left, time_limit

_GLANCE_SECONDS: Final = 0.05


class ProofPlan(Enum):
    """What becomes of the proof, if the answer is UNSAT. A model is always checked."""

    NOT_LOGGED = auto()
    UNCHECKED = auto()
    CHECKED = auto()
    CHECKED_UNLESS_Z3_AGREES = auto()


def plan_proof(request: Request, algorithm: Algorithm, cnf: Cnf) -> ProofPlan:
    """The rule. It is applied before the search, which has to log the proof as it goes."""
    if not algorithm.proves:
        return ProofPlan.NOT_LOGGED
    if request.wishes.proof or request.assumptions:  # The failed assumptions come from a proof.
        return ProofPlan.CHECKED if request.contracts or request.z3 else ProofPlan.UNCHECKED
    if request.z3 and not is_easy(cnf) and seconds_left() < math.inf:  # Z3 may come too late.
        return ProofPlan.CHECKED_UNLESS_Z3_AGREES
    return ProofPlan.NOT_LOGGED


def certify_answer(
    found: Found, search: Search, plan: ProofPlan, request: Request, z3: Z3Verdict | None
) -> Answer:
    """Check a model, or do with a proof what the plan says and write the files that it gives."""
    if isinstance(found, Model):
        check_model(found, search.cnf, request.assumptions)
        return Answer(model=found, certified=True)
    steps = None if found is None else found.steps
    records = None if search.log is None else search.log.records
    if records is None or (plan is ProofPlan.CHECKED_UNLESS_Z3_AGREES and _has_refuted(z3)):
        return Answer(certified=False, refutation=steps)
    verify = plan is not ProofPlan.UNCHECKED
    with certify(
        records, search.problem, search.cnf, request.assumptions, verify=verify
    ) as certificate:
        _write_files(certificate, request)
    failed = certificate.failed_assumptions if request.assumptions else None
    return Answer(certified=verify, failed_assumptions=failed, refutation=steps)


def _has_refuted(z3: Z3Verdict | None) -> bool:
    """Whether Z3 has said UNSAT already. This does not wait for it."""
    with suppress(OutOfTimeError), time_limit(_GLANCE_SECONDS):
        return z3 is not None and z3_agrees(False, z3)
    return False


def _write_files(certificate: Certificate, request: Request) -> None:
    """The proof takes its name last, so a core that cannot be written leaves neither file."""
    with nullcontext() if request.proof is None else whole_file(request.proof) as stream:
        if request.proof is not None and stream is not None:
            certificate.write_proof(stream, proof_format(request.proof))
        if request.core is not None:
            failed = " ".join(map(str, certificate.failed_assumptions))
            notes = [f"with the assumptions {failed}"] if failed else []
            write_dimacs(certificate.core(), request.core, comments=notes)
