"""Z3's second opinion on a verdict, whichever algorithm reached it."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, nullcontext
from contextvars import ContextVar
from functools import cache
from typing import Final, Protocol

from hyperunit.base.cnf import Cnf
from hyperunit.base.model import Model
from hyperunit_reference.errors import CrossCheckError
from hyperunit_reference.logic import oracle

# Z3 decides such a formula in less time than a process takes to start.
_EASY_VARIABLES: Final = 50
_EASY_LITERALS: Final = 1000

_asking_once = ContextVar("asking_once", default=False)


class Z3Verdict(Protocol):
    """Waits for Z3: whether the formula is satisfiable, or None if Z3 ended with no answer."""

    def __call__(self, model: Model | None = None) -> bool | None:
        """Z3 is shown the model if it is slow to find one itself."""


@contextmanager
def asking_once() -> Iterator[None]:
    """For a command with one question: Z3's program starts sooner than its library loads."""
    token = _asking_once.set(True)
    try:
        yield
    finally:
        _asking_once.reset(token)


def is_easy(cnf: Cnf) -> bool:
    """Whether Z3 is asked in this process."""
    if _asking_once.get() and "z3" not in sys.modules:
        return False
    return cnf.variables <= _EASY_VARIABLES and len(cnf.flat) <= _EASY_LITERALS


@contextmanager
def asking_z3(cnf: Cnf, assumptions: tuple[int, ...]) -> Iterator[Z3Verdict]:
    """Put the input to Z3, before any simplification of ours. A large one is solved beside us."""
    from hyperunit.jobs.solve.z3_child import z3_beside  # A run without Z3 should not wait for it.

    with nullcontext() if is_easy(cnf) else z3_beside(cnf, assumptions) as child:
        ask = cache(lambda: z3_satisfiable(cnf, assumptions))
        yield (lambda model=None: ask()) if child is None else child.verdict


def z3_satisfiable(cnf: Cnf, assumptions: tuple[int, ...]) -> bool:
    """The verdict of Z3's library, in this process."""
    clauses = frozenset(map(frozenset, [*cnf, *zip(assumptions)]))
    return oracle.ask(clauses, want_model=False) is not None


def z3_agrees(satisfiable: bool, z3_verdict: Callable[[], bool | None]) -> bool:
    """True if Z3 gives our verdict, and False if it gives none."""
    theirs = z3_verdict()
    if theirs is not None and theirs != satisfiable:
        ours, other = ("SAT", "UNSAT") if satisfiable else ("UNSAT", "SAT")
        raise CrossCheckError(f"we answered {ours}, but Z3 answers {other}")
    return theirs is not None
