"""SAT answers and SAT theory that nobody has to take on trust.

The names imported here are the public surface. Each is loaded when it is first used, so that a
command pays only for what it needs.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Final

if TYPE_CHECKING:
    from hyperunit.auditing.audit import audit as audit
    from hyperunit.auditing.result import AuditResult as AuditResult
    from hyperunit.base.cnf import Cnf as Cnf
    from hyperunit.checker.check import check as check
    from hyperunit.checker.result import CheckResult as CheckResult
    from hyperunit.classifying.classify import classify as classify
    from hyperunit.classifying.result import Classification as Classification
    from hyperunit.classifying.result import Verdict as Verdict
    from hyperunit.counting.count import count as count
    from hyperunit.counting.result import CountResult as CountResult
    from hyperunit.formats.dimacs import read_dimacs as read_dimacs
    from hyperunit.formats.dimacs import write_dimacs as write_dimacs
    from hyperunit.fuzzing.fuzz import fuzz as fuzz
    from hyperunit.fuzzing.result import Failure as Failure
    from hyperunit.fuzzing.result import FuzzInterrupted as FuzzInterrupted
    from hyperunit.fuzzing.result import FuzzResult as FuzzResult
    from hyperunit.generating.generate import generate as generate
    from hyperunit.propagating.propagate import Propagation as Propagation
    from hyperunit.propagating.propagate import propagate as propagate
    from hyperunit.solving.result import Result as Result
    from hyperunit.solving.result import Status as Status
    from hyperunit.solving.solve import solve as solve
    from hyperunit.strengthening.result import Strengthening as Strengthening
    from hyperunit.strengthening.strengthen import strengthen as strengthen
    from hyperunit_proofs.auditing.finding import Finding as Finding
    from hyperunit_proofs.conjecture import conjecture as conjecture
    from hyperunit_proofs.language import premise as premise
    from hyperunit_reference.errors import ContractError as ContractError
    from hyperunit_reference.errors import CrossCheckError as CrossCheckError
    from hyperunit_reference.errors import HyperunitError as HyperunitError
    from hyperunit_reference.errors import InputError as InputError
    from hyperunit_reference.errors import InternalError as InternalError
    from hyperunit_reference.errors import OutOfTimeError as OutOfTimeError

__version__ = "0.1.0"

_HOMES: Final = {
    "hyperunit.auditing.audit": "audit",
    "hyperunit.auditing.result": "AuditResult",
    "hyperunit.checker.check": "check",
    "hyperunit.checker.result": "CheckResult",
    "hyperunit.classifying.classify": "classify",
    "hyperunit.classifying.result": "Classification Verdict",
    "hyperunit.base.cnf": "Cnf",
    "hyperunit.counting.count": "count",
    "hyperunit.counting.result": "CountResult",
    "hyperunit.formats.dimacs": "read_dimacs write_dimacs",
    "hyperunit.fuzzing.fuzz": "fuzz",
    "hyperunit.fuzzing.result": "Failure FuzzInterrupted FuzzResult",
    "hyperunit.generating.generate": "generate",
    "hyperunit.propagating.propagate": "Propagation propagate",
    "hyperunit.solving.result": "Result Status",
    "hyperunit.solving.solve": "solve",
    "hyperunit.strengthening.result": "Strengthening",
    "hyperunit.strengthening.strengthen": "strengthen",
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
