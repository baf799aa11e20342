"""The words of statements and proofs. `docs/subset.md` explains them.

A proof is only read, so its words do nothing when called. A statement also runs, and the verifier
trusts that `premise` ends it when the condition is false, and that `whenever` does nothing.
"""

from collections.abc import Callable, Iterable
from contextlib import AbstractContextManager, nullcontext
from typing import Any, TypeVar, cast

from hyperunit_reference.errors import InputError
from hyperunit_reference.logic.clauses import Literal

Literals = frozenset[Literal]
Clauses = frozenset[Literals]

F = TypeVar("F", bound=Callable[..., Any])
T = TypeVar("T")


def lemma(statement: F) -> F:
    """Mark a statement. Other proofs may use it, and stand only if it is proved too."""
    vars(statement)["is_lemma"] = True
    return statement


class PremiseNotMet(Exception):
    """The statement says nothing about these arguments."""


def premise(condition: bool) -> None:
    """What follows is claimed only if this holds."""
    if not condition:
        raise PremiseNotMet


def whenever(terms: Callable[[], object]) -> None:
    """Where a statement is used for all arguments, Z3 takes an instance on seeing these terms."""


def proof(target: Callable[..., Any], *, may_give_up: bool = False) -> Callable[[F], F]:
    """Attach hints to a statement or to a function under contract. They cannot make it false."""

    def attach(hints: F) -> F:
        marks = vars(target)
        if marks.get("hints", hints) is not hints:
            marks["replaced_hints"] = (*marks.get("replaced_hints", ()), marks["hints"])
        marks.update(hints=hints, may_give_up=may_give_up)
        return hints

    return attach


def reveal(*definitions: object) -> None:
    """Unfold these functions in the rest of the block. `...` stands for all."""


def use(*lemmas: object) -> None:
    """Know these lemmas, for all arguments, in the rest of the block."""


def have(fact: bool, *by: object) -> None:
    """Prove a fact, with definitions, lemmas or calls of lemmas that serve this step alone."""


def showing(fact: bool) -> AbstractContextManager[None]:
    """Prove a fact by the block, and keep only the fact."""
    return nullcontext()


def some(items: Iterable[T]) -> T:
    """Prove that there is an item, and name it."""
    return next(iter(items))


def consider(*terms: object) -> None:
    """Let these terms trigger instances."""


def induction(size: object) -> None:
    """The proof may call its own statement on arguments for which this is smaller."""


def at(name: str, kind: str = "") -> AbstractContextManager[None]:
    """Hints for each obligation of this name, and of this kind if one is given."""
    return nullcontext()


def after(statement: str) -> AbstractContextManager[None]:
    """Hints for all that follows each statement that starts with this text."""
    return nullcontext()


def before(statement: str) -> AbstractContextManager[None]:
    """As `after`, but ahead of the statement. `before("return")` includes the end of the body."""
    return nullcontext()


def in_loop(header: str) -> AbstractContextManager[None]:
    """Invariants and a measure for each loop that starts with this text, and hints for its body."""
    return nullcontext()


def ghost(first: T) -> T:
    """State that only hints see.

    In hints, `x = ghost(value)` declares a variable that later hints may read and assign. On a
    subclass, `@ghost` gives the base class the subclass's annotated fields and its `__invariant__`.
    """
    if isinstance(first, type):
        [base] = first.__bases__
        if (other := vars(base).get("ghost_class", first)).__qualname__ != first.__qualname__:
            raise InputError(
                f"{base.__name__} has the ghost class {other.__name__}; write just one"
            )
        cast(Any, first).ghost_of, cast(Any, base).ghost_class = base, first
    return first
