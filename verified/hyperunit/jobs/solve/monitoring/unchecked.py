"""The contracts of a reference algorithm that a run neither checked nor has a proof of.

Their names are read from the reference code, so a contract that is added there is listed until
the compiled engine checks it too.
"""

import re
from collections.abc import Sequence
from typing import Final

from hyperunit.jobs.solve.algorithms import ALGORITHMS, COMPILED_HORN
from hyperunit_reference.runtime.run import Run

_RECORDED: Final = {
    "horn": (
        "Z refutes Γ; A and B resolve; Γ is Horn; τ ⊨ Γ; τ is minimal; no τ ⇒ Γ has no model; "
        "Γ⁺⁺ ⊆ V{Γ}; Γ ⊨ Γ⁺⁺; τ ⊨ Γ⁺; |V{Γ} ∖ Γ⁺⁺| decreases"
    ),
    "cdcl": (
        "F is a formula; M(F, Z); no Z ⇒ F has no model; G is an implication graph; "
        "each reason is given or learnt; no conflict is overlooked; S = F[V]; no new variable; "
        "learning keeps satisfiability; the room on each level decreases; K is a false clause; "
        "K needs the last level; the learnt clause is implied; the learnt clause is asserting; "
        "the cut is left of k; the cut needs the last level; the cut gives an implicate; "
        "k decreases"
    ),
}
"""For the usual algorithms, since reading them takes longer than a small solve. A test compares."""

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
    if ALGORITHMS[algorithm].compiled is COMPILED_HORN and not on_reference:
        covered.update(_OF_RESOLUTION_STEPS, _PROVED_OF_HORN)
    return tuple(
        name
        for name in _contracts(algorithm)
        if name not in covered and not (certified and _OF_THE_VERDICT.fullmatch(name))
    )


def _contracts(algorithm: str) -> Sequence[str]:
    if algorithm in _RECORDED:
        return _RECORDED[algorithm].split("; ")
    from hyperunit.jobs.solve.monitoring.contract_names import reference_contracts

    return reference_contracts(algorithm)
