"""The types of the subset, and the sorts of SMT-LIB that hold their values."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from enum import StrEnum
from typing import Final

from .caching import cached_property


@dataclass(frozen=True, eq=False)
class Sort:
    """There is one object for each name. Make them with `sort`."""

    name: str
    family: str
    parts: "tuple[Sort, ...]"


_SORTS: Final[dict[str, Sort]] = {}


def sort(family: str, *parts: Sort) -> Sort:
    """The sort of this family with these parts."""
    name = f"{family}<{'/'.join(part.name for part in parts)}>" if parts else family
    return _SORTS.setdefault(name, Sort(name, family, parts))


class Kind(StrEnum):
    """What Python would call the class of a value."""

    BOOL = "bool"
    INT = "int"
    I32 = "i32"
    I64 = "i64"
    BYTE = "byte"
    LITERAL = "Literal"
    NONE = "None"
    CHOOSER = "Chooser"
    LIST = "list"
    VEC = "vec"
    TUPLE = "tuple"
    """Of any length."""
    BYTES = "bytes"
    SET = "set"
    FROZENSET = "frozenset"
    DICT = "dict"
    RECORD = "record"
    """A tuple of fixed length, named or not."""
    OPTION = "option"
    OBJECT = "object"
    SUMMAND = "summand"
    """What a `sum` adds up: a function from its one part to the integers."""


_FAMILIES: Final = {
    **dict.fromkeys((Kind.BOOL, Kind.NONE), "Bool"),
    **dict.fromkeys((Kind.INT, Kind.I32, Kind.I64, Kind.BYTE), "Int"),
    **dict.fromkeys((Kind.LIST, Kind.VEC, Kind.TUPLE, Kind.BYTES), "sequence"),
    **dict.fromkeys((Kind.SET, Kind.FROZENSET), "set"),
    **dict.fromkeys((Kind.RECORD, Kind.OBJECT), "record"),
    **{Kind.LITERAL: "Literal", Kind.CHOOSER: "Chooser", Kind.DICT: "map"},
    **{Kind.OPTION: "option", Kind.SUMMAND: "summand"},
}
_MUTABLE: Final = (Kind.LIST, Kind.VEC, Kind.SET, Kind.DICT, Kind.OBJECT)

RANGES: Final = {
    Kind.I32: range(-(2**31), 2**31),
    Kind.I64: range(-(2**63), 2**63),
    Kind.BYTE: range(256),
}

ITEM: Final = -1
"""In a path: any item of a sequence, or any value of a dictionary."""
Path = tuple[int, ...]
"""From a value to one within it. Each step is the position of a part, or `ITEM`."""


@dataclass(frozen=True)
class Type:
    """A collection's parts are the types of its items; a record's or an object's, its fields."""

    kind: Kind
    parts: "tuple[Type, ...]" = ()
    fields: tuple[str, ...] = ()
    origin: type | None = None
    """The class of a named tuple or of an object."""
    ghosts: frozenset[str] = frozenset()
    """The fields that exist only in proofs."""

    @cached_property
    def sort(self) -> Sort:
        """Types that differ only in what Python does with their values share a sort."""
        return sort(_FAMILIES[self.kind], *(part.sort for part in self.parts))

    @property
    def family(self) -> str:
        """As in `set`, for both `set` and `frozenset`."""
        return _FAMILIES[self.kind]

    @property
    def item(self) -> "Type":
        """Of a collection's items, a dictionary's values, or an option's value."""
        return self.parts[-1]

    @property
    def is_integer(self) -> bool:
        """An `int`, bounded or not."""
        return self.family == "Int"

    @property
    def is_number(self) -> bool:
        """Python can do arithmetic with it."""
        return self.is_integer or self.kind in (Kind.BOOL, Kind.LITERAL)

    @property
    def is_native(self) -> bool:
        """Compiled, its arithmetic wraps around."""
        return self.kind in (Kind.I32, Kind.I64)

    @property
    def is_mutable(self) -> bool:
        """The value itself can be changed in place."""
        return self.kind in _MUTABLE

    @cached_property
    def mutable_paths(self) -> "dict[Path, Type]":
        """Where the value holds what can be changed in place, itself included."""
        found: dict[Path, Type] = {(): self} if self.is_mutable else {}
        for step, part in self.steps():
            found |= {(step, *path): inner for path, inner in part.mutable_paths.items()}
        return found

    def steps(self) -> "Iterator[tuple[int, Type]]":
        """The ways one step into a value, ghost fields aside."""
        if self.family in ("sequence", "map"):
            yield ITEM, self.item
        elif self.family in ("record", "option"):
            ghosts = {self.fields.index(name) for name in self.ghosts}
            yield from ((k, part) for k, part in enumerate(self.parts) if k not in ghosts)

    def within(self) -> "Iterator[Type]":
        """This type and all that it is made of."""
        yield self
        for part in self.parts:
            yield from part.within()

    @property
    def has_native(self) -> bool:
        """There is a native integer somewhere in it."""
        return any(inner.is_native for inner in self.within())

    def unbounded(self) -> "Type":
        """The type of the same sort that promises no range, of a number or of a length."""
        if self.is_integer:
            return INT
        kind = {Kind.VEC: Kind.LIST, Kind.BYTES: Kind.TUPLE}.get(self.kind, self.kind)
        return replace(self, kind=kind, parts=tuple(part.unbounded() for part in self.parts))

    def __str__(self) -> str:
        parts = ", ".join(map(str, self.parts))
        match self.kind:
            case _ if self.origin is not None:
                return self.origin.__name__
            case Kind.OPTION:
                return f"{parts} | None"
            case Kind.RECORD:
                return f"tuple[{parts}]"
            case Kind.TUPLE:
                return f"tuple[{parts}, ...]"
        return f"{self.kind}[{parts}]" if parts and self.kind is not Kind.BYTES else str(self.kind)


BOOL: Final = Type(Kind.BOOL)
INT: Final = Type(Kind.INT)
I32: Final = Type(Kind.I32)
I64: Final = Type(Kind.I64)
LITERAL: Final = Type(Kind.LITERAL)
NONE: Final = Type(Kind.NONE)
CHOOSER: Final = Type(Kind.CHOOSER)
BYTES: Final = Type(Kind.BYTES, (Type(Kind.BYTE),))
LITERALS: Final = Type(Kind.FROZENSET, (LITERAL,))
CLAUSES: Final = Type(Kind.FROZENSET, (LITERALS,))


def of(kind: Kind, *parts: Type) -> Type:
    """A compound type."""
    if kind is Kind.OPTION and parts[0].kind in (Kind.OPTION, Kind.NONE):  # There is one None.
        return parts[0]
    return Type(kind, parts)


def is_hashable(kind: Type) -> bool:
    """Its values can be members of a set, and are equal there when their terms are."""
    return not any(t.is_mutable or t.kind in (Kind.CHOOSER, Kind.NONE) for t in kind.within())


def has_an_order(kind: Type) -> bool:
    """`ordered`, and so each of our choosers, can sort its values."""
    return not any(each.kind in (Kind.OPTION, Kind.BYTES) for each in kind.within())
