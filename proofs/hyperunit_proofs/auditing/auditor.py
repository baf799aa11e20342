"""Gives one statement, or one function under contract, the status that the evidence supports.

A paper's claim is checked up to its expected status. The user's code is checked as far as can be,
with its contracts on and with a limit on each call.
"""

import inspect
import time
from dataclasses import replace
from functools import partial
from itertools import islice
from random import Random
from typing import Final

from hyperunit_proofs.auditing.determinism import Reach
from hyperunit_proofs.auditing.discovery import Statement, find, record_of
from hyperunit_proofs.auditing.finding import SAME_EACH_TIME, Earned, Finding
from hyperunit_proofs.auditing.proofs import Attempt, attempt, stray_hint
from hyperunit_proofs.auditing.search import DEFAULT_CASES, FEWEST_CASES, Search
from hyperunit_proofs.auditing.sharing import SHARES_NOTHING, failure_when_shared
from hyperunit_proofs.auditing.subjects import (
    code_of,
    is_specified_by_hints,
    is_statement,
    name_of,
    place_of,
    says_of,
)
from hyperunit_proofs.auditing.trials import Trial, show_call, trial
from hyperunit_proofs.cases.generator import sometimes_dense
from hyperunit_proofs.cases.kinds import is_described, kinds_of, left_out
from hyperunit_proofs.claim import Arguments, Measurement, claim
from hyperunit_proofs.verifier.prover import Memory, is_deterministic
from hyperunit_reference.errors import OutOfTimeError, UncheckableContract
from hyperunit_reference.runtime.run import running

SECONDS_FOR_A_CASE: Final = 5.0
"""Of processor time, for the user's code on a small case."""

# Large cases of each sort, and the processor time for all of them, at the default `cases`.
_BEFORE_A_PROOF: Final = 30, 0.4
_OF_A_CONJECTURE: Final = 300, 5.0
_OF_A_CLAIM: Final = 150, 1.0
_OWN_CASES: Final = 500
_SECONDS_FOR_REPEATS: Final = 2.0


def examine(
    subject: Statement, cases: int = DEFAULT_CASES, seed: int = 0, memory: Memory | None = None
) -> Finding:
    """Audit a claim, a conjecture or a function. The cases depend on the seed and the id alone."""
    record = record_of(subject)
    plan = record or _plan_of_users(subject)
    finding = Finding(
        id=plan.id,
        kind="claim" if record else "conjecture" if is_statement(subject) else "function",
        recorded=record.status if record else None,
        source=plan.source,
        says=plan.says,
        note=plan.note,
        slip=plan.slip,
        rank=plan.rank,
        ours=plan.ours,
        correction=plan.correction,
        code=code_of(subject),
    )
    try:
        if fault := _fault_of_record(plan):
            return replace(finding, status="error", problem=fault)
        if why := getattr(subject, "unchecked", None):
            return replace(finding, status="unknown", problem=why, code="")
        if record is None and is_specified_by_hints(subject):
            return _by_proof_alone(finding, subject, memory)
        if not inspect.signature(subject).parameters and is_statement(subject):
            if fault := stray_hint(subject):
                return replace(finding, status="error", problem=fault)
            return _compute(finding, subject, cases)
        if plan.status == "refuted":
            return _replay(finding, subject, plan)
        return _Examination(finding, subject, plan, cases, seed).result(memory)
    except OutOfTimeError:
        raise
    except UncheckableContract as error:
        return replace(finding, status="error", problem=str(error))
    except (Exception, SystemExit) as error:
        return replace(finding, status="error", problem=f"{type(error).__name__}: {error}")


def _plan_of_users(subject: Statement) -> claim:
    generate = getattr(subject, "conjecture", {}).get("generate")
    generate = generate or partial(sometimes_dense, kinds_of(subject))
    return claim(name_of(subject), "proved", place_of(subject), says_of(subject), generate=generate)


def _fault_of_record(plan: claim) -> str | None:
    if plan.status == "refuted" and plan.slip == "text":
        return "text lost in extraction is no refutation"
    if plan.correction is None:
        return "a refuted claim needs a correction" if plan.status == "refuted" else None
    return _fault_of_link("correction", plan.correction, plan.id)


def _fault_of_link(role: str, id: str, origin: str) -> str | None:
    target = find(id)
    record = record_of(target) if target else None
    if record is None or id == origin:
        return f"its {role}, {id}, is no other claim"
    if record.status == "refuted" or (role, record.status) == ("core", "cited"):
        return f"its {role}, {id}, is itself {record.status}"
    return None


def _by_proof_alone(finding: Finding, function: Statement, memory: Memory | None) -> Finding:
    proof = attempt(function, Search(function), memory)
    finding = proof.added_to(finding)
    if proof.problem:
        return replace(finding, status="error", problem=proof.problem)
    if proof.is_proved:
        return replace(finding, status="proved")
    return replace(finding, problem="its contract stands in its hints, which no run checks")


