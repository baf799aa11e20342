"""Judges a preprocessor: Z3 must give one verdict on its input and on its output."""

from hyperunit.jobs.fuzz.answer import excerpt, verdict_name
from hyperunit.jobs.fuzz.examining import Outcome
from hyperunit.jobs.fuzz.judging import Fault, expected
from hyperunit.jobs.fuzz.targets.function import Worker
from hyperunit_proofs.cases.formulas.case import Case


def examine_preprocessor(worker: Worker, case: Case) -> Outcome:
    """The outcome has no verdict unless Z3 decides both formulas."""
    before, reply = expected(case), worker.request(case.clauses)
    if reply.failure is not None:
        fault = Fault(reply.failure, "clauses", reply.detail, reply.who)
        return Outcome(before, False, 0, ((case, fault),))
    after = expected(Case(tuple(map(tuple, reply.value)), 0))
    if before is None or after is None or before == after:
        return Outcome(None if after is None else before, False, 0, ())
    seen = excerpt(f"{verdict_name(after)} clauses: {reply.value}")
    fault = Fault("wrong-verdict", f"{verdict_name(before)} clauses", seen, reply.who)
    return Outcome(before, False, 0, ((case, fault),))
