"""Compares an answer with Z3's verdict, and checks its model or proof."""

import threading
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Final

import z3

from hyperunit.jobs.check.check import check
from hyperunit.jobs.fuzz.answer import Answer, Kind, excerpt, verdict_name
from hyperunit_proofs.cases.formulas.case import Case
from hyperunit_reference.errors import CrossCheckError, InputError

_Z3_WORK: Final = 5_000_000
"""In Z3's own units, so that what it decides does not depend on the machine's load."""
_per_thread: Final = threading.local()


@dataclass(frozen=True)
class Fault:
    """What was wrong with an answer. Each text is one printable line."""

    kind: Kind
    expected: str
    observed: str
    who: str
    call: int | None = None
    """In a sequence of calls, the position of the one that showed it."""


def z3_context() -> z3.Context:
    """This thread's own, which is costly to make."""
    if not hasattr(_per_thread, "context"):
        _per_thread.context = z3.Context()
    return _per_thread.context


def expected(case: Case) -> bool | None:
    """Whether Z3 finds the case satisfiable; None if it is too hard to decide quickly."""
    solver = z3.SolverFor("QF_FD", ctx=z3_context())
    solver.set(rlimit=_Z3_WORK, ctrl_c=False)
    # Z3 takes memory for every number up to the largest, so the variables are renumbered.
    used = sorted({abs(literal) for clause in case.clauses for literal in clause})
    names = {sign * v: str(sign * k) for k, v in enumerate(used, 1) for sign in (1, -1)}
    lines = [" ".join([*map(names.__getitem__, clause), "0\n"]) for clause in case.clauses]
    solver.from_string(f"p cnf {len(used)} {len(lines)}\n{''.join(lines)}")
    return {"sat": True, "unsat": False}.get(str(solver.check()))


def judge(case: Case, answer: Answer, satisfiable: bool | None) -> Fault | None:
    """The fault in an answer, if any. With no verdict of Z3's, all else is still checked."""
    wanted = "a verdict" if satisfiable is None else verdict_name(satisfiable)
    flaw = None if answer.model is None else _model_flaw(case, answer.model)
    if satisfiable is False and answer.model is not None and flaw is None:
        raise CrossCheckError(f"Z3 answers UNSAT, but {answer.who} has a model that holds")
    if satisfiable is not None and answer.satisfiable is (not satisfiable):
        return Fault("wrong-verdict", wanted, verdict_name(answer.satisfiable), answer.who)
    if answer.failure is not None:
        proof = ", with a valid proof" * (answer.failure == "invalid-proof")
        return Fault(answer.failure, wanted + proof, answer.detail, answer.who)
    if flaw is not None:
        return Fault("invalid-model", "a model of every clause", excerpt(flaw), answer.who)
    return None


def _model_flaw(case: Case, model: tuple[int, ...]) -> str | None:
    """A model may leave variables out, if every way to fill them in satisfies the formula."""
    true = set(model)
    for literal in model:
        if -literal in true:
            return f"the model has both {literal} and {-literal}"
    for number, clause in enumerate(case.clauses, 1):
        if true.isdisjoint(clause) and not any(-literal in clause for literal in clause):
            return f"the model does not satisfy clause {number}, {list(clause)}"
    return None


def with_proof_checked(answer: Answer, case: Case, proof: Path | None) -> Answer:
    """The answer, marked as a failure if it is UNSAT and the file does not prove that."""
    flaw = _proof_flaw(case, proof) if answer.satisfiable is False else None
    return (
        answer if flaw is None else replace(answer, failure="invalid-proof", detail=excerpt(flaw))
    )


def _proof_flaw(case: Case, proof: Path | None) -> str | None:
    if proof is None:
        return "no proof was written"
    try:
        with proof.open("rb") as stream:
            result = check(case.clauses, stream, every_lemma=True)
    except (InputError, OSError) as error:
        return str(error).replace(str(proof), "the proof")
    if result.kind == "model":
        return "the file holds no proof"
    return None if result.valid else result.reason
