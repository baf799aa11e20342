"""Which algorithm runs, and on which engine."""

from contextlib import suppress
from dataclasses import dataclass
from typing import Final

from hyperunit.base.arguments import as_integer, shown
from hyperunit.base.cnf import Cnf
from hyperunit.build import is_compiled
from hyperunit.engine.state.problem import Problem
from hyperunit.jobs.solve.algorithms import ALGORITHMS, Algorithm
from hyperunit_reference.errors import InputError
from hyperunit_reference.runtime.giving_up import GiveUp

ENGINES: Final = ("auto", "reference", "compiled")

SMALL_FORMULA: Final = 1000
_RECOGNISED: Final = ("horn", "2-cnf", "renamable-horn", "unicorn")
_RECOGNITION_WORK_PER_LITERAL: Final = 20


@dataclass(frozen=True)
class Wishes:
    """What the caller asked for. It is refused at once if it cannot be met on any formula."""

    algorithm: str
    engine: str
    level: int | None
    trace: bool
    proof: bool
    report: bool = False

    def __post_init__(self) -> None:
        if self.algorithm not in ("auto", *ALGORITHMS):
            names = ", ".join(ALGORITHMS)
            raise InputError(f"unknown algorithm {shown(self.algorithm)}; expected auto, {names}")
        check_engine(self.engine)
        if self.level is not None:
            self._require("takes no level", "level", auto=False)
            as_integer(self.level, "the level", least=1)
        if self.engine != "auto":
            self._require(f"does not run on the {self.engine} engine", self.engine)
        if self.trace and self.engine == "compiled":
            self._require("has no trace on the compiled engine", "compiled_trace", auto=False)

    def _require(self, lack: str, column: str, auto: bool = True) -> None:
        able = ["auto"] * auto + [name for name, row in ALGORITHMS.items() if getattr(row, column)]
        if self.algorithm not in able:
            raise InputError(f"{self.algorithm} {lack}; expected one of {', '.join(able)}")

    def on_reference(self, cnf: Cnf) -> bool:
        """Whether the run starts on the reference engine."""
        if self.engine != "auto" or self.trace:
            return self.engine != "compiled"
        row = ALGORITHMS.get(self.algorithm)
        if row is None:
            return self.report and is_small(cnf)
        return not row.compiled or is_small(cnf)

    def select(self, cnf: Cnf, problem: Problem) -> Algorithm:
        """The named algorithm, if its precondition is met; for `auto`, the first that fits."""
        if self.algorithm != "auto":
            row = ALGORITHMS[self.algorithm]
            if row.precondition and (obstacle := row.precondition.obstacle(cnf, problem, -1)):
                raise InputError(f"{row.name} needs {row.precondition.needs}, but {obstacle}")
            return row
        return best_fit(cnf, problem)

    def may_hand_over(self) -> bool:
        """Whether the compiled engine may take over. A trace or report needs every step."""
        row = ALGORITHMS.get(self.algorithm)
        free = self.engine == "auto" and not self.trace and not self.report
        return free and row is not None and row.compiled is not None


def best_fit(cnf: Cnf, problem: Problem) -> Algorithm:
    """The first algorithm that needs no search on this formula, or else `cdcl`."""
    budget = _RECOGNITION_WORK_PER_LITERAL * (len(cnf.flat) + SMALL_FORMULA)
    for row in map(ALGORITHMS.__getitem__, _RECOGNISED):
        if row.precondition:
            with suppress(GiveUp):
                if row.precondition.obstacle(cnf, problem, budget) is None:
                    return row
    return ALGORITHMS["cdcl"]


def algorithm_name(given: str) -> str:
    """The table's spelling of a name in either letter case. Anything else is left to be refused."""
    known = isinstance(given, str) and given.lower() in ("auto", *ALGORITHMS)
    return given.lower() if known else given


def check_engine(engine: str) -> None:
    """Refuse a name that is no engine's."""
    if engine not in ENGINES:
        raise InputError(f"unknown engine {shown(engine)}; expected {', '.join(ENGINES)}")


def is_small(cnf: Cnf) -> bool:
    """Whether the reference engine, with every assertion, is the better one for this formula."""
    return cnf.literal_count <= SMALL_FORMULA


def engine_name(on_reference: bool) -> str:
    """What results call the engine. Installed with no C compiler, the fast one is interpreted."""
    return "reference" if on_reference else "compiled" if is_compiled() else "interpreted"
