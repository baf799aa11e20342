"""What one call of `solve` asks for."""

from typing import NamedTuple

from hyperunit.formats.failed_input import replay_command
from hyperunit.formats.output import StrPath
from hyperunit.jobs.solve.selection import Wishes


class Request(NamedTuple):
    """The arguments of `solve`, once they have been checked."""

    wishes: Wishes
    assumptions: tuple[int, ...]
    seed: int | None
    contracts: bool
    z3: bool
    proof: StrPath | None
    core: StrPath | None
    minimal: bool = False

    def replay(self, on_reference: bool) -> str:
        """The command line that repeats the search."""
        return replay_command(
            "solve",
            self.assumptions,
            algorithm=self.wishes.algorithm,
            engine="reference" if on_reference else "compiled",
            level=self.wishes.level,
            seed=self.seed,
        )
