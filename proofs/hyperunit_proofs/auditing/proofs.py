"""Tries a proof. A success says what it rests on, and a failure looks for a failing input."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from random import Random

from hyperunit_proofs.auditing.discovery import Statement, load_hints, record_of
from hyperunit_proofs.auditing.finding import Finding
from hyperunit_proofs.auditing.search import DEFAULT_CASES, Search
from hyperunit_proofs.auditing.subjects import is_statement, is_under_contract, name_of
from hyperunit_proofs.auditing.trials import GIVES_UP
from hyperunit_proofs.cases.kinds import is_described, kinds_of
from hyperunit_proofs.verifier.prover import ASSUMED_CONTRACTS, Refusal, Verdict, prove, unit_of


@dataclass(frozen=True)
class Attempt:
    """What became of a proof. It has obligations only if Z3 proved them all."""

    obligations: int = 0
    rests_on: tuple[str, ...] = ()
    assumed: tuple[str, ...] = ()
    functions: tuple[str, ...] = ()
    conditions: tuple[str, ...] = ()
    failure: str | None = None
    problem: str | None = None
    """A fault that the attempt brought to light, such as a broken contract."""

    def added_to(self, finding: Finding) -> Finding:
        """The finding, with this evidence."""
        return replace(
            finding,
            obligations=self.obligations,
            rests_on=self.rests_on,
            assumed=self.assumed,
            functions=self.functions,
            conditions=tuple(dict.fromkeys((*self.conditions, *finding.conditions))),
            proof_failure=self.failure,
        )


def attempt(subject: Statement, search: Search) -> Attempt:
    """Try to prove the subject. An input on which it fails is left in `search`."""
    load_hints()
    if is_statement(subject) and is_under_contract(subject):
        return Attempt(failure="its result is not proved to be True")
    verdict = prove(subject)
    if verdict.failure is not None:
        return _diagnosed(subject, verdict.failure)
    used = rests_on(verdict)
    proved = (target for target in verdict.units if not is_statement(target))
    return Attempt(
        obligations=sum(len(unit.obligations) for unit in verdict.units.values()),
        rests_on=tuple(name_of(each) for each in used if each in verdict.units),
        assumed=tuple(name_of(each) for each in used if each not in verdict.units),
        functions=tuple(f"{target.__module__}:{target.__qualname__}" for target in proved),
        conditions=(GIVES_UP,) * getattr(subject, "may_give_up", False),
    )


def rests_on(verdict: Verdict) -> list[Statement]:
    """Every statement and contract that a proof uses, directly or not. Some may be assumed."""
    return list(dict.fromkeys(used for unit in verdict.units.values() for used in unit.uses))


def scripts(statement: Statement) -> Iterator[tuple[str, str]]:
    """A file name and a standalone SMT-LIB script for each obligation of a proved statement."""
    for target, unit in prove(statement).units.items():
        module = re.sub(r"^hyperunit_(proofs\.)?", "", target.__module__)
        stem = re.sub(r"[^\w.]", "_", f"{module}.{target.__qualname__}")
        for number, obligation in enumerate(unit.obligations, 1):
            about = (
                f"{name_of(target)}, line {obligation.line}, {obligation.kind}: {obligation.name}"
            )
            head = f"; {' '.join(about.split())}\n(set-logic ALL)\n"
            yield f"{stem}.{number:03}.smt2", f"{head}{obligation.script}(check-sat)\n"


def _diagnosed(statement: Statement, failure: str) -> Attempt:
    """Contracts are on here, so that a broken invariant of a program shows itself."""
    for suspect in _unproved(statement, set()):
        record = record_of(suspect)
        generate = record.generate if record else None
        if generate or all(map(is_described, kinds_of(suspect).values())):
            search = Search(suspect, contracts=True, seconds=1)
            search.sample((record and record.cases) or DEFAULT_CASES, Random(0), generate)
            if found := search.failure:
                words = f"a search with contracts on ran {name_of(suspect)}, and {found}"
                problem = str(found) if found.outcome == "broken" else None
                return Attempt(failure=f"{failure}; {words}", problem=problem)
    return Attempt(failure=failure)


def _unproved(target: Statement, seen: set[Statement]) -> Iterator[Statement]:
    """The statement, and the lemmas under it that are not proved either."""
    if target in seen or target in ASSUMED_CONTRACTS or prove(target).failure is None:
        return
    seen.add(target)
    if is_statement(target):
        yield target
    try:
        uses = unit_of(target).uses
    except Refusal:
        return
    for used in uses:
        yield from _unproved(used, seen)
