"""The table of a run's contracts: each with its meaning, its source and its proof."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from hyperunit.jobs.solve.algorithms import ALGORITHMS
from hyperunit.jobs.solve.monitoring.contract_names import reference_contracts
from hyperunit.jobs.solve.report.conditions import Condition
from hyperunit.jobs.solve.report.meanings import meaning
from hyperunit.jobs.solve.report.places import Place
from hyperunit.jobs.solve.result import Result


class Contract(NamedTuple):
    """One row of the table."""

    name: str
    meaning: str
    source: str
    held: int
    idle: int = 0
    kind: str = ""
    function: str = ""
    place: Place | None = None
    claim: str | None = None
    """The claim that proves it."""


def contracts_of(result: Result, conditions: Sequence[Condition]) -> list[Contract]:
    """The conditions that were watched, in their order, and then those known only by name."""
    rows = _watched(conditions) if conditions else []
    others = Counter(result.contracts)
    for condition in conditions:
        others[condition.name] -= condition.held + condition.idle
    algorithm = ALGORITHMS.get(result.algorithm)
    papers = reference_contracts(algorithm.name) if algorithm and not conditions else ()
    paper = f"{algorithm.source}, and the rules that it uses" if algorithm else ""
    for name, times in (+others).items():
        source = paper if name in papers else "hyperunit's own checks"
        rows.append(Contract(name, meaning(name), source, times))
    return rows


def by_origin(contracts: Sequence[Contract]) -> dict[tuple[str, str], list[Contract]]:
    """The rows of each source and function, in the order of their lines."""
    groups: dict[tuple[str, str], list[Contract]] = {}
    for contract in contracts:
        groups.setdefault((contract.source, contract.function), []).append(contract)
    return {key: sorted(rows, key=lambda row: row.place or ()) for key, rows in groups.items()}


def _watched(conditions: Sequence[Condition]) -> list[Contract]:
    from hyperunit.jobs.solve.report.proofs import proofs_of  # The verifier is slow to import.

    proofs = proofs_of(condition.function for condition in conditions)
    rows = []
    for c in conditions:
        row = Contract(
            c.name, meaning(c.name), c.source, c.held, c.idle, c.kind, c.function.__name__, c.place
        )
        # A function's proof takes its preconditions as given.
        if c.kind != "precondition":
            row = row._replace(claim=proofs.get(c.function))
        rows.append(row)
    return rows
