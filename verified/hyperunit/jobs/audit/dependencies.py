"""What a proof rests on, as a graph of direct uses."""

import inspect
from typing import Literal, NamedTuple

from hyperunit_proofs.auditing.discovery import Statement, record_of
from hyperunit_proofs.auditing.proving import rests_on
from hyperunit_proofs.kernel.prover import Unit, prove


class Ground(NamedTuple):
    """A statement or a contract within one proof."""

    name: str
    kind: Literal["claim", "lemma", "contract", "assumed"]
    says: str
    uses: tuple[int, ...]
    """The positions, in the same graph, of what its own proof uses."""


Dependencies = tuple[Ground, ...]


def dependencies_of(statement: Statement) -> Dependencies:
    """The graph of a proved statement, which comes first."""
    verdict = prove(statement)
    targets = (statement, *rests_on(verdict))
    positions = {target: position for position, target in enumerate(targets)}
    return tuple(_ground(target, verdict.units.get(target), positions) for target in targets)


def _ground(target: Statement, unit: Unit | None, positions: dict[Statement, int]) -> Ground:
    says = " ".join((inspect.getdoc(target) or "").partition("\n\n")[0].split())
    if unit is None:
        return Ground(target.__name__, "assumed", says, ())
    uses = tuple(positions[used] for used in unit.uses)
    if record := record_of(target):
        return Ground(record.id, "claim", record.says, uses)
    is_statement = hasattr(target, "is_lemma") or hasattr(target, "conjecture")
    return Ground(target.__name__, "lemma" if is_statement else "contract", says, uses)
