"""Tries arguments that share objects, which no other search does.

A proof may hold only if the arguments share nothing that the function changes. So a failure here
is no refutation: it puts the same condition on a result that rests on runs.
"""

from collections import Counter
from collections.abc import Iterator
from functools import partial
from random import Random
from typing import Any, Final

from hyperunit_proofs.auditing.discovery import Statement
from hyperunit_proofs.auditing.trials import MUTABLE, Trial, trial
from hyperunit_proofs.cases.generator import complete
from hyperunit_proofs.cases.kinds import Kind, is_described, kinds_of
from hyperunit_proofs.cases.values import changed

SHARES_NOTHING: Final = "if its arguments share nothing that it changes"

_CASES: Final = 60
_SECONDS: Final = 0.2


def failure_when_shared(subject: Statement, random: Random) -> Trial | None:
    """A case that passes as it is, and fails once its equal collections are one object."""
    kinds = kinds_of(subject)
    places = Counter(inner for kind in kinds.values() for inner in _places(kind))
    if max(places.values(), default=0) < 2 or not all(map(is_described, kinds.values())):
        return None
    run = partial(trial, subject, contracts=True, seconds=_SECONDS)
    failures = []
    for _ in range(_CASES):
        case = changed(kinds, complete(kinds, {}, random), partial(_repeated, {}, random))
        done = run(case, shares=True)
        if done.outcome == "slow":
            break
        if done.failed and run(case).outcome == "true":
            failures.append(done)
    return min(failures, key=lambda done: len(str(done.arguments)), default=None)


def _places(kind: Kind) -> Iterator[Kind]:
    """The kinds of the mutable objects in a value. Those within a collection come twice."""
    if kind.name in MUTABLE:
        yield kind
    for part in kind.parts * (1 if kind.name in ("tuple", "union") else 2):
        yield from _places(part)


def _repeated(first: dict[Kind, Any], random: Random, kind: Kind, value: Any) -> Any:
    if kind.name not in MUTABLE or random.random() < 0.2:
        return value
    return first.setdefault(kind, value)
