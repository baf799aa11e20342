"""The one table of algorithms. The command line, the API, the fuzzer and the docs read it.

A run imports only the algorithm that it uses.
"""

from collections.abc import Callable
from dataclasses import KW_ONLY, dataclass
from functools import partial
from typing import TYPE_CHECKING, Final

from librt.vecs import vec
from mypy_extensions import i32

from hyperunit.base.deferred import Deferred
from hyperunit.engine.proof.log import ProofLog
from hyperunit.engine.state.problem import Problem
from hyperunit.jobs.solve.preconditions import (
    BINARY,
    HORN,
    RENAMABLE_HORN,
    RESOLUTION_FREE,
    Precondition,
)

if TYPE_CHECKING:
    from hyperunit_reference.logic.clauses import Assignment, Formula
    from hyperunit_reference.mitchell.refutation import Refutation


@dataclass(frozen=True)
class Algorithm:
    """One row of the table."""

    name: str
    source: str
    reference: Callable[..., "Assignment | Refutation | None"]
    """Takes the formula, then the level if there is one, then a chooser."""
    compiled: Callable[[Problem, ProofLog | None], vec[i32] | None] | None = None
    precondition: Precondition | None = None
    _: KW_ONLY
    complete: bool = True
    proves: bool = True
    """Its own steps make a proof of UNSAT. If not, `cdcl` supplies one."""
    level: Callable[["Formula"], int] | None = None
    """Gives the default of its i or k, if it has one."""
    takes_tautologies: bool = False
    compiled_trace: bool = False


def _reference(place: str, *first: object) -> Deferred:
    return Deferred(f"hyperunit_reference.{place}", *first)


def _compiled(place: str) -> Deferred:
    return Deferred(f"hyperunit.engine.{place}")


COMPILED_HORN: Final = _compiled("mitchell.horn:horn")

_SLUR: Final = _reference("vlcek.lookahead.slur:slur"), _compiled("vlcek.slur:slur")
_refuting: Final = partial(_reference, "mitchell.refutation:model_or_refutation")
_slur_hierarchy: Final = partial(Algorithm, complete=False, proves=False, level=lambda _: 1)

ALGORITHMS: Final = {
    algorithm.name: algorithm
    for algorithm in (
        Algorithm(
            "unicorn",
            "Kusper, Algorithm 5.1",
            _reference("kusper.unicorn:unicorn"),
            _compiled("kusper.unicorn:unicorn"),
            RESOLUTION_FREE,
            compiled_trace=True,
        ),
        Algorithm(
            "general-unicorn",
            "Kusper, Algorithm 9.1",
            _reference("kusper.general:general_unicorn"),
            _compiled("kusper.general_unicorn:general_unicorn"),
            compiled_trace=True,
        ),
        Algorithm(
            "general-unicorn-recursive",
            "Kusper, Appendix A",
            _reference("kusper.recursive:from_the_empty_assignment"),
        ),
        Algorithm(
            "horn",
            "Mitchell, Section 2",
            _refuting(_reference("mitchell.horn:horn")),
            COMPILED_HORN,
            HORN,
        ),
        Algorithm(
            "horn-watched",
            "Mitchell, Section 3",
            _refuting(_reference("mitchell.watched:horn_watched")),
            COMPILED_HORN,
            HORN,
        ),
        Algorithm("er", "Xu, Formula 1", _reference("xu.er:er"), proves=False),
        Algorithm("ier", "Xu, Section 2", _reference("xu.er:ier"), proves=False),
        Algorithm(
            "cier-star",
            "Xu, Algorithm CIER*",
            _reference("xu.cier:cier_star"),
            proves=False,
            level=_reference("xu.cier:default_parts"),
        ),
        Algorithm(
            "cier",
            "Xu, Algorithm CIER",
            _reference("xu.cier:cier"),
            proves=False,
            level=_reference("xu.cier:default_depth"),
            takes_tautologies=True,
        ),
        Algorithm(
            "resolution", "Vlček, Algorithm 1", _reference("vlcek.solvers.resolution:resolution")
        ),
        Algorithm(
            "dpll",
            "Vlček, Algorithm 2",
            _reference("vlcek.solvers.dpll:dpll"),
            _compiled("vlcek.dpll:dpll"),
        ),
        Algorithm(
            "cdcl",
            "Vlček, Section 2.1",
            _reference("vlcek.solvers.cdcl:cdcl"),
            _compiled("cdcl.solver:cdcl"),
        ),
        Algorithm("slur", "Vlček, Algorithm 3", *_SLUR, complete=False),
        _slur_hierarchy(
            "slur-tuple", "Vlček, Algorithm 4", _reference("vlcek.lookahead.tuples:slur_tuple")
        ),
        _slur_hierarchy(
            "slur-star", "Vlček, Algorithms 5 and 6", _reference("vlcek.lookahead.star:slur_star")
        ),
        _slur_hierarchy(
            "slur-nested", "Vlček, Definition 54", _reference("vlcek.lookahead.nested:slur_nested")
        ),
        Algorithm("renamable-horn", "Vlček, Algorithm 3", *_SLUR, RENAMABLE_HORN),
        Algorithm(
            "2-cnf",
            "Vlček, Algorithm 3",
            _reference("vlcek.solvers.two_cnf:two_cnf"),
            _compiled("vlcek.slur:two_cnf"),
            BINARY,
        ),
    )
}
