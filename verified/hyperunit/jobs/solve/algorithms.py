"""The one table of algorithms. The command line, the API, the fuzzer and the docs read it."""

from collections.abc import Callable
from dataclasses import KW_ONLY, dataclass
from functools import partial
from typing import Final

from librt.vecs import vec
from mypy_extensions import i32

from hyperunit.engine.cdcl.solver import cdcl as compiled_cdcl
from hyperunit.engine.kusper.general_unicorn import general_unicorn as compiled_general_unicorn
from hyperunit.engine.kusper.unicorn import unicorn as compiled_unicorn
from hyperunit.engine.mitchell.horn import horn as compiled_horn
from hyperunit.engine.proof.log import ProofLog
from hyperunit.engine.state.problem import Problem
from hyperunit.engine.vlcek.dpll import dpll as compiled_dpll
from hyperunit.engine.vlcek.slur import slur as compiled_slur
from hyperunit.engine.vlcek.slur import two_cnf as compiled_two_cnf
from hyperunit.jobs.solve.preconditions import (
    BINARY,
    HORN,
    RENAMABLE_HORN,
    RESOLUTION_FREE,
    Precondition,
)
from hyperunit_reference.kusper.general import general_unicorn
from hyperunit_reference.kusper.recursive import general_unicorn_recursive
from hyperunit_reference.kusper.unicorn import unicorn
from hyperunit_reference.logic.clauses import EMPTY, Assignment, Formula
from hyperunit_reference.mitchell.horn import horn
from hyperunit_reference.mitchell.refutation import Refutation, model_or_refutation
from hyperunit_reference.mitchell.watched import horn_watched
from hyperunit_reference.vlcek.lookahead.nested import slur_nested
from hyperunit_reference.vlcek.lookahead.slur import slur
from hyperunit_reference.vlcek.lookahead.star import slur_star
from hyperunit_reference.vlcek.lookahead.tuples import slur_tuple
from hyperunit_reference.vlcek.solvers.cdcl import cdcl
from hyperunit_reference.vlcek.solvers.dpll import dpll
from hyperunit_reference.vlcek.solvers.resolution import resolution
from hyperunit_reference.vlcek.solvers.two_cnf import two_cnf
from hyperunit_reference.xu.cier import cier, cier_star, default_depth, default_parts
from hyperunit_reference.xu.er import er, ier


@dataclass(frozen=True)
class Algorithm:
    """One row of the table."""

    name: str
    source: str
    reference: Callable[..., Assignment | Refutation | None]
    """Takes the formula, then the level if there is one, then a chooser."""
    compiled: Callable[[Problem, ProofLog | None], vec[i32] | None] | None = None
    precondition: Precondition | None = None
    _: KW_ONLY
    complete: bool = True
    proves: bool = True
    """Its own steps make a proof of UNSAT. If not, `cdcl` supplies one."""
    level: Callable[[Formula], int] | None = None
    """Gives the default of its i or k, if it has one."""
    takes_tautologies: bool = False
    compiled_trace: bool = False


_slur_hierarchy: Final = partial(Algorithm, complete=False, proves=False, level=lambda _: 1)

ALGORITHMS: Final = {
    algorithm.name: algorithm
    for algorithm in (
        Algorithm(
            "unicorn",
            "Kusper, Algorithm 5.1",
            unicorn,
            compiled_unicorn,
            RESOLUTION_FREE,
            compiled_trace=True,
        ),
        Algorithm(
            "general-unicorn",
            "Kusper, Algorithm 9.1",
            general_unicorn,
            compiled_general_unicorn,
            compiled_trace=True,
        ),
        Algorithm(
            "general-unicorn-recursive",
            "Kusper, Appendix A",
            lambda formula, choose: general_unicorn_recursive(formula, EMPTY, choose),
        ),
        Algorithm(
            "horn", "Mitchell, Section 2", partial(model_or_refutation, horn), compiled_horn, HORN
        ),
        Algorithm(
            "horn-watched",
            "Mitchell, Section 3",
            partial(model_or_refutation, horn_watched),
            compiled_horn,
            HORN,
        ),
        Algorithm("er", "Xu, Formula 1", er, proves=False),
        Algorithm("ier", "Xu, Section 2", ier, proves=False),
        Algorithm("cier-star", "Xu, Algorithm CIER*", cier_star, proves=False, level=default_parts),
        Algorithm(
            "cier",
            "Xu, Algorithm CIER",
            cier,
            proves=False,
            level=default_depth,
            takes_tautologies=True,
        ),
        Algorithm("resolution", "Vlček, Algorithm 1", resolution),
        Algorithm("dpll", "Vlček, Algorithm 2", dpll, compiled_dpll),
        Algorithm("cdcl", "Vlček, Section 2.1", cdcl, compiled_cdcl),
        Algorithm("slur", "Vlček, Algorithm 3", slur, compiled_slur, complete=False),
        _slur_hierarchy("slur-tuple", "Vlček, Algorithm 4", slur_tuple),
        _slur_hierarchy("slur-star", "Vlček, Algorithms 5 and 6", slur_star),
        _slur_hierarchy("slur-nested", "Vlček, Definition 54", slur_nested),
        Algorithm("renamable-horn", "Vlček, Algorithm 3", slur, compiled_slur, RENAMABLE_HORN),
        Algorithm("2-cnf", "Vlček, Algorithm 3", two_cnf, compiled_two_cnf, BINARY),
    )
}
