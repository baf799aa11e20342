"""What a proof takes for granted of callers that are not proved, as conditions on its result."""

from collections.abc import Iterator

from ..commands import Location, Summary
from ..logic.terms import Term
from ..logic.types import ITEM, Kind, Type
from ..lowering.conditions import invariant_lines, valid_parameters
from ..reading.annotations import owns_its_fields, type_in
from ..reading.contracts import Contract


def left_to_callers(contract: Contract, passed: dict[str, Term], summary: Summary) -> Iterator[str]:
    """The conditions on what the arguments may share."""
    source = contract.source
    first = source.parameters[0] if source.owner else None
    own = first if first and owns_its_fields(passed[first].type) else None
    slots = {
        Location(name, path): (kind.kind, kind.origin)
        for name, variable in passed.items()
        if name != own or source.node.name != "__init__"
        for path, kind in variable.type.mutable_paths.items()
    }

    def may_be_passed_twice(one: Location) -> bool:
        """Only the kind counts, since an empty list is a list of anything."""
        others = (where for where, kind in slots.items() if kind == slots.get(one))
        return any(
            ITEM in one.path
            or not (
                one.overlaps(other) or (one.root == other.root == own and ITEM not in other.path)
            )
            for other in others
        )

    if any(may_be_passed_twice(Location(e.parameter, e.path)) for e in summary.effects):
        yield "if its arguments share nothing that it changes"
    kept = list(_kept(contract, passed, summary))
    if foreign := [other for field, other in kept if _name(other) != _name(field)]:
        yield f"if nothing else changes `{_name(foreign[0]) or 'result'}`, which the object shares"
    items = [other for field, other in kept if ITEM in other.path and ITEM not in field.path]
    if any(may_be_passed_twice(Location(_name(each), each.path)) for each in (*foreign, *items)):
        yield "if its arguments share nothing that it keeps"


def _kept(
    contract: Contract, passed: dict[str, Term], summary: Summary
) -> Iterator[tuple[Location, Location]]:
    """Each field of an object, with each other way in which the caller can reach what it holds."""
    left = {f"after {n}": passed[n].type for n in valid_parameters(contract, at_entry=False)}
    left["result"] = type_in(contract.source, "return")
    objects = [
        Location(root, path)
        for root, whole in left.items()
        for path, kind in whole.mutable_paths.items()
        if _relies_on_its_fields(kind)
    ]
    for one, other in sorted(summary.sharing):
        for owner in (each for each in objects if each.holds(one) and each != one):
            inside = one.path[len(owner.path) :]
            its_owner = Location(other.root, other.path[: -len(inside)])
            is_through_it = (
                other.path[-len(inside) :] == inside and (owner, its_owner) in summary.sharing
            )
            if not is_through_it:
                yield one, other


def _relies_on_its_fields(kind: Type) -> bool:
    return kind.kind is Kind.OBJECT and (owns_its_fields(kind) or bool(invariant_lines(kind)))


def _name(where: Location) -> str:
    """That of the parameter. The result has none."""
    return where.root.partition(" ")[2]
