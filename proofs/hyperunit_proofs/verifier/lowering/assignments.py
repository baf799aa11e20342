"""`=`, `+=` and `del`."""

import ast

from ..commands import Assign, location
from ..logic import operations as op
from ..logic.terms import ZERO, Term
from ..logic.types import INT, Kind, Type
from ..reading.annotations import type_written
from ..reading.sources import Refusal
from . import values
from .conversions import convert, integer_of, present, value_of
from .expressions import collections, methods
from .expressions.iteration import unpacked
from .frame import Frame
from .scope import Scope


def assignment(frame: Frame, step: ast.Assign | ast.AnnAssign) -> None:
    """Evaluate the value, and then store it in each target from left to right."""
    scope = frame.scope
    targets = step.targets if isinstance(step, ast.Assign) else [step.target]
    if isinstance(step, ast.AnnAssign) and isinstance(step.target, ast.Name):
        frame.declared[step.target.id] = kind = type_written(scope.source, step.annotation)
        if step.value is not None:
            value = convert(scope, step, scope.value(step.value, kind), kind)
            frame.assign(step, step.target.id, value)
    elif step.value is None:
        raise scope.refusal(step, "only a name can be annotated with no value; give it one")
    else:
        value = _value_for(frame, targets[0], step.value)
        value = scope.hold(step, value) if targets[1:] else value
        for target in targets:
            store(frame, target, value)


def _value_for(frame: Frame, target: ast.expr, node: ast.expr) -> Term:
    if isinstance(target, ast.Tuple) and isinstance(node, ast.Tuple):
        is_plain = not any(isinstance(each, ast.Starred) for each in node.elts)
        if is_plain and len(target.elts) == len(node.elts) > 0:
            parts = [_value_for(frame, *pair) for pair in zip(target.elts, node.elts, strict=True)]
            return op.make(Type(Kind.RECORD, tuple(part.type for part in parts)), *parts)
    return frame.scope.value(node, _type_of(frame, target))


def _type_of(frame: Frame, target: ast.expr) -> Type | None:
    """What the target holds, to settle the type of a value such as `[]`."""
    if isinstance(target, ast.Name):
        return frame.declared.get(target.id) or frame.guesses.get(target.id)
    try:
        return None if isinstance(target, ast.Tuple) else frame.scope.pure().value(target).type
    except Refusal:
        return None


def store(frame: Frame, target: ast.expr, value: Term) -> None:
    """Store a value that has been computed."""
    scope = frame.scope
    match target:
        case ast.Name(name):
            frame.assign(target, name, value)
        case ast.Tuple(parts) | ast.List(parts):
            if _may_share_unnamed_objects(value):
                value = scope.place(target, value)
            held = [scope.hold(target, each) for each in unpacked(scope, target, value)]
            for part, each in zip(parts, held, strict=True):
                store(frame, part, each)
        case ast.Subscript(owner, ast.Slice(None, None, None)):
            whole = _changeable(scope, owner, Kind.LIST)
            methods.change(scope, target, whole, convert(scope, target, value, whole.type))
        case _:
            _store_at(scope, target, *_slot(scope, target), value)


def _may_share_unnamed_objects(value: Term) -> bool:
    """If its parts were kept one by one, nothing would show that they hold one object."""
    if not op.is_made(value) or value.type.kind is Kind.OPTION:
        return bool(value.type.mutable_paths)
    parts = (part for part in value.children if part.type.mutable_paths)
    return sum(not (location(part) or op.is_written_empty(part)) for part in parts) > 1


