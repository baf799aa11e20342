"""The methods of lists, tuples, sets and dictionaries, and the functions on vectors."""

import ast
from collections.abc import Callable

from librt import vecs

from ...commands import Apart, Assert, Assign, Assume, Change, Grow, walk
from ...logic import operations as op
from ...logic.terms import ONE, ZERO, Copy, Term, declared, integer
from ...logic.types import BOOL, INT, Kind, Type, of
from .. import ranges
from ..conversions import collected, convert, integer_of, joined
from ..scope import Scope
from . import collections, folds
from .collections import in_range, index_of, key_of, new, value_for
from .comparisons import contains, occurrences, sets_alike

_SET_OPERATORS: dict[str, ast.operator] = {
    **{"union": ast.BitOr(), "intersection": ast.BitAnd(), "difference": ast.Sub()},
    **{"symmetric_difference": ast.BitXor()},
}
VECTOR_FUNCTIONS = (vecs.append, vecs.extend, vecs.pop)


def method(scope: Scope, node: ast.Call, whole: Term, name: str) -> Term:
    """Call a method of a built-in collection."""
    result = None
    if not node.keywords and whole.type.kind is not Kind.VEC:
        families = {"sequence": _of_a_sequence, "set": _of_a_set, "map": _of_a_dictionary}
        lower = families.get(whole.type.family)
        result = lower and lower(scope, node, whole, name)
    if result is None:
        advice = "the manual lists the methods that are"
        raise scope.refusal(
            node, f"this use of `{name}` on {whole.type} is not supported; {advice}"
        )
    return result


def change(scope: Scope, node: ast.AST, whole: Term, value: Term) -> Term:
    """Give the object another value, and return None."""
    scope.commands.append(Change(whole, value, scope.source.site(node)))
    return op.NOTHING


def more_items(scope: Scope, node: ast.expr, whole: Term) -> Term:
    """An iterable's items, as a collection like this one."""
    more = folds.collection(scope, node, whole.type.kind, whole.type)
    return collected(scope, node, more, whole.type)


def taken_in(scope: Scope, node: ast.expr, whole: Term, lower: Callable[[], Term]) -> Term:
    """The items that a collection takes in place. It changes while an iterator gives them."""
    start = len(scope.commands)
    items = lower()
    if folds.is_iterator(scope, node) and not isinstance(node, ast.ListComp):
        facts = [e.fact for e in walk(scope.commands[start:]) if isinstance(e, Assert | Assume)]
        scope.commands.append(Apart(whole, [items, *facts], scope.source.site(node)))
    return items


def extension(scope: Scope, node: ast.expr, whole: Term) -> Term:
    """A list's value once it has been extended by an iterable."""
    more = taken_in(scope, node, whole, lambda: more_items(scope, node, whole))
    return collections.extended(whole, more)


def _taken(scope: Scope, node: ast.AST, item: Term) -> Term:
    """Keep an item that is about to be removed."""
    variable = scope.temporary("item", item.type)
    scope.commands.append(Assign(variable, item, scope.source.site(node), False, takes=True))
    return variable


def _of_a_sequence(scope: Scope, node: ast.Call, whole: Term, name: str) -> Term | None:
    match name, node.args:
        case "count", [item] if whole.type.kind is not Kind.BYTES:
            return occurrences(scope, node, scope.value(item, whole.type.item), whole)
        case "index", [item] if whole.type.kind is not Kind.BYTES:
            return _first_index(scope, item, whole)
        case _ if whole.type.kind is not Kind.LIST:
            return None
        case "copy", []:
            return new(whole)
    scope.will_change(node)
    last = op.minus(op.size(whole), ONE)
    match name, node.args:
        case "append", [item]:
            return change(
                scope, node, whole, op.changed("push", whole, value_for(scope, item, whole))
            )
        case "extend", [items]:
            return change(scope, node, whole, extension(scope, items, whole))
        case "insert", [where, item]:
            index, value = integer_of(scope, where).typed(INT), value_for(scope, item, whole)
            inserted = op.changed("inserted", whole, op.clamped(whole, index), value)
            return change(scope, node, whole, inserted)
        case "pop", [] | [_]:
            index = index_of(scope, node.args[0], whole) if node.args else last
            taken = _taken(scope, node, op.at(whole, in_range(scope, node, whole, index)))
            change(scope, node, whole, without(whole, index))
            return taken
        case "remove", [item]:
            return change(scope, node, whole, without(whole, _first_index(scope, item, whole)))
        case "clear", []:
            return change(scope, node, whole, op.empty(whole.type))
        case "reverse", []:
            return change(scope, node, whole, op.changed("reversed", whole))
        case "sort", [] if whole.type.item.is_number and whole.type.item != BOOL:
            return change(scope, node, whole, op.changed("sorted", whole))
    return None


def without(whole: Term, index: Term) -> Term:
    """A sequence or a dictionary, less one item."""
    if whole.type.kind is Kind.DICT:
        return op.changed("dropped", whole, index)
    if index == op.minus(op.size(whole), ONE):
        return op.changed("front", whole)
    return op.changed("rest", whole) if index == ZERO else op.changed("without", whole, index)


def _first_index(scope: Scope, node: ast.expr, whole: Term) -> Term:
    item = value_for(scope, node, whole)
    scope.demand(node, contains(scope, node, item, whole), "the item is present")
    return declared("index", INT, whole, item)


