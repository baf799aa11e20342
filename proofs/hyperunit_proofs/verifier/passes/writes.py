"""What some commands may write: a loop forgets just that, and so does a caller."""

from typing import NamedTuple

from .. import commands as c
from ..commands import Command, Location, located
from ..logic.terms import Apply, Term
from ..logic.types import Kind


class Write(NamedTuple):
    """A variable or a field. What is written within a collection counts for the whole of it."""

    place: Term
    keeps_length: bool
    """It is a sequence that keeps its length, or a dictionary that keeps its keys."""


def writes(commands: list[Command]) -> dict[Location, Write]:
    """No location in the result lies within another."""
    found: dict[Location, Write] = {}
    for command in c.walk(commands):
        match command:
            case c.Havoc(target, keeps_length):
                write = _widened(Write(target, keeps_length))
            case c.Change(target, Apply(operator="update", arguments=(whole, *_))) if (
                whole == target
            ):
                write = _widened(Write(target, keeps_length=True))
            case c.Define(target):  # A ghost may gain a key at any depth.
                write = _widened(Write(target, keeps_length=False))._replace(keeps_length=False)
            case c.Assign() | c.Change() | c.Watch() | c.Release():
                write = _widened(Write(command.target, keeps_length=False))
            case _:
                continue
        where = located(write.place)
        is_kept = write.keeps_length and found.get(where, write).keeps_length
        found[where] = Write(write.place, is_kept)
    return {w: e for w, e in found.items() if not any(o != w and o.holds(w) for o in found)}


def _widened(write: Write) -> Write:
    """The outermost collection or option on the way to the place."""
    place = write.place
    while isinstance(place, Apply):
        whole = place.arguments[0]
        if place.operator == "at" or whole.type.kind is Kind.OPTION:
            write = Write(whole, keeps_length=place.operator == "at")
        place = whole
    return write
