"""The contracts of a reference algorithm that a run neither checked nor has a proof of.

Their names are read from the reference code, so a contract that is added there is listed until
the compiled engine checks it too.
"""

import dis
import re
from collections.abc import Iterator
from functools import cache, partial
from inspect import unwrap
from itertools import pairwise
from types import CodeType, FunctionType
from typing import Final

from hyperunit.engine.mitchell.horn import horn
from hyperunit.jobs.solve.algorithms import ALGORITHMS
from hyperunit_reference.runtime.contracts import undecorated
from hyperunit_reference.runtime.run import Run

_WORDS: Final = ("require", "ensure", "holds", "invariant", "decreases")
_RUNTIME: Final = "hyperunit_reference.runtime."

_OF_THE_VERDICT: Final = re.compile(r"M\(., Z\)|τ ⊨ Γ|v is a model of X|no . ⇒ .*")
"""The postconditions that the checker confirms when it certifies an answer."""

_OF_RESOLUTION_STEPS: Final = ("Z refutes Γ", "A and B resolve")
"""They never come due in the compiled Horn solver, which writes no resolution steps."""

_PROVED_OF_HORN: Final = (
    *("τ is minimal", "τ ⊨ Γ⁺", "Γ⁺⁺ ⊆ V{Γ}", "Γ ⊨ Γ⁺⁺", "left of a watch is false"),
    *("no watch is lost", "|V{Γ} ∖ Γ⁺⁺| decreases", "atoms to propagate decreases"),
)
"""What the proof of `hyperunit:horn` shows of the compiled solver. Its measure is the work left."""


def unchecked(algorithm: str, on_reference: bool, run: Run, certified: bool) -> tuple[str, ...]:
    """A contract that the run was set to check, but that never came due, is not among them."""
    if algorithm not in ALGORITHMS or (on_reference and run.contracts):
        return ()
    covered = set(run.checks)
    if ALGORITHMS[algorithm].compiled is horn and not on_reference:
        covered.update(_OF_RESOLUTION_STEPS, _PROVED_OF_HORN)
    return tuple(
        name
        for name in reference_contracts(algorithm)
        if name not in covered and not (certified and _OF_THE_VERDICT.fullmatch(name))
    )


@cache
def reference_contracts(algorithm: str) -> tuple[str, ...]:
    """The names of the contracts in an algorithm's reference form, and in all that it calls."""
    names: dict[str, None] = {}
    reached: list[object] = [ALGORITHMS[algorithm].reference]
    for target in reached:
        if (function := undecorated(target)) is not None:
            names.update(dict.fromkeys(_names(function.__code__)))
        reached += [callee for callee in _callees(target) if callee not in reached]
    return tuple(names)


def _names(code: CodeType) -> Iterator[str]:
    """Each text that is the first argument of a contract word."""
    for word, name in pairwise(_loaded(code)):
        if word in _WORDS and isinstance(name, str):
            yield f"{name} decreases" if word == "decreases" else name


def _callees(target: object) -> list[object]:
    if isinstance(target, partial):
        return [target.func, *target.args]
    function = unwrap(target) if callable(target) else None
    if not isinstance(function, FunctionType) or function.__module__.startswith(_RUNTIME):
        return []
    values = map(function.__globals__.get, dict.fromkeys(_used(function.__code__)))
    return [
        value
        for value in values
        if isinstance(value, FunctionType) and value.__module__.startswith("hyperunit_reference.")
    ]


def _used(code: CodeType) -> Iterator[str]:
    """The names in a body. What a condition calls is not checked, so conditions are left out."""
    is_condition = False
    for value in _loaded(code):
        if isinstance(value, CodeType):
            yield from () if is_condition else _used(value)
            is_condition = False
        elif isinstance(value, str):
            is_condition = is_condition or value in _WORDS
            yield value


def _loaded(code: CodeType) -> list[object]:
    """The globals and constants that the code loads, in order."""
    steps = dis.get_instructions(code)
    return [step.argval for step in steps if step.opname in ("LOAD_GLOBAL", "LOAD_CONST")]
