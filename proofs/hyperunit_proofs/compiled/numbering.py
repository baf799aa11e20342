"""The contract of the numbering of variables, and its proof."""

from typing import TYPE_CHECKING

from librt.vecs import vec
from mypy_extensions import i32, i64

from hyperunit_proofs.compiled.source import source_module
from hyperunit_proofs.language import ghost, in_loop, proof, reveal
from hyperunit_reference.runtime.contracts import decreases, ensure, invariant, old
from hyperunit_verified.numbering import MOST_VARIABLE

if TYPE_CHECKING:
    from hyperunit_verified import numbering as numbering

    Cells = tuple[int, ...] | vec[i32]
else:
    numbering = source_module("numbering")

    Cells = tuple[int, ...]
    """The items of a vector, as integers that cannot overflow. A hint may pass the vector."""


def fits(literal: int) -> bool:
    """The checker can hold the literal."""
    return literal != 0 and -MOST_VARIABLE <= literal <= MOST_VARIABLE


def is_code(variables: Cells, code: int) -> bool:
    """The code is in use."""
    return 2 <= code < 2 * len(variables)


def named(variables: Cells, code: int) -> int:
    """The caller's literal that a code stands for."""
    variable = variables[code // 2] if 0 <= code < 2 * len(variables) else 0
    return variable if code % 2 == 0 else -variable


def extends(later: Cells, earlier: Cells) -> bool:
    """The later vector starts with the earlier one."""
    return len(earlier) <= len(later) and all(later[k] == earlier[k] for k in range(len(earlier)))


def is_one_to_one(variables: Cells) -> bool:
    """The numbers from 1 stand for distinct variables."""
    return (
        1 <= len(variables) <= MOST_VARIABLE + 1
        and all(0 < variable <= MOST_VARIABLE for n, variable in enumerate(variables) if n > 0)
        and all(
            one != other
            for m, one in enumerate(variables)
            for n, other in enumerate(variables)
            if 0 < m < n
        )
    )


def is_inverse(variables: Cells, kept: int, numbers: dict[int, int]) -> bool:
    """`kept` and `numbers` lead from each variable back to its number."""
    return (
        0 <= kept < len(variables)
        and all(
            variable == n if n <= kept else variable in numbers
            for n, variable in enumerate(variables)
            if n > 0
        )
        and all(
            kept < numbers[variable] < len(variables) and variables[numbers[variable]] == variable
            for variable in numbers
        )
    )


@ghost
class Numbering(numbering.Numbering):  # type: ignore[misc]
    """It needs no ghost field."""

    def __invariant__(self) -> bool:
        return is_one_to_one(self.variables) and is_inverse(self.variables, self.kept, self.numbers)


@proof(numbering.Numbering.keep)
def _keep(self: Numbering, largest: i64) -> None:
    ensure("no number changes", lambda result: extends(self.variables, old(self.variables)))
    reveal(...)
    with in_loop("while self.kept"):
        invariant("no number changes", lambda: extends(self.variables, old(self.variables)))
        invariant("nothing is looked up", lambda: all(False for _ in self.numbers))
        invariant("all are kept", lambda: 0 < len(self.variables) == self.kept + 1)
        invariant("they fit", lambda: self.kept <= MOST_VARIABLE)
        invariant(
            "each is its own number",
            lambda: all(variable == n for n, variable in enumerate(self.variables) if n > 0),
        )
        decreases(lambda: MOST_VARIABLE - self.kept)


@proof(numbering.Numbering.code)
def _code(self: Numbering, literal: i64) -> None:
    ensure("no number changes", lambda result: extends(self.variables, old(self.variables)))
    ensure(
        "the code stands for the literal",
        lambda result: (
            result == 0
            or (
                fits(literal)
                and is_code(self.variables, result)
                and named(self.variables, result) == literal
            )
        ),
    )
    reveal(...)
