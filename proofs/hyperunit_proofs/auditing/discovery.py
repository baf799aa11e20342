"""Finds the papers' claims, and the hints for the programs, by importing their modules."""

import pkgutil
import re
from collections.abc import Callable, Iterator
from functools import cache
from importlib import import_module
from inspect import isfunction
from types import ModuleType
from typing import Any, Final, NamedTuple

from hyperunit_proofs.claim import claim

Statement = Callable[..., Any]

PAPERS: Final = ("kusper", "mitchell", "xu", "vlcek", "hyperunit")
"""The four papers, and the claims about our own compiled code."""


class Catalogue(NamedTuple):
    """A paper's statements by id, and what is wrong with its modules by name."""

    statements: dict[str, Statement]
    faults: dict[str, str]


def record_of(statement: Statement) -> claim | None:
    """The claim that decorates a statement."""
    record = getattr(statement, "claim", None)
    return record if isinstance(record, claim) else None


@cache
def catalogue(paper: str) -> Catalogue:
    """One faulty module does not hide the claims of the others."""
    found: dict[str, Statement] = {}
    faults = dict(load_hints())
    for module in _modules(f"hyperunit_proofs.claims.{paper}", faults):
        for statement in filter(isfunction, vars(module).values()):
            if (record := record_of(statement)) and statement.__module__ == module.__name__:
                if not record.id.startswith(f"{paper}:"):
                    faults[module.__name__] = f"the id {record.id} does not start with {paper}:"
                elif found.setdefault(record.id, statement) is not statement:
                    faults[record.id] = f"two statements have this id, one in {module.__name__}"
    return Catalogue({id: found[id] for id in sorted(found, key=_natural)}, faults)


def find(id: str) -> Statement | None:
    """The statement with this id. Only its own paper is imported."""
    paper = id.partition(":")[0]
    return catalogue(paper).statements.get(id) if paper in PAPERS else None


@cache
def load_hints() -> dict[str, str]:
    """Attach the hints to the programs. Returns what is wrong with their modules."""
    faults: dict[str, str] = {}
    list(_modules("hyperunit_proofs.programs", faults))
    return faults


def _modules(name: str, faults: dict[str, str]) -> Iterator[ModuleType]:
    try:
        module = import_module(name)
    except Exception as error:
        faults[name] = f"cannot be imported: {type(error).__name__}: {error}"
        return
    yield module
    for child in pkgutil.iter_modules(getattr(module, "__path__", [])):
        yield from _modules(f"{name}.{child.name}", faults)


def _natural(id: str) -> str:
    return re.sub(r"\d+", lambda number: number[0].zfill(6), id)
