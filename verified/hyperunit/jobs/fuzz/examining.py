"""Puts one formula to a solver, and says what is wrong with the answers."""

import random
import re
import zlib
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Final

from hyperunit.jobs.fuzz.answer import Answer
from hyperunit.jobs.fuzz.formulas.cases import metamorphosed
from hyperunit.jobs.fuzz.judging import Fault, expected, judge
from hyperunit.jobs.fuzz.targets.kinds import Ask
from hyperunit_proofs.cases.formulas.case import Case
from hyperunit_reference.runtime.limits import checkpoint

Likeness = tuple[str, str, str]

_CAUSE: Final = re.compile(r"SIG[A-Z]+|\w+(?:Error|Exception)\b")


@dataclass(frozen=True)
class Outcome:
    """Z3's verdict on a case, and each fault with the formula that showed it."""

    satisfiable: bool | None
    unknown: bool
    variants: int
    faults: tuple[tuple[Case, Fault], ...]


def examine(ask: Ask, case: Case, only: str | None, metamorphic: bool = False) -> Outcome:
    """Judge the answers. A variant is tried on request, and whenever Z3 has no verdict."""
    satisfiable = expected(case)
    answers = _answers(ask, case)
    faults = _judged(case, answers, satisfiable)
    varied = not faults and (metamorphic or satisfiable is None)
    if varied:
        variant = metamorphosed(case, random.Random(zlib.crc32(repr(case.clauses).encode())), only)
        others = _answers(ask, variant)
        faults = _judged(variant, others, satisfiable)
        if not faults and satisfiable is None:
            faults = [(case, fault) for fault in _disagreements([*answers, *others])]
    unknown = any(answer.unknown for answer in answers)
    return Outcome(satisfiable, unknown, int(varied), tuple(faults))


def likeness(fault: Fault) -> Likeness:
    """Faults are alike if they agree in kind, solver, and direction or cause."""
    cause = _CAUSE.search(fault.observed) if fault.kind == "crash" else None
    detail = fault.expected if fault.kind == "wrong-verdict" else cause[0] if cause else ""
    return fault.kind, fault.who, detail


def _answers(ask: Ask, case: Case) -> list[Answer]:
    answers = ask(case)
    checkpoint()  # An answer that our own time limit cut short is not the solver's fault.
    return answers


def _judged(case: Case, answers: list[Answer], truth: bool | None) -> list[tuple[Case, Fault]]:
    return [(case, fault) for answer in answers if (fault := judge(case, answer, truth))]


def _disagreements(answers: Sequence[Answer]) -> list[Fault]:
    """Without Z3's verdict, the answers must at least agree with one another."""
    deniers = [answer for answer in answers if answer.satisfiable is False]
    if not deniers or not any(answer.satisfiable for answer in answers):
        return []
    wanted = "one verdict for the formula and for a renamed, flipped and shuffled copy"
    return [Fault("wrong-verdict", wanted, "both SAT and UNSAT", deniers[0].who)]