def _compute(finding: Finding, statement: Statement, cases: int) -> Finding:
    """With no parameters there is one case. One run decides it if every run is the same."""
    reach = Reach(statement) if finding.recorded in (None, "proved") else None
    if finding.recorded:
        finding = _computed_claim(finding, statement)
    else:
        finding = _run_again(finding, statement, 1)
    if finding.status != "proved" or reach is None:
        return finding
    if (doubt := reach.doubt()) is None:
        is_sure = finding.recorded or is_deterministic(statement)
        return finding if is_sure else replace(finding, conditions=(SAME_EACH_TIME,))
    finding = _run_again(replace(finding, computed=False), statement, max(cases, FEWEST_CASES) - 1)
    if finding.status != "proved":
        return finding
    why = f"a run decides nothing, since it {doubt}"
    return replace(finding, status="tested", computed=False, proof_failure=why)


def _run_again(finding: Finding, statement: Statement, times: int) -> Finding:
    deadline = time.process_time() + _SECONDS_FOR_REPEATS
    for _ in range(times):
        done = trial(statement, {}, contracts=not finding.recorded)
        finding = replace(finding, cases=finding.cases + 1, computed=True)
        if done.failed:
            return _failed(finding, statement, done)
        if done.outcome != "true":
            why = done.error or ("it gives up" if done.condition else "its premises are not met")
            return replace(finding, status="unknown", problem=why)
        if time.process_time() > deadline:
            break
    return replace(finding, status="proved")


def _computed_claim(finding: Finding, statement: Statement) -> Finding:
    with running(contracts=False):
        result = statement()
    if isinstance(result, Measurement):
        status: Earned = "measured" if result.holds else "refuted"
        return replace(finding, status=status, figures=result.figures, cases=result.cases)
    if isinstance(result, str) and finding.recorded == "cited":
        if fault := _fault_of_link("core", result, finding.id):
            return replace(finding, status="error", problem=fault)
        return replace(finding, status="cited", core=result)
    if not isinstance(result, bool):
        return replace(finding, status="error", problem=f"it returns {result!r}, not True or False")
    finding = replace(finding, computed=True, cases=1)
    if not result:
        return replace(finding, status="refuted", counterexample={})
    # A statement that lists some members of a family itself says nothing of the others.
    if finding.recorded == "bounded" or finding.recorded == "tested":
        return replace(finding, status=finding.recorded)
    return replace(finding, status="proved")


def _replay(finding: Finding, statement: Statement, plan: claim) -> Finding:
    if plan.counterexample is None:
        return replace(finding, status="error", problem="it has no counterexample")
    done = trial(statement, plan.counterexample)
    if done.outcome == "false":
        return replace(finding, status="refuted", counterexample=done.arguments, cases=1)
    if done.error:
        return replace(finding, status="error", problem=str(done))
    why = "does not meet the premises" if done.outcome == "unmet" else "satisfies the statement"
    return replace(finding, problem=f"the counterexample {why}")


