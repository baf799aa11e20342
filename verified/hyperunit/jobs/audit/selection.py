"""Turns ids, papers, files and functions into the statements to audit."""

import os
from collections.abc import Iterable
from difflib import get_close_matches
from inspect import isfunction

from hyperunit.base.arguments import shown
from hyperunit.jobs.audit.user_files import Own, checked, methods_of, subjects_in
from hyperunit_proofs.auditing.discovery import PAPERS, Statement, catalogue, record_of
from hyperunit_proofs.auditing.finding import Finding
from hyperunit_reference.errors import InputError

Selector = str | os.PathLike[str] | Statement
Selected = str | Own | Finding
"""The id of a claim, a user's function, or the finding that one of our modules is faulty."""


def select(selectors: Selector | Iterable[Selector] | None) -> list[Selected]:
    """Each statement once, in the order asked for. None is every paper."""
    if selectors is None:
        selectors = PAPERS
    elif isinstance(selectors, str | bytes) or not isinstance(selectors, Iterable):
        selectors = [selectors]
    named = {each if isinstance(each, str) else id(each): each for each in list(selectors)}
    selected = list(dict.fromkeys(item for each in named.values() for item in _selected(each)))
    if not selected:
        raise InputError("nothing is selected; expected an id, a paper, a file or a conjecture")
    return selected


def _selected(selector: object) -> list[Selected]:
    if isfunction(selector):
        return [Own(selector if record_of(selector) else checked(selector))]
    if isinstance(selector, type) and (methods := list(methods_of(selector))):
        return [*map(Own, methods)]
    if isinstance(selector, os.PathLike) or (isinstance(selector, str) and selector[-3:] == ".py"):
        return [*subjects_in(os.fspath(selector))]
    name = selector.lower().replace("č", "c") if isinstance(selector, str) else ""
    if name and ":" not in name and name not in PAPERS:
        name = _with_its_paper(name) or name
    paper = name.partition(":")[0]
    if paper not in PAPERS:
        raise InputError(
            f"cannot audit {shown(selector)}; expected a paper ({', '.join(PAPERS)}), "
            "an id such as kusper:lemma-4.1, or a .py file"
        )
    statements, faults = catalogue(paper)
    broken = [Finding(id=id, status="error", problem=fault) for id, fault in faults.items()]
    if name == paper:
        return [*statements, *broken]
    if name in statements:
        return [name, *(finding for finding in broken if finding.id == name)]
    if broken:  # The claim may be in one of them.
        return [*broken]
    near = get_close_matches(name, statements)
    hint = f"the nearest are {', '.join(near)}" if near else f"`audit {paper}` lists them"
    raise InputError(f"no claim has the id {shown(selector)}; {hint}")


def _with_its_paper(name: str) -> str | None:
    ids = [id for paper in PAPERS if (id := f"{paper}:{name}") in catalogue(paper).statements]
    if ids[1:]:
        raise InputError(f"more than one paper has {shown(name)}; expected {' or '.join(ids)}")
    return ids[0] if ids else None
