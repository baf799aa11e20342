"""When to restart. Two modes take turns, for ever longer, since neither suits every formula."""

from typing import Final, final

from mypy_extensions import i64

from hyperunit.engine.cdcl.schedule import present_haste

_FIRST_TURN: Final = 10_000
_LUBY_UNIT: Final = 512
_SHORTEST_RUN: Final = 25
_RECENT: Final = 32
_LONG_TERM: Final = 8192
_MARGIN: Final = 1.1


@final
class Restarts:
    """A focused search restarts when the glue rises, and a stable one by Luby's sequence."""

    def __init__(self) -> None:
        self._conflicts: i64 = 0
        self._restarted_at: i64 = 0
        self.is_stable = False
        self._turn_ends: i64 = _FIRST_TURN if present_haste() == "none" else 4
        self._recent_glue = 0.0
        self._usual_glue = 0.0
        self._luby_round: i64 = 1
        self._luby_term: i64 = 1

    def is_due_after(self, glue: i64) -> bool:
        """Count a conflict whose clause has this glue, and say whether to restart now."""
        self._conflicts += 1
        self._recent_glue = self._averaged(self._recent_glue, glue, _RECENT)
        self._usual_glue = self._averaged(self._usual_glue, glue, _LONG_TERM)
        run = self._conflicts - self._restarted_at
        if self._conflicts >= self._turn_ends:
            self._turn_ends *= 2
            self.is_stable = not self.is_stable
        elif self.is_stable:
            if run < _LUBY_UNIT * self._luby_term:
                return False
            self._advance_luby()
        elif run < _SHORTEST_RUN or self._recent_glue <= _MARGIN * self._usual_glue:
            return False
        self._restarted_at = self._conflicts
        return True

    def _averaged(self, average: float, glue: i64, window: i64) -> float:
        weight = window if window < self._conflicts else self._conflicts
        return average + (float(glue) - average) / float(weight)

    def _advance_luby(self) -> None:
        """Knuth's reluctant doubling."""
        if self._luby_round & -self._luby_round == self._luby_term:
            self._luby_round += 1
            self._luby_term = 1
        else:
            self._luby_term *= 2
