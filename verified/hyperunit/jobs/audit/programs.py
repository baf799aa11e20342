"""The functions of the reference package that a claim's proof covers, as its page shows them."""

import re
from importlib import import_module
from typing import Final, NamedTuple

from hyperunit.jobs.solve.report.listing import listings
from hyperunit.jobs.solve.report.meanings import meaning
from hyperunit_proofs.auditing.finding import Finding

_ALGORITHM: Final = re.compile(r"Algorithm|Appendix|Section")
"""How the source of a claim about an algorithm starts, unlike that of a lemma or a theorem."""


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
        is_called = re.search(rf"\b{re.escape(name)}\(", finding.code) is not None
        is_subject = (
            is_called and finding.kind == "claim" and bool(_ALGORITHM.match(finding.source))
        )
        for listing in listings(str(import_module(module).__file__)):
            if listing.name == name and listing.conditions:
                conditions = [(kind, each, meaning(each)) for kind, each in listing.conditions]
                programs.append(Program(name, "\n".join(listing.lines), conditions, is_subject))
    return programs
