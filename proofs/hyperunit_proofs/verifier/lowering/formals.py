"""Reads a contract or a lemma for some arguments just as its own proof has read it.

How an expression is lowered may depend on how its values are written: `[]` takes any type, and a
variable does not. Another reading could need an obligation that nobody has proved. So the text is
lowered on variables, and the arguments are put in afterwards.
"""

from ..logic.terms import Term, Variable, substituted
from ..logic.theory import Theory


class Formals:
    """The variables that stand for some arguments."""

    def __init__(self, theory: Theory) -> None:
        self._theory = theory
        self._actuals: dict[str, Term] = {}

    def __call__(self, actual: Term) -> Term:
        """A variable for one argument."""
        if isinstance(actual, Variable):
            return actual
        formal = self._theory.fresh("formal", actual.type)
        self._actuals[formal.name] = actual
        return formal

    def named(self, actuals: dict[str, Term]) -> dict[str, Term]:
        """A variable for each."""
        return {name: self(actual) for name, actual in actuals.items()}

    def filled(self, term: Term) -> Term:
        """The term, with the arguments."""
        return substituted(term, self._actuals)
