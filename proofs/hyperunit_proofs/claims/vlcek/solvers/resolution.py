"""Section 1.2: the resolution method, as `solve` runs it."""

import hyperunit_proofs.programs.solvers.resolution  # noqa: F401
from hyperunit_proofs.claim import claim
from hyperunit_proofs.language import proof
from hyperunit_reference.logic.clauses import Formula, is_model
from hyperunit_reference.logic.semantics import satisfiable
from hyperunit_reference.runtime.choosers import Chooser
from hyperunit_reference.vlcek.implicates import prime_implicates
from hyperunit_reference.vlcek.solvers.resolution import canonical, resolution


@claim(
    "vlcek:algorithm-1",
    "proved",
    "Algorithm 1",
    "Our `canonical` ends, whichever clauses it takes, and returns exactly the prime implicates.",
    note="It orders the pairs so that none is tried twice. Theorem 8 is about the printed loop.",
    cases=60,
)
def algorithm_1(f: Formula, choose: Chooser) -> bool:
    z = canonical(f, choose)
    return z == prime_implicates(f)


@proof(algorithm_1)
def _algorithm_1() -> None:
    """The contract suffices, with every definition folded."""


@claim(
    "vlcek:resolution",
    "proved",
    "Section 1.2, after Theorem 8",
    "On an F without tautologies, and for every choice, our `resolution` ends with a model if F "
    "has one, and with none otherwise.",
    note="The thesis gives only the verdict. We read a model off the canonical formula.",
    ours=True,
    cases=60,
)
def resolution_decides(f: Formula, choose: Chooser) -> bool:
    z = resolution(f, choose)
    return not satisfiable(f) if z is None else is_model(z, f)


@proof(resolution_decides)
def _resolution_decides() -> None:
    """The contract suffices, with every definition folded."""
