"""The functions of the reference package that a claim's proof covers, as its page shows them."""

import re
from importlib import import_module
from typing import NamedTuple

from hyperunit.jobs.solve.report.listing import listings
from hyperunit.jobs.solve.report.meanings import meaning
from hyperunit_proofs.auditing.finding import Finding


class Program(NamedTuple):
    """A function with a contract."""

    name: str
    code: str
    conditions: list[tuple[str, str, str]]
    """The kind, the name and the meaning of each."""
    is_subject: bool
    """The claim is about this algorithm, and does not just use it."""


def programs_of(finding: Finding) -> list[Program]:
    """There are none unless this audit proved the claim."""
    programs = []
    for function in finding.functions if finding.status == "proved" else ():
        module, _, name = function.partition(":")
        if not module.startswith("hyperunit_reference."):
            continue
        is_subject = _is_about(finding, name)
        for listing in listings(str(import_module(module).__file__)):
            if listing.name == name and listing.conditions:
                conditions = [(kind, each, meaning(each)) for kind, each in listing.conditions]
                programs.append(Program(name, "\n".join(listing.lines), conditions, is_subject))
    return programs


def _is_about(finding: Finding, function: str) -> bool:
    """The claim calls the function, and cites a listing or is named after it."""
    is_called = re.search(rf"\b{re.escape(function)}\(", finding.code) is not None
    is_namesake = f":{function.replace('_', '-')}-" in f"{finding.id}-"
    cites_a_listing = finding.source.startswith(("Algorithm", "Appendix"))
    return finding.kind == "claim" and is_called and (is_namesake or cites_a_listing)