def _slot(scope: Scope, target: ast.expr) -> tuple[Term, Term | int]:
    """The object that a target lies in, and the field or the index there."""
    match target:
        case ast.Attribute(owner, name):
            whole = _changeable(scope, owner, Kind.OBJECT)
            is_frozen = getattr(
                vars(whole.type.origin).get("__dataclass_params__"), "frozen", False
            )
            if name in whole.type.fields and name not in whole.type.ghosts and not is_frozen:
                return whole, whole.type.fields.index(name)
            raise scope.refusal(target, "it is no field; assign it in `__init__`, with its type")
        case ast.Subscript(owner, index):
            whole = _changeable(scope, owner, Kind.LIST, Kind.VEC, Kind.DICT)
            return whole, collections.selector(scope, index, whole)
    raise scope.refusal(target, "this cannot be assigned to; assign to a name, a field or an item")


def _changeable(scope: Scope, node: ast.expr, *kinds: Kind) -> Term:
    whole = value_of(scope, node)
    if whole.type.kind not in kinds:
        raise scope.refusal(node, f"a {whole.type} cannot be changed so; build a new one")
    return scope.place(node, whole)


def _store_at(scope: Scope, node: ast.AST, whole: Term, where: Term | int, value: Term) -> None:
    if isinstance(where, int):
        field = op.part(whole, where)
        value = convert(scope, node, value, field.type)
        scope.commands.append(Assign(field, value, scope.source.site(node)))
        return
    value = convert(scope, node, value, whole.type.item)
    if whole.type.kind is Kind.DICT:
        methods.change(scope, node, whole, op.changed("put", whole, where, value))
    else:
        collections.in_range(scope, node, whole, where)
        methods.change(scope, node, whole, op.changed("update", whole, where, value))


def augmented(frame: Frame, step: ast.AugAssign) -> None:
    """`x += y` changes a list, a set or a dictionary in place, and rebinds anything else."""
    scope, target = frame.scope, step.target
    if isinstance(target, ast.Name):
        current = scope.value(ast.copy_location(ast.Name(target.id, ast.Load()), target))
    else:
        whole, where = _slot(scope, target)
        if isinstance(where, int):
            current = op.part(whole, where)
        else:
            current = op.at(whole, collections.in_range(scope, target, whole, where))
        current = scope.hold(step, current) if scope.freezes else current
    current = present(scope, target, current)
    if current.type.is_mutable:
        is_plain = isinstance(target, ast.Name) or not scope.freezes
        if not is_plain or current.type.kind not in (Kind.LIST, Kind.SET, Kind.DICT):
            raise scope.refusal(step, "this is not supported in place; compute the value first")
        methods.change(scope, step, current, _in_place(scope, step, current))
        if scope.freezes and isinstance(target, ast.Name):
            frame.assign(step, target.id, current)
        return
    other = value_of(scope, step.value, None if current.type.is_number else current.type)
    value = values.binary(scope, step, current, step.op, other)
    if isinstance(target, ast.Name):
        frame.assign(step, target.id, value)
    else:
        _store_at(scope, step, whole, where, value)


def _in_place(scope: Scope, step: ast.AugAssign, whole: Term) -> Term:
    if whole.type.kind is Kind.LIST and isinstance(step.op, ast.Add):
        return methods.extension(scope, step.value, whole)
    value = values.binary(scope, step, whole, step.op, value_of(scope, step.value, whole.type))
    return convert(scope, step, value, whole.type)


def deletion(frame: Frame, target: ast.expr) -> None:
    """`del d[key]`, `del t[k]` or `del t[k:]`."""
    scope = frame.scope
    match target:
        case ast.Subscript(owner, ast.Slice(start, None, None)):
            whole = _changeable(scope, owner, Kind.LIST)
            stop = integer_of(scope, start).typed(INT) if start else ZERO
            methods.change(scope, target, whole, op.changed("slice", whole, ZERO, stop))
        case ast.Subscript(owner, index):
            whole = _changeable(scope, owner, Kind.LIST, Kind.DICT)
            where = collections.selector(scope, index, whole)
            collections.in_range(scope, target, whole, where)
            methods.change(scope, target, whole, methods.without(whole, where))
        case _:
            raise scope.refusal(target, "only an item can be deleted; leave the variable as it is")
