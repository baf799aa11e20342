"""Which locations may hold the same object, at one point of a function."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import count

from ..commands import Location, location, step_of
from ..logic.terms import Apply, Copy, Term
from ..logic.types import ITEM, Type

_ITEMS_FROM_THE_FIRST = {"slice", "front", "rest", "without", "dropped", "reversed", "sorted"}
_ONE_MORE_ITEM = {"push", "update", "inserted", "put"}
_ITEMS_FROM_BOTH = {"concat", "merge"}
_NOTHING_SHARED = {"empty", "none", "single", "union", "meet", "minus", "keys", "elements"}
_UNNAMED = "unnamed "
_scratch = count()


@dataclass
class Sharing:
    """`aliases` is symmetric, and lists every mutable object, however deep.

    A location with `ITEM` in it is its own alias if two of its items may be one object.
    """

    aliases: dict[Location, set[Location]] = field(default_factory=dict)
    stale: dict[Location, str] = field(default_factory=dict)
    """The value here is not what Python would read, for this reason."""
    spent: set[Location] = field(default_factory=set)
    """A longer vector may use the spare room of the vector here."""

    def copy(self) -> "Sharing":
        """For another path."""
        aliases = {where: set(others) for where, others in self.aliases.items()}
        return Sharing(aliases, dict(self.stale), set(self.spent))

    def absorb(self, other: "Sharing") -> bool:
        """Allow for another path too. True if that adds anything."""
        before = self._size()
        for where, others in other.aliases.items():
            self.aliases.setdefault(where, set()).update(others)
        self.stale = other.stale | self.stale
        self.spent |= other.spent
        return self._size() > before

    def _size(self) -> int:
        return sum(map(len, self.aliases.values())) + len(self.stale) + len(self.spent)

    def of(self, where: Location) -> set[Location]:
        """The aliases of a location."""
        return set(self.aliases.get(where, ()))

    def pair(self, one: Location, other: Location) -> None:
        """They may hold the same object."""
        if one != other or ITEM in one.path:
            self.aliases.setdefault(one, set()).add(other)
            self.aliases.setdefault(other, set()).add(one)

    def unpair(self, one: Location, other: Location) -> None:
        """They do not hold the same object."""
        self.aliases.get(one, set()).discard(other)
        self.aliases.get(other, set()).discard(one)

    def alias(self, target: Location, source: Location) -> None:
        """The target may now hold the source's object."""
        others = self.of(source)
        for other in (source, *others):
            self.pair(target, other)
        if source in others:
            self.pair(target, target)

    def link(self, target: Location, source: Location, kind: Type) -> None:
        """The target may now hold the source's value, with every object in it."""
        for path in kind.mutable_paths:
            self.alias(target.then(*path), source.then(*path))
            if source.then(*path) in self.spent:
                self.spent.add(target.then(*path))

    def clear(self, where: Location) -> None:
        """Nothing is held here any more."""
        for inner in [each for each in self.aliases if where.holds(each)]:
            for other in self.aliases.pop(inner):
                self.aliases.get(other, set()).discard(inner)
        self.stale = {each: why for each, why in self.stale.items() if not where.holds(each)}
        self.spent = {each for each in self.spent if not where.holds(each)}

    def forget_the_unnamed(self) -> None:
        """A command is over, so the collections that it only took items from are gone."""
        for root in {each.root for each in self.aliases if each.root.startswith(_UNNAMED)}:
            self.clear(Location(root))

    def move(self, source: Location, target: Location) -> None:
        """What a scratch location holds is now held by the target, beside what that holds."""

        def moved(where: Location) -> Location:
            return target.then(*where.path[len(source.path) :]) if source.holds(where) else where

        for inner in [each for each in self.aliases if source.holds(each)]:
            for other in self.of(inner):
                self.pair(moved(inner), moved(other))
        self.spent |= set(map(moved, self.spent))
        self.clear(source)

    def held(self, value: Term) -> Location:
        """A scratch location that holds a value."""
        where = scratch()
        self.receive(where, value)
        return where

    def receive(self, target: Location, value: Term) -> None:
        """The target may now hold this value."""
        if not value.type.mutable_paths:
            return
        if source := location(value):
            self.link(target, source, value.type)
            return
        match value:
            case Apply(operator="ite", arguments=(_, first, second)):
                other = self.copy()
                self.receive(target, first)
                other.receive(target, second)
                self.absorb(other)
            case Apply(operator="make", arguments=parts):
                for step, _ in value.type.steps():
                    self.receive(target.then(step), parts[step])
            case Apply(arguments=(whole, *_)) if (within := step_of(value)) is not None:
                # One evaluation of `whole` may stand in several places of the same term.
                self.receive(inner := Location(_UNNAMED + whole.text), whole)
                self.link(target, inner.then(within), value.type)
            case Apply(operator=name) if "!" in name:
                self._receive_anything(target, value)
            case _:
                self.receive_items(target, value)

    def receive_items(self, target: Location, value: Term, own: list[Term] | None = None) -> None:
        """The collection at the target may now hold the value's items.

        `own` has the place of that collection, until its own items have been met once.
        """
        if value.type.family == "set" or not value.type.item.mutable_paths:
            return
        item = target.then(ITEM)
        match value:
            case _ if own and location(value) and value == own[0]:
                own.clear()
            case Copy(value=inner, items=None):
                self.receive_items(target, inner, own)
            case Copy(items=tuple(items)):
                for each in items:
                    self.receive(item, each)
            case Apply(operator=name, arguments=(whole, *_)) if name in _ITEMS_FROM_THE_FIRST:
                self.receive_items(target, whole, own)
            case Apply(operator=name, arguments=(whole, *_, last)) if name in _ONE_MORE_ITEM:
                self.receive_items(target, whole, own)
                self.receive(item, last)
            case Apply(operator=name, arguments=parts) if name in _ITEMS_FROM_BOTH:
                for part in parts:
                    self.receive_items(target, part, own)
            case Apply(operator=name) if name in _NOTHING_SHARED:
                pass
            case Apply(operator=name) if name == "ite" or "!" in name or step_of(value) is not None:
                inner_place = self.held(value)
                self.link(item, inner_place.then(ITEM), value.type.item)
                self.clear(inner_place)
            case Apply():
                raise AssertionError(f"nothing says what {value.operator} shares")
            case _ if source := location(value):
                self.link(item, source.then(ITEM), value.type.item)

    def _receive_anything(self, target: Location, value: Apply) -> None:
        """A function that is not followed may put any object of its arguments anywhere."""
        sources = [(self.held(argument), argument.type) for argument in value.arguments]
        slots = [(target.then(*path), kind) for path, kind in value.type.mutable_paths.items()]
        for slot, kind in slots:
            for other, its in slots:  # A new collection can be given out under two types.
                if its.kind is kind.kind and (its.sort is kind.sort or not slot.overlaps(other)):
                    self.pair(slot, other)
            for where, whole in sources:
                inner = [(where.then(*path), each) for path, each in whole.mutable_paths.items()]
                for source, _ in _alike(inner, kind):
                    self.alias(slot, source)
                    if source in self.spent:
                        self.spent.add(slot)
        for where, _ in sources:
            self.clear(where)


def scratch() -> Location:
    """A location that nothing else has."""
    return Location(f"scratch {next(_scratch)}")


def _alike(slots: list[tuple[Location, Type]], kind: Type) -> Iterator[tuple[Location, Type]]:
    return (slot for slot in slots if slot[1].kind is kind.kind and slot[1].sort is kind.sort)
