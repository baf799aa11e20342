"""Tries a proof. A success says what it rests on, and a failure says why."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Final

from hyperunit_proofs.auditing.diagnosis import diagnosed
from hyperunit_proofs.auditing.discovery import Statement, load_hints
from hyperunit_proofs.auditing.finding import Finding, Unproved
from hyperunit_proofs.auditing.search import Search
from hyperunit_proofs.auditing.subjects import is_statement, name_of
from hyperunit_proofs.verifier.prover import Memory, Refusal, Verdict, prove, unit_of
from hyperunit_proofs.verifier.reading.sources import HintError
from hyperunit_reference.errors import HyperunitError

_VOCABULARY: Final = ("hyperunit_proofs.", "hyperunit_reference.logic.")
"""Where the words of statements are defined. They are no code that a claim is about."""


@dataclass(frozen=True)
class Attempt:
    """What became of a proof."""

    is_proved: bool = False
    obligations: int = 0
    rests_on: tuple[str, ...] = ()
    functions: tuple[str, ...] = ()
    conditions: tuple[str, ...] = ()
    failure: str | None = None
    unproved: Unproved | None = None
    diagnosis: str | None = None
    problem: str | None = None
    """A fault that the attempt brought to light: a broken contract, or a stray hint."""

    def added_to(self, finding: Finding) -> Finding:
        """The finding, with this evidence."""
        return replace(
            finding,
            obligations=self.obligations,
            rests_on=self.rests_on,
            functions=self.functions,
            conditions=tuple(dict.fromkeys((*self.conditions, *finding.conditions))),
            proof_failure=self.failure,
            unproved=self.unproved,
            diagnosis=self.diagnosis,
        )


def attempt(subject: Statement, search: Search, memory: Memory | None) -> Attempt:
    """Try to prove the subject. An input on which it fails is left in `search`."""
    load_hints()
    try:
        verdict = prove(subject, memory=memory)
    except HyperunitError:
        raise
    except Exception as error:
        advice = "this is a fault in hyperunit, so the code was only run"
        return Attempt(failure=f"the verifier raised {error!r}", diagnosis=advice)
    if verdict.failure is not None:
        return _failed(verdict, search)
    return Attempt(
        obligations=sum(len(unit.obligations) for unit in verdict.units.values()),
        is_proved=True,
        rests_on=tuple(map(name_of, rests_on(verdict))),
        functions=tuple(dict.fromkeys(_functions(verdict))),
        conditions=verdict.conditions,
    )


def _failed(verdict: Verdict, search: Search) -> Attempt:
    if verdict.hint_error:
        return Attempt(problem=verdict.failure)
    if verdict.refused:
        advice = "the verifier cannot read this code, so it was only run"
        return Attempt(failure=verdict.failure, diagnosis=advice)
    if not verdict.open:
        return Attempt(failure=verdict.failure)
    unproved, advice, call = diagnosed(verdict.open[0], search)
    problem = str(call) if call and call.outcome == "broken" else None
    return Attempt(failure=verdict.failure, unproved=unproved, diagnosis=advice, problem=problem)


def _functions(verdict: Verdict) -> Iterator[str]:
    """Those whose contracts are proved, and those whose bodies are part of such a proof."""
    for target, unit in verdict.units.items():
        inlined = (each for each in unit.inlined if not each.__module__.startswith(_VOCABULARY))
        for each in (target, *inlined):
            if not (is_statement(each) or isinstance(each, type)):
                yield f"{each.__module__}:{each.__qualname__}"


def stray_hint(subject: Statement) -> str | None:
    """What is wrong, if one of its hints matches nothing. No proof is tried."""
    try:
        if hasattr(subject, "hints"):
            unit_of(subject)
    except Refusal as refusal:
        return str(refusal) if isinstance(refusal, HintError) else None
    return None


def rests_on(verdict: Verdict) -> list[Statement]:
    """Every statement and contract that a proof uses, directly or not."""
    return list(dict.fromkeys(used for unit in verdict.units.values() for used in unit.uses))


def scripts(statement: Statement, memory: Memory | None = None) -> Iterator[tuple[str, str]]:
    """A file name and a standalone SMT-LIB script for each obligation of a proved statement."""
    for target, unit in prove(statement, memory=memory).units.items():
        module = re.sub(r"^hyperunit_(proofs\.)?", "", target.__module__)
        stem = re.sub(r"[^\w.]", "_", f"{module}.{target.__qualname__}")
        for number, obligation in enumerate(unit.obligations, 1):
            about = (
                f"{name_of(target)}, line {obligation.line}, {obligation.kind}: {obligation.name}"
            )
            head = f"; {' '.join(about.split())}\n(set-logic ALL)\n"
            yield f"{stem}.{number:03}.smt2", f"{head}{obligation.script}(check-sat)\n"
