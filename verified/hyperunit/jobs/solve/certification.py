"""The step that no verdict skips: the proved checker must accept a model or a refutation."""

import zlib
from contextlib import nullcontext

from librt.vecs import vec
from mypy_extensions import i32

from hyperunit.base.cnf import Cnf
from hyperunit.base.model import Model
from hyperunit.engine.proof.certifier import model_fault
from hyperunit.engine.proof.log import ProofLog
from hyperunit.engine.proof.records import Records
from hyperunit.engine.state.problem import Problem
from hyperunit.formats.dimacs import write_dimacs
from hyperunit.formats.output import whole_file
from hyperunit.jobs.solve.certificates import Certificate, proof_format, trimmed
from hyperunit.jobs.solve.engines import Found, Search
from hyperunit.jobs.solve.evidence import Answer
from hyperunit.jobs.solve.request import Request
from hyperunit_reference.errors import CrossCheckError
from hyperunit_reference.runtime.limits import report_progress
from hyperunit_reference.runtime.run import running


def new_log(problem: Problem, request: Request) -> ProofLog:
    """Lemmas are kept only if they must be traced back: for a file, or the failed assumptions."""
    return ProofLog(problem, Records() if request.wishes.proof or request.assumptions else None)


def checksum_of(cnf: Cnf) -> int:
    """Taken before the search, for `confirm_unchanged`."""
    return zlib.crc32(memoryview(cnf.flat))


def confirm_unchanged(cnf: Cnf, checksum: int) -> None:
    """The checker reads the same vector as the engine, which must not have written to it."""
    if checksum_of(cnf) != checksum:
        raise CrossCheckError("the search has changed the formula that the checker reads")


def certify_answer(found: Found, search: Search, request: Request) -> Answer:
    """Raises `CrossCheckError` unless the checker accepts. Writes the files that a proof gives."""
    if isinstance(found, Model):
        certify_model(found, search.cnf, request.assumptions)
        return Answer(model=found)
    log = search.log or _refuted_by_cdcl(search, request)
    if not log.refutes(vec[i32]()):
        raise CrossCheckError("we answered UNSAT, but our proof does not reach the empty clause")
    failed = None
    if log.records is not None:
        with trimmed(log.records, search.problem, search.cnf) as certificate:
            if request.core is not None or request.assumptions:
                certificate.check_core()
            _write_files(certificate, request)
        failed = certificate.failed_assumptions if request.assumptions else None
    return Answer(
        proof_from="cdcl" if search.log is None else search.algorithm.name,
        failed_assumptions=failed,
        refutation=None if found is None else found.steps,
    )


def certify_model(model: Model, cnf: Cnf, assumptions: tuple[int, ...]) -> None:
    """Have the checker accept the very model that is returned, for the input as it was written."""
    if fault := model_fault(cnf.flat, model.values_for(cnf.flat, assumptions), assumptions):
        raise CrossCheckError(f"the checker rejects our model: {fault}")


def _refuted_by_cdcl(search: Search, request: Request) -> ProofLog:
    """For an algorithm with no proof of its own. This run's counts stay out of the result."""
    from hyperunit.engine.cdcl.solver import cdcl  # A Horn formula should not wait for this.

    report_progress("finding a proof with cdcl")
    log = new_log(search.problem, request)
    with running(contracts=False):
        if cdcl(search.problem, log) is not None:
            raise CrossCheckError(f"{search.algorithm.name} answered UNSAT, but cdcl finds a model")
    return log


def _write_files(certificate: Certificate, request: Request) -> None:
    """The proof takes its name last, so a core that cannot be written leaves neither file."""
    with nullcontext() if request.proof is None else whole_file(request.proof) as stream:
        if request.proof is not None and stream is not None:
            if request.contracts or request.z3:
                certificate.check_text()
            certificate.write_proof(stream, proof_format(request.proof))
        if request.core is not None:
            failed = " ".join(map(str, certificate.failed_assumptions))
            notes = [f"with the assumptions {failed}"] if failed else []
            core = certificate.core()
            if request.minimal:
                from hyperunit.jobs.solve.incremental.minimal import minimised

                core = minimised(core, certificate.failed_assumptions, request.z3)
            write_dimacs(core, request.core, comments=notes)
