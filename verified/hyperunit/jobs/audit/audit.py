"""`hyperunit.audit`."""

import os
from collections.abc import Iterable
from dataclasses import replace
from inspect import unwrap
from pathlib import Path
from types import MappingProxyType
from uuid import uuid4

from hyperunit.base.arguments import as_integer, shown
from hyperunit.formats.messages import file_name
from hyperunit.formats.output import StrPath, check_outputs, whole_file
from hyperunit.jobs.audit.imports import forget_sources
from hyperunit.jobs.audit.page import write_audit
from hyperunit.jobs.audit.result import AuditResult
from hyperunit.jobs.audit.selection import Selector, select
from hyperunit.jobs.audit.user_files import Own
from hyperunit.jobs.audit.work import Work, audit_each
from hyperunit_proofs.auditing.finding import Finding
from hyperunit_proofs.auditing.search import DEFAULT_CASES
from hyperunit_reference.errors import InputError
from hyperunit_reference.runtime.limits import time_limit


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
    require: str | None = None,
) -> AuditResult:
    """Give each statement the status that the evidence supports.

    `claims` selects by id, paper, `.py` file, conjecture, or function or class under contract; the
    default is every paper. `cases` generated cases must meet each statement's premises. `smtlib`
    is a folder for the obligations of the proofs, and `report` the path of an HTML page. `jobs`
    processes share the papers' claims, or the Dask cluster at the address `scheduler` does. With
    `require="proved"`, the result is `ok` only if everything is proved, with nothing assumed.

    Raises `OutOfTimeError` at `timeout`.
    """
    cases, seed = as_integer(cases, "cases", 0), as_integer(seed, "seed")
    jobs = as_integer(jobs, "jobs", 1)
    if require not in (None, "proved"):
        raise InputError(f"require is {shown(require)}; expected 'proved'")
    with time_limit(timeout):
        forget_sources()
        selected = select(claims)
        folder = None if smtlib is None else _folder(smtlib)
        own = [unwrap(item.subject) for item in selected if isinstance(item, Own)]
        check_outputs([function.__code__.co_filename for function in own], [report])
        work = Work(cases, seed, folder is not None, report is not None, uuid4())
        audited = audit_each(selected, work, jobs, scheduler)
    findings = [_frozen(each.finding) for each in audited]
    dependencies = [each.graph for each in audited]
    files = {name: script for each in audited for name, script in each.scripts.items()}
    if folder is not None:
        for name, script in files.items():
            with whole_file(folder / name) as stream:
                stream.write(script.encode())
    result = AuditResult(tuple(findings), seed, len(files), require)
    if report is not None:
        write_audit(report, result, dependencies)
    return result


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
