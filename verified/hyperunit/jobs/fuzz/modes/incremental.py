"""Judges an incremental solver's verdicts, models and cores, with Z3 making the same calls."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Final

from hyperunit.jobs.fuzz.answer import Answer, excerpt
from hyperunit.jobs.fuzz.examining import Outcome
from hyperunit.jobs.fuzz.judging import Fault, judge, z3_context
from hyperunit.jobs.fuzz.modes.calls import Call, added_clauses, calls_of
from hyperunit.jobs.fuzz.targets.function import Worker
from hyperunit.jobs.solve.incremental.follower import Follower
from hyperunit_proofs.cases.formulas.case import Case

_Z3_CONFLICTS: Final = 20_000


def examine_sequence(worker: Worker, case: Case) -> Outcome:
    """The first fault in a sequence, and Z3's verdict on its last question, if it has them all."""
    calls = calls_of(case)
    reply = worker.request(calls)
    replies = iter(reply.value or ())
    faults = [] if reply.failure is None else [_failure(reply)]
    verdicts, unknown = [], False
    for position, truth, z3 in questions(calls):
        verdicts.append(truth)
        if not faults:
            verdict, literals = next(replies)
            unknown |= verdict is None
            answer = Answer(reply.who, verdict, tuple(literals) if verdict else None)
            assumptions = calls[position].literals
            fault = _answer_fault(answer, added_clauses(calls[:position]), assumptions, truth)
            if fault is None and verdict is False:
                fault = _core_fault(literals, assumptions, z3, reply.who)
            faults = [] if fault is None else [replace(fault, call=position)]
    last = None if None in verdicts or not verdicts else verdicts[-1]
    return Outcome(last, unknown, 0, tuple((case, fault) for fault in faults))


def questions(calls: Sequence[Call]) -> Iterator[tuple[int, bool | None, Follower]]:
    """The position of each question, Z3's verdict on it, and Z3 with the clauses so far."""
    z3 = Follower(z3_context())
    for position, (method, literals) in enumerate(calls):
        if method == "add_clause":
            z3.add(literals)
        else:
            yield position, z3.satisfiable(literals, _Z3_CONFLICTS), z3


def _failure(reply: Answer) -> Fault:
    return Fault(reply.failure or "crash", "an answer to each call", reply.detail, reply.who)


def _answer_fault(
    answer: Answer,
    clauses: tuple[tuple[int, ...], ...],
    assumptions: tuple[int, ...],
    truth: bool | None,
) -> Fault | None:
    if answer.model is not None and truth is not False:
        missing = [literal for literal in assumptions if literal not in answer.model]
        if missing:
            seen = f"the model lacks the assumption {missing[0]}"
            return Fault("invalid-model", "a model with every assumption", seen, answer.who)
    return judge(Case((*clauses, *zip(assumptions)), 0), answer, truth)


def _core_fault(
    core: list[int], assumptions: tuple[int, ...], z3: Follower, who: str
) -> Fault | None:
    if strangers := [literal for literal in core if literal not in assumptions]:
        seen = f"the core has {strangers[0]}, which was not assumed"
    elif z3.satisfiable(core, _Z3_CONFLICTS):
        seen = f"there is a model with the core {core}"
    else:
        return None
    return Fault("invalid-core", "assumptions that leave no model", excerpt(seen), who)
