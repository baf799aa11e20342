"""SAT answers and SAT theory that nobody has to take on trust.

The names imported here are the public surface. Each is loaded when it is first used, so that a
command pays only for what it needs.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Final

from hyperunit.base.version import VERSION

if TYPE_CHECKING:
    from hyperunit.base.cnf import Cnf as Cnf
    from hyperunit.formats.dimacs import read_dimacs as read_dimacs
    from hyperunit.formats.dimacs import write_dimacs as write_dimacs
    from hyperunit.jobs.audit.audit import audit as audit
    from hyperunit.jobs.audit.result import AuditResult as AuditResult
    from hyperunit.jobs.check.check import check as check
    from hyperunit.jobs.check.result import CheckResult as CheckResult
    from hyperunit.jobs.classify.classify import classify as classify
    from hyperunit.jobs.classify.result import Classification as Classification
    from hyperunit.jobs.classify.result import Verdict as Verdict
    from hyperunit.jobs.count.count import count as count
    from hyperunit.jobs.count.result import CountResult as CountResult
    from hyperunit.jobs.fuzz.fuzz import fuzz as fuzz
    from hyperunit.jobs.fuzz.result import Failure as Failure
    from hyperunit.jobs.fuzz.result import FuzzInterrupted as FuzzInterrupted
    from hyperunit.jobs.fuzz.result import FuzzResult as FuzzResult
    from hyperunit.jobs.generate.generate import generate as generate
    from hyperunit.jobs.propagate.propagate import Propagation as Propagation
    from hyperunit.jobs.propagate.propagate import propagate as propagate
    from hyperunit.jobs.solve.incremental.minimal import minimal_core as minimal_core
    from hyperunit.jobs.solve.incremental.models import models as models
    from hyperunit.jobs.solve.incremental.solver import Solver as Solver
    from hyperunit.jobs.solve.result import Result as Result
    from hyperunit.jobs.solve.result import Status as Status
    from hyperunit.jobs.solve.solve import solve as solve
    from hyperunit.jobs.strengthen.result import Strengthening as Strengthening
    from hyperunit.jobs.strengthen.strengthen import strengthen as strengthen
    from hyperunit_proofs.auditing.finding import Finding as Finding
    from hyperunit_proofs.conjecture import conjecture as conjecture
    from hyperunit_proofs.language import premise as premise
    from hyperunit_reference.errors import ContractError as ContractError
    from hyperunit_reference.errors import CrossCheckError as CrossCheckError
    from hyperunit_reference.errors import HyperunitError as HyperunitError
    from hyperunit_reference.errors import InputError as InputError
    from hyperunit_reference.errors import InternalError as InternalError
    from hyperunit_reference.errors import OutOfTimeError as OutOfTimeError

__version__ = VERSION

_HOMES: Final = {
    "hyperunit.jobs.audit.audit": "audit",
    "hyperunit.jobs.audit.result": "AuditResult",
    "hyperunit.jobs.check.check": "check",
    "hyperunit.jobs.check.result": "CheckResult",
    "hyperunit.jobs.classify.classify": "classify",
    "hyperunit.jobs.classify.result": "Classification Verdict",
    "hyperunit.base.cnf": "Cnf",
    "hyperunit.jobs.count.count": "count",
    "hyperunit.jobs.count.result": "CountResult",
    "hyperunit.formats.dimacs": "read_dimacs write_dimacs",
    "hyperunit.jobs.fuzz.fuzz": "fuzz",
    "hyperunit.jobs.fuzz.result": "Failure FuzzInterrupted FuzzResult",
    "hyperunit.jobs.generate.generate": "generate",
    "hyperunit.jobs.propagate.propagate": "Propagation propagate",
    "hyperunit.jobs.solve.incremental.minimal": "minimal_core",
    "hyperunit.jobs.solve.incremental.models": "models",
    "hyperunit.jobs.solve.incremental.solver": "Solver",
    "hyperunit.jobs.solve.result": "Result Status",
    "hyperunit.jobs.solve.solve": "solve",
    "hyperunit.jobs.strengthen.result": "Strengthening",
    "hyperunit.jobs.strengthen.strengthen": "strengthen",
    "hyperunit_proofs.auditing.finding": "Finding",
    "hyperunit_proofs.conjecture": "conjecture",
    "hyperunit_proofs.language": "premise",
    "hyperunit_reference.errors": (
        "ContractError CrossCheckError HyperunitError InputError InternalError OutOfTimeError"
    ),
}

if not TYPE_CHECKING:
    _HOME_OF = {name: home for home, names in _HOMES.items() for name in names.split()}
    __all__ = sorted(_HOME_OF)

    def __getattr__(name: str) -> object:
        if name not in _HOME_OF:
            raise AttributeError(f"module 'hyperunit' has no attribute {name!r}")
        return getattr(import_module(_HOME_OF[name]), name)

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]
