"""What can be fuzzed. These descriptions travel to workers, which open them there."""

from collections.abc import Callable
from contextlib import AbstractContextManager
from dataclasses import dataclass

from hyperunit.jobs.fuzz.answer import Answer
from hyperunit.jobs.fuzz.targets.function import asking_function
from hyperunit.jobs.fuzz.targets.ourselves import asking_ourselves
from hyperunit.jobs.fuzz.targets.program import asking_program
from hyperunit_proofs.cases.formulas.case import Case

Ask = Callable[[Case], list[Answer]]


@dataclass(frozen=True)
class Program:
    """A command. It is split into words as a shell would split it, but no shell runs it.

    `{}` stands for the formula's file; without it the formula is standard input. `{proof}` stands
    for a file of this job's own, whose proof is checked after each UNSAT.
    """

    command: str
    seconds: float
    proof: str | None = None
    """The name that `{proof}` gets; else the fixed path of the proof, at which jobs take turns."""
    odd_files: bool = False

    def opened(self) -> AbstractContextManager[Ask]:
        """Asking raises `InputError` if the command cannot be started."""
        return asking_program(self.command, self.seconds, self.proof, self.odd_files)


@dataclass(frozen=True)
class Function:
    """A function, as `module:name`. It runs in a process of its own."""

    name: str
    seconds: float

    def opened(self) -> AbstractContextManager[Ask]:
        """Raises `InputError` if the function cannot be imported."""
        return asking_function(self.name, self.seconds)


@dataclass(frozen=True)
class Ourselves:
    """Every algorithm of ours, on each engine."""

    seconds: float

    def opened(self) -> AbstractContextManager[Ask]:
        """A case gets an answer from each algorithm and engine that suits its class and size."""
        return asking_ourselves(self.seconds)


@dataclass(frozen=True)
class Hosted:
    """An incremental solver's class, a preprocessor or a counter, in a process of its own."""

    mode: str
    """`incremental`, `preprocessor` or `counter`: the option that names it."""
    name: str
    seconds: float


Target = Program | Function | Ourselves | Hosted


def is_incremental(target: Target) -> bool:
    """Whether its cases stand for sequences of calls."""
    return isinstance(target, Hosted) and target.mode == "incremental"
