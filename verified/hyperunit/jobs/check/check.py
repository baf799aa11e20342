"""`check`: is this a model of the formula, or a proof that it has none?"""

import os
from collections.abc import Iterable
from contextlib import closing
from typing import SupportsIndex, TypeGuard

from hyperunit.base.arguments import shown
from hyperunit.base.cnf import Clauses, Cnf, as_cnf, as_literals, as_model
from hyperunit.formats.source import DEFAULT_MAX_BYTES, Source, byte_chunks
from hyperunit.jobs.check.assignment import Assignment
from hyperunit.jobs.check.drat import Drat
from hyperunit.jobs.check.lrat import Lrat
from hyperunit.jobs.check.model_text import model_literals
from hyperunit.jobs.check.recognition import Certificate, recognise
from hyperunit.jobs.check.result import CheckResult, RejectedError
from hyperunit.jobs.check.steps import Steps
from hyperunit_reference.errors import InputError
from hyperunit_reference.runtime.limits import paced, time_limit


def check(
    clauses: Clauses,
    certificate: Source | Iterable[SupportsIndex],
    *,
    assumptions: Iterable[SupportsIndex] = (),
    timeout: float | None = None,
    max_bytes: int = DEFAULT_MAX_BYTES,
) -> CheckResult:
    """Check a model, or an LRAT or DRAT proof.

    The certificate is a path or an open stream, or a model: its literals, or a dict from variables
    to bools. Assumptions count as unit clauses after the formula's own. Raises `OutOfTimeError`
    after `timeout` seconds.
    """
    with time_limit(timeout):
        cnf = as_cnf(clauses)
        assumed = as_literals(assumptions, "the assumptions")
        if not _is_source(certificate):
            return _check_model(cnf, assumed, _as_model(certificate))
        with closing(byte_chunks(certificate, max_bytes)) as chunks:
            found = recognise(chunks, len(cnf) + len(assumed))
            if found.kind == "model":
                return _check_model(cnf, assumed, model_literals(found.chunks))
            return _check_proof(cnf, assumed, found)


def _is_source(certificate: object) -> TypeGuard[Source]:
    return isinstance(certificate, str | os.PathLike) or hasattr(certificate, "read")


def _as_model(certificate: object) -> tuple[int, ...]:
    if isinstance(certificate, bytes | bytearray) or not isinstance(certificate, Iterable):
        raise InputError(
            f"the certificate is {shown(certificate)}; "
            "expected a path, an open stream, or a model's literals"
        )
    return as_model(certificate, "the model")


def _check_model(cnf: Cnf, assumed: tuple[int, ...], literals: Iterable[int]) -> CheckResult:
    try:
        model = Assignment(literals)
        model.require_satisfied(cnf.flat)
        for literal in paced(assumed):
            if not model.holds(literal):
                raise RejectedError(f"the assumption {literal} is not in the model")
    except RejectedError as fault:
        return CheckResult(False, str(fault), "model")
    also = " and assumption" if assumed else ""
    return CheckResult(True, f"the model satisfies every clause{also}", "model")


def _check_proof(cnf: Cnf, assumed: tuple[int, ...], proof: Certificate) -> CheckResult:
    refutation = Lrat() if proof.kind == "lrat" else Drat()
    refutation.load(cnf.flat)
    refutation.load(as_cnf([literal] for literal in assumed).flat)
    steps = Steps(proof.chunks, proof.binary, proof.kind == "lrat")
    step = None
    try:
        valid = refutation.follow(steps)
    except RejectedError as fault:
        valid, reason, step = False, f"{steps.place()}: {fault}", steps.count
        is_bare_list = step == 1 and proof.kind == "drat" and not proof.binary
        if is_bare_list and len(steps.numbers) == cnf.variables > 2:
            reason += " (if this is a model, start each of its lines with v)"
    else:
        reason = _conclusion(valid, steps.count, bool(assumed))
    counts = refutation.lemmas, refutation.rat_lemmas, refutation.ignored_deletions
    return CheckResult(valid, reason, proof.kind, proof.binary, step, *counts)


def _conclusion(refuted: bool, steps: int, assumed: bool) -> str:
    if refuted:
        return f"the formula is unsatisfiable{' under the assumptions' if assumed else ''}"
    end = f"it ends after step {steps}" if steps else "it has no steps"
    return f"the proof never derives the empty clause: {end}"
