"""Audits what was selected, in this process or in several."""

from collections.abc import Iterator, Sequence
from contextlib import ExitStack, nullcontext
from functools import lru_cache, partial
from itertools import chain
from typing import Final, NamedTuple
from uuid import UUID

from hyperunit.jobs.audit.dependencies import Dependencies, dependencies_of
from hyperunit.jobs.audit.selection import Selected
from hyperunit.jobs.audit.user_files import Own
from hyperunit.workers import pool as workers
from hyperunit_proofs.auditing.auditor import examine
from hyperunit_proofs.auditing.discovery import Statement, catalogue
from hyperunit_proofs.auditing.finding import Finding
from hyperunit_proofs.auditing.proofs import scripts
from hyperunit_proofs.verifier.prover import Memory
from hyperunit_reference.runtime.limits import report_progress

_BATCHES_FOR_A_PROCESS: Final = 8


class Work(NamedTuple):
    """What is wanted of each statement."""

    cases: int
    seed: int
    wants_scripts: bool
    wants_graph: bool
    audit: UUID
    """Within one audit, a process proves each lemma once."""


class Audited(NamedTuple):
    """A finding, its SMT-LIB scripts by file name, and the graph of its proof."""

    finding: Finding
    scripts: dict[str, str]
    graph: Dependencies


def audit_each(
    selected: Sequence[Selected], work: Work, jobs: int, scheduler: str | None
) -> list[Audited]:
    """In the order of the selection. An id can go to another process; a user's function cannot."""
    ids = [item for item in selected if isinstance(item, str)]
    own = [k for k, item in enumerate(selected) if not isinstance(item, str)]
    with ExitStack() as stack:
        claims: Iterator[Audited] = (_audit_one(work, id) for id in ids)
        if (processes := min(jobs, len(ids))) > 1 or scheduler is not None:
            batches = _batches(ids, processes) if scheduler is None else [[id] for id in ids]
            ids = list(chain.from_iterable(batches))
            pool = stack.enter_context(workers.executor(processes, scheduler))
            claims = chain.from_iterable(workers.results(pool, partial(_audit_all, work), batches))
        done: dict[int, Audited] = {}
        results = chain(claims, (_audit_one(work, selected[k]) for k in own))
        for position in [*map(selected.index, ids), *own]:
            report_progress(f"{len(done)} of {len(selected)} statements")
            done[position] = next(results)
    return [done[position] for position in range(len(selected))]


def _batches(ids: Sequence[str], processes: int) -> list[list[str]]:
    """The claims of one module share lemmas, so they go to one process if all stay busy.

    The proofs of our compiled code are the longest, and start first.
    """
    modules: dict[str, list[str]] = {}
    for id in sorted(ids, key=lambda id: not id.startswith("hyperunit:")):
        modules.setdefault(_statement(id).__module__, []).append(id)
    if len(modules) < _BATCHES_FOR_A_PROCESS * processes:
        return [[id] for batch in modules.values() for id in batch]
    return list(modules.values())


def _audit_all(work: Work, ids: Sequence[str]) -> list[Audited]:
    return [_audit_one(work, id) for id in ids]


def _audit_one(work: Work, item: Selected) -> Audited:
    if isinstance(item, Finding):
        return Audited(item, {}, ())
    subject, imports = Own(_statement(item)) if isinstance(item, str) else item
    memory = _memory_of(work.audit)
    with imports.active() if imports else nullcontext():
        finding = examine(subject, work.cases, work.seed, memory)
        if finding.status != "proved" or finding.computed:
            return Audited(finding, {}, ())
        return Audited(
            finding,
            dict(scripts(subject, memory)) if work.wants_scripts else {},
            dependencies_of(subject, memory) if work.wants_graph else (),
        )


def _statement(id: str) -> Statement:
    return catalogue(id.partition(":")[0]).statements[id]


@lru_cache(maxsize=1)
def _memory_of(audit: UUID) -> Memory:
    return Memory()