def _of_a_set(scope: Scope, node: ast.Call, whole: Term, name: str) -> Term | None:
    def other(items: ast.expr) -> Term:
        if folds.is_iterator(scope, items):
            return folds.collection(scope, items, Kind.FROZENSET, whole.type)
        found = collections.collection_of(scope, items, whole.type)
        if not (members := op.members(found)).type.item.mutable_paths:
            return members
        raise scope.refusal(items, f"{members.type.item} has no hash; use frozensets or tuples")

    relations: dict[str, Callable[[Term, Term], Term]] = {
        "isdisjoint": lambda a, b: declared("disjoint", BOOL, a, b),
        "issubset": op.subset,
        "issuperset": lambda a, b: op.subset(b, a),
    }
    match name, node.args:
        case _, [items] if name in relations:
            return relations[name](*sets_alike(scope, node, whole, other(items)))
        case _, [items] if name in _SET_OPERATORS:
            return collections.binary(scope, node, whole, _SET_OPERATORS[name], other(items))
        case "copy", []:
            return new(whole)
        case _ if whole.type.kind is not Kind.SET:
            return None
    scope.will_change(node)
    match name, node.args:
        case "add" | "discard" | "remove", [item]:
            member = key_of(scope, item, whole, scope.value(item, whole.type.item))
            if name == "remove":
                scope.demand(node, op.member(member, whole), "the item is present")
            operator = "union" if name == "add" else "minus"
            return change(scope, node, whole, op.changed(operator, whole, op.single(member)))
        case "pop", []:
            scope.will_choose(node)
            scope.demand(node, op.not_(op.equal(whole, op.empty(whole.type))), "there is an item")
            member = scope.theory.fresh("item", whole.type.item)
            scope.assume(node, op.member(member, whole))
            change(scope, node, whole, op.changed("minus", whole, op.single(member)))
            return member
        case "clear", []:
            return change(scope, node, whole, op.empty(whole.type))
        case _, [items] if name.endswith("update"):
            operator_ = _SET_OPERATORS.get(name.removesuffix("_update").replace("update", "union"))
            if operator_ is not None and hasattr(set, name):
                more = taken_in(scope, items, whole, lambda: other(items))
                value = collections.binary(scope, node, whole, operator_, more)
                return change(scope, node, whole, convert(scope, node, value, whole.type))
    return None


def _of_a_dictionary(scope: Scope, node: ast.Call, whole: Term, name: str) -> Term | None:
    if name in ("keys", "values", "items"):
        raise scope.refusal(node, "a view follows later changes; write `list(...)` around it")
    if name == "copy" and not node.args:
        return new(whole)
    if name != "get":
        scope.will_change(node)
    match name, node.args:
        case "clear", []:
            return change(scope, node, whole, op.empty(whole.type))
        case "update", [items]:
            more = convert(scope, items, scope.value(items, whole.type), whole.type)
            return change(scope, node, whole, op.changed("merge", whole, more))
        case "get" | "pop" | "setdefault", [first, *rest] if len(rest) <= 1:
            key = collections.selector(scope, first, whole)
        case _:
            return None
    default = scope.value(rest[0], whole.type.item) if rest else op.NOTHING
    is_there, found = op.member(key, op.keys(whole)), op.at(whole, key)
    if name == "setdefault":
        stored = op.changed("put", whole, key, convert(scope, node, default, whole.type.item))
        scope.unless(node, is_there, lambda: change(scope, node, whole, stored))
        return found
    if name == "pop" and not rest:
        found = _taken(scope, node, op.at(whole, in_range(scope, node, whole, key)))
    else:
        both = joined(scope, node, [found, default], whole.type.item)
        if both == whole.type.item and default.type.is_integer and both.kind is Kind.LITERAL:
            both = INT
        there = scope.under(node, is_there, lambda: convert(scope, node, found, both))
        missing = scope.unless(node, is_there, lambda: convert(scope, node, default, both))
        found = op.if_(is_there, there, missing)
    if name == "pop":
        found = found if not rest else scope.hold(node, found)
        change(scope, node, whole, without(whole, key))
    return found


def vector_function(scope: Scope, node: ast.Call, function: object) -> Term:
    """`append`, `extend` or `pop` of librt. The result shares its argument's memory."""
    scope.will_change(node)
    scope.will_fit_in_memory()
    whole = scope.value(node.args[0]) if node.args and not node.keywords else op.NOTHING
    if whole.type.kind is not Kind.VEC or len(node.args) != (1 if function is vecs.pop else 2):
        raise scope.refusal(node, "expected append(v, item), extend(v, items) or pop(v)")
    if function is vecs.pop:
        index = in_range(scope, node, whole, op.minus(op.size(whole), integer(1)))
        item, value = _taken(scope, node, op.at(whole, index)), op.changed("front", whole)
    elif function is vecs.append:
        value = op.changed("push", whole, value_for(scope, node.args[1], whole))
    else:
        value = collections.extended(whole, more_items(scope, node.args[1], whole))
    result, site = scope.temporary("vector", whole.type), scope.source.site(node)
    scope.commands.append(Assign(result, Copy(whole.type, value), site))
    scope.commands.append(Grow(whole, result, site, shrinks=function is vecs.pop))
    return (
        op.make(of(Kind.RECORD, result.type, item.type), result, item)
        if function is vecs.pop
        else result
    )


def vector(scope: Scope, node: ast.Call, kind: Type) -> Term:
    """`vec[T]()` or `vec[T](items)`."""
    if node.keywords or len(node.args) > 1:
        raise scope.refusal(node, "a vector is made from nothing, or from one iterable")
    if not node.args:
        return op.empty(kind)
    scope.will_fit_in_memory()
    made = more_items(scope, node.args[0], op.empty(kind))
    if scope.is_pure and kind.item.is_native:  # Even a condition cannot put in what is too large.
        items = ranges.over_collection(scope.theory, made)
        fits = op.in_range(items.element, kind.item.kind)
        scope.demand(node, items.every(fits), f"it fits in {kind.item}")
    return made
