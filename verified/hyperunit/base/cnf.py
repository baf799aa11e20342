"""A formula as the user wrote it, and the door by which Python clauses come in."""

import operator
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, SupportsIndex

from librt.vecs import extend, vec
from mypy_extensions import i32

from hyperunit.base.arguments import MAX_VARIABLE as MAX_VARIABLE
from hyperunit.base.arguments import shown
from hyperunit.base.directives import Directive, Directives
from hyperunit.base.plain_file import PlainFile
from hyperunit_reference.errors import InputError
from hyperunit_reference.runtime.limits import checkpoint, paced

Clauses = Iterable[Iterable[SupportsIndex]]


@dataclass(frozen=True, eq=False)
class Cnf:
    """Clauses in their written order, with repeated literals, duplicates and tautologies kept.

    Iterating gives each clause as a tuple of signed integers.
    """

    variables: int
    """The number of variables: as declared, or the largest that occurs if that is more."""
    clause_count: int
    flat: vec[i32] = field(repr=False)
    """Internal: every literal, each clause closed by 0. Nothing may change it."""
    inputs: tuple[int, ...] | None = None
    """The input variables that the file names, in ascending order."""
    warnings: tuple[str, ...] = ()
    """What was irregular about the file."""
    directives: tuple[Directive, ...] = field(default=(), repr=False)
    """Internal: the lines that give weights, or bear on a count in some other way."""
    _file: PlainFile | None = field(default=None, repr=False)
    """The file that holds just these clauses, if it is plain enough to give to Z3."""

    def __len__(self) -> int:
        return self.clause_count

    def __iter__(self) -> Iterator[tuple[int, ...]]:
        clause: list[int] = []
        for position, literal in enumerate(self.flat):
            if not position & 0xFFF:
                checkpoint()
            if literal:
                clause.append(literal)
            else:
                yield tuple(clause)
                clause.clear()

    def __reduce__(self) -> tuple[Any, ...]:
        notes = self.inputs, self.warnings, self.directives
        return _unpickled, (self.variables, self.clause_count, list(self.flat), *notes)

    @property
    def clauses(self) -> tuple[tuple[int, ...], ...]:
        """All the clauses at once."""
        return tuple(self)

    @property
    def literal_count(self) -> int:
        """The number of literal occurrences."""
        return len(self.flat) - self.clause_count


def _unpickled(variables: int, count: int, flat: list[int], *rest: Any) -> Cnf:
    return Cnf(variables, count, vec[i32](flat), *rest)


def as_cnf(clauses: Clauses) -> Cnf:
    """Copy and validate any iterable of iterables of signed integers."""
    if isinstance(clauses, Cnf):
        return clauses
    if hasattr(clauses, "soft") and hasattr(clauses, "hard"):
        raise InputError("the formula is weighted MaxSAT (WCNF); expected clauses only")
    if not _is_collection(clauses):
        raise InputError(
            f"found {shown(clauses)}; expected clauses such as [[1, -2], [2]] "
            "(read_dimacs reads a file)"
        )
    if getattr(clauses, "atmosts", None):
        raise InputError("the formula has cardinality constraints; expected clauses only")
    flat = vec[i32]()
    count = 0
    variables = _declared_variables(clauses)
    for count, clause in enumerate(clauses, 1):
        if not count & 0x3FF:
            checkpoint()
        literals = as_literals(clause, f"clause {count}")
        variables = max(variables, max(map(abs, literals), default=0))
        flat = extend(flat, [*literals, 0])
    return _with_comments(Cnf(variables, count, flat), getattr(clauses, "comments", None))


def _with_comments(cnf: Cnf, comments: object) -> Cnf:
    """PySAT's formulas keep the comments of the text that they were read from."""
    if not isinstance(comments, list | tuple):
        return cnf
    directives = Directives("comment ")
    lines = (line for comment in comments for line in str(comment).splitlines())
    for number, line in enumerate(paced(lines), 1):
        listed = directives.read(iter(line.encode(errors="replace").split()), number)
        if listed and not listed.may_be_prose:
            raise InputError(f"comment {number}: {listed.fault}")
    inputs = directives.inputs
    return replace(
        cnf,
        variables=max(cnf.variables, max(inputs or [0])),
        inputs=None if inputs is None else tuple(sorted(inputs)),
        directives=tuple(directives.counting),
    )


def as_literals(values: Iterable[SupportsIndex], place: str) -> tuple[int, ...]:
    """Validate a clause or a list of assumptions. `place` names it in an error."""
    if not _is_collection(values):
        raise InputError(f"{place} is {shown(values)}; expected a collection of literals")
    return tuple(_as_literal(value, place) for value in values)


def as_assumptions(values: Iterable[SupportsIndex] | None) -> tuple[int, ...]:
    """Validate a caller's assumptions. None stands for no assumptions."""
    return () if values is None else as_literals(values, "the list of assumptions")


def _as_literal(value: Any, place: str) -> int:
    try:
        literal = 0 if isinstance(value, bool) else operator.index(value)
    except TypeError:
        literal = 0
    if literal == 0:
        raise InputError(f"{place} holds {shown(value)}; expected a literal (a non-zero integer)")
    if abs(literal) > MAX_VARIABLE:
        raise InputError(
            f"{place} holds {shown(literal)}; variables are limited to {MAX_VARIABLE:,}"
        )
    return literal


def _is_collection(value: object) -> bool:
    is_text = isinstance(value, str | bytes | bytearray | memoryview | Mapping)
    return isinstance(value, Iterable) and not is_text and getattr(value, "ndim", 1) != 0


def _declared_variables(clauses: object) -> int:
    """PySAT's formulas declare their variables in `nv`, and CNFgen's by a method."""
    method = getattr(clauses, "number_of_variables", None)
    declared = method() if callable(method) else getattr(clauses, "nv", 0)
    if not isinstance(declared, int) or declared <= 0:
        return 0
    return _as_literal(declared, "the formula's nv")
