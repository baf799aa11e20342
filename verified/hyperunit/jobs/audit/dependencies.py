"""What a proof rests on, as a graph of direct uses."""

from typing import Literal, NamedTuple

from hyperunit_proofs.auditing.discovery import Statement, record_of
from hyperunit_proofs.auditing.proofs import rests_on
from hyperunit_proofs.auditing.subjects import is_statement, name_of, says_of
from hyperunit_proofs.verifier.prover import Memory, Unit, prove


class Dependency(NamedTuple):
    """A statement or a contract within one proof."""

    name: str
    kind: Literal["claim", "lemma", "contract"]
    says: str
    uses: tuple[int, ...]
    """The positions, in the same graph, of what its own proof uses."""


Dependencies = tuple[Dependency, ...]


def dependencies_of(statement: Statement, memory: Memory | None = None) -> Dependencies:
    """The graph of a proved statement, which comes first."""
    verdict = prove(statement, memory=memory)
    targets = (statement, *rests_on(verdict))
    positions = {target: position for position, target in enumerate(targets)}
    return tuple(_dependency(target, verdict.units[target], positions) for target in targets)


def _dependency(target: Statement, unit: Unit, positions: dict[Statement, int]) -> Dependency:
    says = says_of(target)
    uses = tuple(positions[used] for used in unit.uses)
    if record := record_of(target):
        return Dependency(record.id, "claim", record.says, uses)
    return Dependency(name_of(target), "lemma" if is_statement(target) else "contract", says, uses)
