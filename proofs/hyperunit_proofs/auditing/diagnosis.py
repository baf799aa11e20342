"""Why an obligation stayed open: a call that fails, or the state that no run has reached."""

import ast
import inspect
from dataclasses import replace
from random import Random
from typing import Any, Final, NamedTuple

from hyperunit_proofs.auditing.discovery import Statement, record_of
from hyperunit_proofs.auditing.finding import Unproved
from hyperunit_proofs.auditing.search import DEFAULT_CASES, Search
from hyperunit_proofs.auditing.subjects import (
    is_specified_by_hints,
    is_statement,
    is_under_contract,
    name_of,
)
from hyperunit_proofs.auditing.trials import Trial, show_call, trial
from hyperunit_proofs.cases.kinds import is_described, kinds_of, leaves
from hyperunit_proofs.cases.values import meets_premises
from hyperunit_proofs.verifier.prover import OpenObligation
from hyperunit_proofs.verifier.reading.sources import Source, walk
from hyperunit_reference.runtime.values import is_vec, spelt

_SECONDS: Final = 1.0
_WIDEST_VALUE: Final = 120
_HINT: Final = "add the missing step as a hint, with have(...) or a lemma"


class Diagnosis(NamedTuple):
    """What is known of one open obligation."""

    unproved: Unproved
    advice: str
    failure: Trial | None = None
    """A call on which the obligation's own function fails, if that is not the subject."""


def diagnosed(obligation: OpenObligation, search: Search) -> Diagnosis:
    """Run the real function on Z3's candidate. A call on which the subject fails stays in `search`.

    The caller tries the subject's other cases. Those of a lemma or a callee are tried here.
    """
    target, unproved = obligation.target, _unproved(obligation)
    if is_specified_by_hints(target):
        return Diagnosis(unproved, f"see whether Z3's state can arise; if not, {_HINT}")
    kinds = kinds_of(target)
    case = {n: _as_case(value) for n, value in (obligation.arguments or {}).items() if n in kinds}
    is_whole = all(name in case or kind.name == "Chooser" for name, kind in kinds.items())
    has_objects = any("object" in leaves(kind) for kind in kinds.values())
    candidates = [case] if is_whole and not has_objects else []
    if target is search.subject:
        search.among(candidates, _SECONDS)
    if failure := _failure_of(target, candidates, search):
        words = f"a search with contracts on ran {name_of(target)}, and {failure}"
        call = show_call(target, failure.arguments)
        return Diagnosis(
            replace(unproved, state=()), f"{words}; the failing call is {call}", failure
        )
    if is_whole and has_objects and trial(target, case, contracts=True, seconds=_SECONDS).failed:
        return Diagnosis(
            unproved,
            "it fails when it starts from Z3's state, which the class's invariant allows. No "
            "calls that were tried lead there, so that invariant is probably too weak",
        )
    loose = [
        name
        for name in case
        if kinds[name].parts
        and not meets_premises(kinds[name], case[name])
        and f"is_{kinds[name].name.lower()}({name})" not in inspect.getsource(target)
    ]
    if loose and not is_statement(target):
        name, kind = loose[0], kinds[loose[0]].name
        return Diagnosis(
            unproved,
            f"runs take `{name}` to be a valid {kind}, and a function's proof does not; if it "
            f"needs that, add require(lambda: is_{kind.lower()}({name}))",
        )
    advice, shows_state = _advice(obligation)
    return Diagnosis(unproved if shows_state else replace(unproved, state=()), advice)


def _failure_of(target: Statement, candidates: list[Any], search: Search) -> Trial | None:
    """Contracts are on here, so that a broken invariant of a program shows itself."""
    record = record_of(target)
    generate = record.generate if record else None
    is_done = target is search.subject and (search.contracts or search.failure)
    can_be_run = is_statement(target) or is_under_contract(target)
    if is_done or not can_be_run:
        return None
    own = Search(target, contracts=True, seconds=_SECONDS)
    own.among(candidates, _SECONDS)
    if generate or all(map(is_described, kinds_of(target).values())):
        own.sample((record and record.cases) or DEFAULT_CASES, Random(0), generate)
    return own.failure


def _advice(obligation: OpenObligation) -> tuple[str, bool]:
    """The likely cause, and whether Z3's state tells more than the run on its arguments did."""
    if obligation.out_of_steps and not obligation.state:
        return f"no run breaks it, and the step is too large for Z3; {_HINT}", False
    if obligation.kind == "overflow":
        return (
            "only compiled code wraps, so no run shows it; bound the operands in a contract",
            True,
        )
    if obligation.kind == "hint":
        return f"no run checks a hint, so see that it is true; if it is, {_HINT}", True
    source = Source(obligation.target)
    if any(isinstance(node, ast.For | ast.While) for node in walk(source.node)):
        cause = "a loop's invariant is probably too weak. Strengthen it if it allows Z3's state"
    elif any(is_under_contract(source.called(node)) for node in walk(source.node)):
        cause = "a function that it calls may promise too little: a proof knows only its contract"
    else:
        return f"no run breaks it; {_HINT}", False
    return f"no run breaks it, so {cause}; or else {_HINT}", True


def _unproved(obligation: OpenObligation) -> Unproved:
    state = {**(obligation.arguments or {}), **obligation.state}
    return Unproved(
        function=name_of(obligation.target),
        file=obligation.file,
        line=obligation.line,
        kind=obligation.kind,
        name=obligation.name,
        out_of_steps=obligation.out_of_steps,
        state=tuple(f"{name} = {spelt(value, _WIDEST_VALUE)}" for name, value in state.items()),
    )


def _as_case(value: Any) -> Any:
    """In a case, a vec is a list."""
    if is_vec(value) or isinstance(value, list):
        return [_as_case(item) for item in value]
    if isinstance(value, dict):
        return {key: _as_case(item) for key, item in value.items()}
    if isinstance(value, tuple):
        return tuple.__new__(type(value), map(_as_case, value))
    return value
