"""`check`: is this a model of the formula, or a proof that it has none?"""

from collections.abc import Iterable
from typing import SupportsIndex

from librt.vecs import append, vec
from mypy_extensions import i32

from hyperunit.base.cnf import MAX_VARIABLE, Clauses, Cnf, as_assumptions, as_cnf
from hyperunit.engine.proof.certifier import model_fault, unit_clauses
from hyperunit.formats.certificates.errors import RejectedError
from hyperunit.formats.certificates.opening import Certificate, Given, opened_certificate
from hyperunit.formats.source import DEFAULT_MAX_BYTES
from hyperunit.jobs.check.drat.passes import Drat
from hyperunit.jobs.check.lrat import Lrat
from hyperunit.jobs.check.result import CheckResult
from hyperunit_reference.runtime.limits import paced, time_limit


def check(
    clauses: Clauses,
    certificate: Given,
    *,
    assumptions: Iterable[SupportsIndex] | None = (),
    timeout: float | None = None,
    max_bytes: int = DEFAULT_MAX_BYTES,
    every_lemma: bool = False,
) -> CheckResult:
    """Check a model, or an LRAT, DRAT or FRAT proof.

    The certificate is a path, an open stream or a list of lines, or a model: its literals, or a
    dict from variables to bools. Assumptions count as unit clauses after the formula's own. Of a
    DRAT or FRAT proof, only the lemmas that the refutation rests on are checked, unless
    `every_lemma` is set. Raises `OutOfTimeError` after `timeout` seconds.
    """
    with time_limit(timeout):
        cnf = as_cnf(clauses)
        assumed = as_assumptions(assumptions)
        with opened_certificate(certificate, cnf, assumed, max_bytes) as found:
            result = _check(cnf, assumed, found, every_lemma)
            if not result.valid and found.otherwise is not None:
                return _check(cnf, assumed, found.otherwise, every_lemma) or result
            return result


def _check(
    cnf: Cnf, assumed: tuple[int, ...], found: Certificate, every_lemma: bool
) -> CheckResult:
    if found.kind == "model":
        return _check_model(cnf, assumed, found.literals())
    return _check_proof(cnf, assumed, found, every_lemma)


def _check_model(cnf: Cnf, assumed: tuple[int, ...], literals: Iterable[int]) -> CheckResult:
    try:
        model = _within_range(literals)
    except RejectedError as rejection:
        return CheckResult(False, str(rejection), "model")
    if fault := model_fault(cnf.flat, model, assumed):
        return CheckResult(False, fault, "model")
    also = " and assumption" if assumed else ""
    return CheckResult(True, f"the model satisfies every clause{also}", "model")


def _within_range(literals: Iterable[int]) -> vec[i32]:
    """The literals that a formula can hold. The others only have to be consistent."""
    model, beyond = vec[i32](), set()
    for literal in paced(literals):
        if abs(literal) <= MAX_VARIABLE:
            model = append(model, literal)
        elif -literal in beyond:
            raise RejectedError(f"the model holds both {abs(literal)} and {-abs(literal)}")
        else:
            beyond.add(literal)
    return model


def _check_proof(
    cnf: Cnf, assumed: tuple[int, ...], proof: Certificate, every_lemma: bool
) -> CheckResult:
    refutation = Lrat() if proof.kind == "lrat" else Drat(every_lemma)
    refutation.load(cnf.flat, cnf.clause_count)
    refutation.load(unit_clauses(assumed), len(assumed))
    steps = proof.steps()
    step = None
    try:
        valid = refutation.follow(steps)
    except RejectedError as fault:
        valid, reason, step = False, f"{steps.place()}: {fault}", steps.count
        if steps.supplied:
            reason, step = _conclusion(False, steps.count, bool(assumed)), None
        if steps.count == 1 and proof.kind == "drat" and not proof.binary:
            reason += " (if this is a partial model, start it with v)"
    else:
        reason = _conclusion(valid, steps.count, bool(assumed))
    counts = refutation.lemmas, refutation.rat_lemmas, refutation.ignored_deletions
    return CheckResult(valid, reason, proof.kind, proof.binary, step, *counts)


def _conclusion(refuted: bool, steps: int, assumed: bool) -> str:
    if refuted:
        return f"the formula is unsatisfiable{' under the assumptions' if assumed else ''}"
    end = f"it ends after step {steps}" if steps else "it has no steps"
    return f"the proof never derives the empty clause: {end}"
