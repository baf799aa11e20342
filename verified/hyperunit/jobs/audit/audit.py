"""`hyperunit.audit`."""

import os
from collections.abc import Iterable, Iterator
from contextlib import ExitStack
from dataclasses import replace
from functools import partial
from inspect import isfunction
from pathlib import Path
from types import MappingProxyType

from hyperunit.base.arguments import as_integer, shown
from hyperunit.formats.messages import file_name
from hyperunit.formats.output import StrPath, check_outputs, whole_file
from hyperunit.jobs.audit.dependencies import Dependencies, dependencies_of
from hyperunit.jobs.audit.result import AuditResult
from hyperunit.jobs.audit.selection import Selected, Selector, select
from hyperunit.workers import pool as workers
from hyperunit_proofs.auditing.auditor import examine
from hyperunit_proofs.auditing.discovery import catalogue
from hyperunit_proofs.auditing.finding import Finding
from hyperunit_proofs.auditing.proving import scripts
from hyperunit_proofs.auditing.searching import DEFAULT_CASES
from hyperunit_reference.errors import InputError
from hyperunit_reference.runtime.limits import report_progress, time_limit

_Audited = tuple[Finding, dict[str, str], Dependencies]
"""A finding, its SMT-LIB scripts by file name, and the graph of its proof."""


def audit(
    claims: Selector | Iterable[Selector] | None = None,
    *,
    cases: int = DEFAULT_CASES,
    seed: int = 0,
    smtlib: StrPath | None = None,
    report: StrPath | None = None,
    jobs: int = 1,
    scheduler: str | None = None,
    timeout: float | None = None,
) -> AuditResult:
    """Give each statement the status that it earns.

    `claims` selects by id, paper, `.py` file or conjecture; the default is every paper. `cases`
    generated cases must meet each statement's premises. `smtlib` is a folder for the obligations
    of the proofs, and `report` the path of an HTML page. `jobs` processes share the papers'
    claims, or the Dask cluster at the address `scheduler` does.

    Raises `OutOfTimeError` at `timeout`.
    """
    cases, seed = as_integer(cases, "cases", 0), as_integer(seed, "seed")
    jobs = as_integer(jobs, "jobs", 1)
    findings: list[Finding] = []
    dependencies: list[Dependencies] = []
    files: dict[str, str] = {}
    with time_limit(timeout):
        selected = select(claims)
        folder = None if smtlib is None else _folder(smtlib)
        check_outputs([f.__code__.co_filename for f in selected if isfunction(f)], [report])
        work = partial(
            _audit_one, cases=cases, seed=seed, export=folder is not None, graph=report is not None
        )
        ids = [item for item in selected if isinstance(item, str)]
        with ExitStack() as stack:
            # An id can be sent to another process. A user's function cannot always be.
            done: Iterator[_Audited] = map(work, ids)
            if (processes := min(jobs, len(ids))) > 1 or scheduler is not None:
                pool = stack.enter_context(workers.executor(processes, scheduler))
                done = workers.results(pool, work, ids)
            for item in selected:
                report_progress(f"{len(findings)} of {len(selected)} statements")
                finding, exported, graph = next(done) if isinstance(item, str) else work(item)
                findings.append(_frozen(finding))
                dependencies.append(graph)
                files |= exported
    if folder is not None:
        for name, script in files.items():
            with whole_file(folder / name) as stream:
                stream.write(script.encode())
    result = AuditResult(tuple(findings), seed, len(files))
    if report is not None:
        from hyperunit.jobs.audit.page import write_audit

        write_audit(report, result, dependencies)
    return result


def _audit_one(item: Selected, cases: int, seed: int, export: bool, graph: bool) -> _Audited:
    if isinstance(item, Finding):
        return item, {}, ()
    statement = (
        catalogue(item.partition(":")[0]).statements[item] if isinstance(item, str) else item
    )
    finding = examine(statement, cases, seed)
    if not finding.obligations:
        return finding, {}, ()
    exported = dict(scripts(statement)) if export else {}
    return finding, exported, dependencies_of(statement) if graph else ()


def _frozen(finding: Finding) -> Finding:
    if finding.counterexample is None:
        return finding
    return replace(finding, counterexample=MappingProxyType(dict(finding.counterexample)))


def _folder(path: StrPath) -> Path:
    """A folder that cannot take the files is refused before the work, not after it."""
    if not isinstance(path, str | os.PathLike) or not os.fspath(path):
        raise InputError(f"smtlib is {shown(path)}; expected the path of a folder")
    try:
        Path(path).mkdir(parents=True, exist_ok=True)
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or error
        raise InputError(f"{file_name(os.fspath(path))}: cannot make a folder: {cause}") from None
    check_outputs([], [Path(path) / "obligation.smt2"])
    return Path(path)
