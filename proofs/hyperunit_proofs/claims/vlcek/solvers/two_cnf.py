"""SLUR as a decision procedure for 2-CNF formulas."""

from random import Random

import hyperunit_proofs.programs.solvers.two_cnf  # noqa: F401
from hyperunit_proofs.claim import Arguments, claim
from hyperunit_proofs.claims.formulas import formula
from hyperunit_proofs.language import premise
from hyperunit_reference.families import random_k_cnf
from hyperunit_reference.logic.clauses import Formula, is_model
from hyperunit_reference.logic.semantics import satisfiable
from hyperunit_reference.runtime.choosers import Chooser
from hyperunit_reference.vlcek.solvers.two_cnf import is_two_cnf, two_cnf


def _short_clauses(rng: Random) -> Arguments:
    return {"f": formula(*random_k_cnf(5, rng.randint(4, 16), 2, rng), *rng.choice([[], [[1]]]))}


@claim(
    "vlcek:2-cnf",
    "proved",
    "Algorithm 3, on 2-CNF formulas",
    "Our `two_cnf`, which answers 'no model' where SLUR gives up, ends for all choices. It returns "
    "a model of a 2-CNF formula if there is one, and None otherwise.",
    note="The thesis does not state this algorithm.",
    ours=True,
    generate=_short_clauses,
)
def two_cnf_decides(f: Formula, choose: Chooser) -> bool:
    premise(is_two_cnf(f))
    z = two_cnf(f, choose)
    return not satisfiable(f) if z is None else is_model(z, f)
