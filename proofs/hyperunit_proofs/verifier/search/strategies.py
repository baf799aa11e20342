"""What Z3 tries, in turn. Limits count its steps, so that no proof depends on the machine."""

from typing import Final, NamedTuple

from ..logic.theory import Tier

Options = tuple[tuple[str, float], ...]


class Strategy(NamedTuple):
    """One attempt at an obligation."""

    options: Options
    tier: Tier = Tier.BASIC
    reveals: bool = False
    """Every definition is unfolded, whatever the hints say."""
    hides: bool = False
    """No definition is unfolded but those that the hints name."""
    uses_library: bool = False


QUICK: Final[Options] = (("rlimit", 400_000), ("qi.eager_threshold", 20.0))
LONG: Final[Options] = (
    *(("rlimit", 2_000_000), ("qi.eager_threshold", 100.0)),
    *(("case_split", 3), ("random_seed", 1)),
)
MEDIUM: Final[Options] = (("rlimit", 1_500_000), ("qi.eager_threshold", 10.0), ("random_seed", 2))
BY_MODELS: Final[Options] = (("rlimit", 600_000), ("mbqi", True), ("qi.eager_threshold", 10.0))
GLANCE: Final[Options] = (("rlimit", 30_000),)
"""For a contradiction among the premises, which every proof pays to look for."""

AS_HINTED: Final = (Strategy(QUICK), Strategy(LONG))
ALL: Final = (
    Strategy(QUICK),
    Strategy(QUICK, Tier.EXTRA, reveals=True),
    Strategy(QUICK, Tier.EXTRA, hides=True, uses_library=True),
    Strategy(LONG),
    Strategy(MEDIUM, Tier.EXTRA),
    Strategy(MEDIUM, Tier.EXTRA, reveals=True, uses_library=True),
    Strategy(MEDIUM, Tier.DEEP, reveals=True),
    Strategy(MEDIUM, Tier.DEEP, hides=True, uses_library=True),
    Strategy(BY_MODELS, Tier.EXTRA, reveals=True),
)
FOR_A_RAISE: Final = ALL[:2]
"""A `raise` that is not shown to be out of reach is a condition on the result, and no failure."""
