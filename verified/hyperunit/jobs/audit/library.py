"""The lemmas that the verifier applies by itself, for `hyperunit audit --lemmas`."""

from collections.abc import Iterator
from textwrap import indent
from typing import NamedTuple

from hyperunit_proofs.auditing.subjects import code_of, says_of
from hyperunit_proofs.verifier import library


class Lemma(NamedTuple):
    """One statement of the library."""

    name: str
    module: str
    says: str
    code: str


def lemmas() -> list[Lemma]:
    """The library, module by module."""
    found = (Lemma(f.__name__, f.__module__, says_of(f), code_of(f)) for f in library.lemmas())
    return sorted(found, key=lambda lemma: lemma.module)


def listing() -> Iterator[str]:
    """Each statement, under the import that lets a hint cite it."""
    found = lemmas()
    for lemma in found:
        yield f"from {lemma.module} import {lemma.name}"
        yield from ["", *indent(lemma.code, "    ").splitlines(), ""]
    yield f"{len(found)} lemmas. The verifier tries them by itself, and proves those it uses."
    yield "A hint may also call one on its own arguments, or pass it to use(...)."