class _Examination:
    """Tests first, then the proof, and the long searches only if there is no proof."""

    def __init__(self, finding: Finding, subject: Statement, plan: claim, cases: int, seed: int):
        self._finding, self._subject, self._plan = finding, subject, plan
        self._cases, self._seed = max(cases, FEWEST_CASES), seed
        self._is_users = finding.recorded is None
        self._search = self._new_search(contracts=self._is_users)
        self._undescribed = {n: k for n, k in kinds_of(subject).items() if not is_described(k)}

    def result(self, memory: Memory | None) -> Finding:
        """The finding, with all the evidence."""
        shortage = self._sample()
        if self._is_users:
            self._widen(*_BEFORE_A_PROOF)
        proof = None
        if self._plan.status == "proved" and not (self._is_users and self._search.failure):
            proof = attempt(self._subject, self._search, memory)
        if proof is None or not (proof.is_proved or proof.problem):
            self._search_on()
        self._prefer_a_counterexample()
        finding = self._judged(shortage, proof)
        return self._with_sharing(finding) if self._is_users and finding.ok else finding

    def _with_sharing(self, finding: Finding) -> Finding:
        if (failure := failure_when_shared(self._subject, self._random(" shared"))) is None:
            return finding
        call = show_call(self._subject, failure.arguments)
        words = f"{call} fails if its equal collections are one object"
        if finding.status == "proved" and not any("share" in each for each in finding.conditions):
            return replace(finding, status="error", problem=f"Z3 proved it, yet {words}")
        conditions = tuple(dict.fromkeys((*finding.conditions, SHARES_NOTHING)))
        return replace(finding, conditions=conditions, note=finding.note or words)

    def _new_search(self, *, contracts: bool) -> Search:
        seconds = SECONDS_FOR_A_CASE if self._is_users else 0
        return Search(self._subject, contracts=contracts, seconds=seconds)

    def _random(self, purpose: str = "") -> Random:
        return Random(f"{self._seed} {self._plan.id}{purpose}")

    def _sample(self) -> str | None:
        """Says why, if too few cases meet the premises."""
        plan, kinds = self._plan, kinds_of(self._subject).values()
        if self._undescribed and self._finding.kind == "function":
            name, kind = next(iter(self._undescribed.items()))
            what = f"the type {kind}" if kind.origin != "" else "no annotation"
            return f"no input can be made for it: its parameter {name} has {what}"
        has_structure = {kind.name for kind in kinds} - {"int", "bool", "Chooser"}
        if plan.domain and not plan.generate and (self._undescribed or not has_structure):
            return None
        wanted = min(self._cases, plan.cases or self._cases)
        tested = self._search.sample(wanted, self._random(), plan.generate)
        self._finding = replace(self._finding, cases=tested.met, generated=tested.tried)
        names = left_out(self._subject) if is_statement(self._subject) else []
        if names and not kinds and tested.tried <= 1:
            return f"no input can be made for its parameter {names[0]}"
        if tested.is_enough(wanted):
            return None
        few = f"only {tested.met} of {tested.tried:,} generated cases meet the premises"
        return few + "; `generate=` can supply better ones" * is_statement(self._subject)

    def _widen(self, count: int, seconds: float) -> None:
        scale = max(self._cases / DEFAULT_CASES, 1)
        random, own = self._random(f" {count}"), [] if self._is_users else own_cases(self._plan)
        met = self._search.widen(round(count * scale), seconds * scale, random, own)
        self._finding = replace(self._finding, large=self._finding.large + met)

    def _search_on(self) -> None:
        plan, search = self._plan, self._search
        is_listable = not (is_statement(self._subject) and left_out(self._subject))
        domain = plan.domain or (search.default_domain(plan.cases) if is_listable else None)
        if domain and not search.is_over and plan.status != "tested":
            met, bound = search.sweep(domain, shrinks=not plan.domain)
            self._finding = replace(self._finding, exhaustive=met, bound=bound)
        self._widen(*(_OF_A_CONJECTURE if self._is_users else _OF_A_CLAIM))

    def _prefer_a_counterexample(self) -> None:
        """A broken contract ends a run early, and may hide that the statement itself is false."""
        failure = self._search.failure
        if failure and failure.outcome == "broken" and is_statement(self._subject):
            bare = self._new_search(contracts=False)
            bare.among([failure.arguments], 1.0)
            bare.seconds = bare.seconds and 0.5
            bare.sample(self._cases, self._random(), self._plan.generate)
            if bare.failure and bare.failure.outcome == "false":
                self._search.failure = bare.failure

    def _judged(self, shortage: str | None, proof: Attempt | None) -> Finding:
        search = self._search
        finding = replace(self._finding, conditions=tuple(search.conditions))
        is_proved = bool(proof and proof.is_proved)
        if proof:
            finding = proof.added_to(finding)
        if search.failure:
            return _failed(finding, self._subject, search.failure, is_proved=is_proved)
        if proof and proof.problem:
            return replace(finding, status="error", problem=proof.problem)
        if is_proved and (self._is_users or not shortage):
            untested = "no test met its premises: see that they can be met"
            return replace(
                finding, status="proved", note=finding.note or untested * (not _met(finding))
            )
        if search.slow:
            call = show_call(self._subject, search.slow.arguments)
            return replace(finding, problem=search.slow.error, call=call)
        if shortage and not (self._is_users and _met(finding) + finding.exhaustive >= FEWEST_CASES):
            return replace(finding, problem=shortage)
        if finding.bound:
            return replace(finding, status="bounded")
        if not finding.cases + finding.large:
            return replace(finding, problem="no case that was tried meets the premises")
        is_expected = self._is_users or self._plan.status == "tested"
        why = "its small cases cannot be listed, or none meets the premises"
        return replace(finding, status="tested", problem=None if is_expected else why)


def own_cases(plan: claim) -> list[Arguments]:
    """Some of the cases that a claim lists or makes itself."""
    random = Random(0)
    with running(contracts=False):
        listed = list(islice(plan.domain.cases(), _OWN_CASES)) if plan.domain else []
        return listed + [plan.generate(random) for _ in range(FEWEST_CASES) if plan.generate]


def _met(finding: Finding) -> int:
    return finding.cases + finding.large


def _failed(
    finding: Finding, subject: Statement, failure: Trial, *, is_proved: bool = False
) -> Finding:
    """A function that raises or breaks a contract is refuted. A statement must be false."""
    is_refuted = failure.outcome == "false" or not is_statement(subject)
    status: Earned = "refuted" if is_refuted else "error"
    problem = failure.error.removesuffix(",") or None
    if is_proved and is_refuted:
        status, problem = "error", f"Z3 proved it, yet {failure}"
    return replace(
        finding,
        status=status,
        problem=problem,
        counterexample=failure.arguments,
        call=show_call(subject, failure.arguments),
        conditions=(),
        unproved=None,
        diagnosis=None,
    )
