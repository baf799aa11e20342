"""The meaning of any expression: this module tells its kinds apart."""

import ast
from types import FunctionType

from ..logic import operations as op
from ..logic.terms import FALSE, Term
from ..logic.types import BOOL, CLAUSES, Kind, Type, of
from ..reading.sources import MISSING, Source
from . import calls
from .conversions import convert, joined, present, truth, value_of
from .expressions import arithmetic, collections, comparisons, folds
from .expressions.iteration import range_of
from .scope import Mode, Scope

_OPPOSITES: dict[type, ast.cmpop] = {ast.NotEq: ast.Eq(), ast.NotIn: ast.In(), ast.IsNot: ast.Is()}


def expression(scope: Scope, node: ast.expr, want: Type | None) -> Term:
    """See `Scope.value`."""
    match node:
        case ast.Constant(value):
            return collections.constant(scope, node, value, want)
        case ast.Name(name) if name in scope.variables:
            return scope.variables[name]
        case ast.Name(name) if name in scope.source.locals:
            raise scope.refusal(node, "it may have no value here; assign it on every path first")
        case ast.Name() | ast.Attribute() if (value := scope.source.meaning(node)) is not MISSING:
            want = want or (CLAUSES if ast.unparse(node).endswith("NO_CLAUSES") else None)
            return collections.constant(scope, node, value, want)
        case ast.Name():
            raise scope.refusal(node, "nothing has this name")
        case ast.Attribute(owner, name):
            return _attribute(scope, node, value_of(scope, owner), name)
        case ast.UnaryOp(ast.Not()) | ast.Compare():
            return condition(scope, node)
        case ast.UnaryOp(operator, operand):
            return arithmetic.unary(scope, node, operator, value_of(scope, operand))
        case ast.BoolOp(connective, operands):
            return _first_decisive(scope, node, isinstance(connective, ast.And), operands, want)
        case ast.IfExp(test, body, orelse):
            holds = scope.condition(test)
            first = scope.under(node, holds, lambda: scope.value(body, want))
            second = scope.unless(node, holds, lambda: scope.value(orelse, want or first.type))
            return _either(scope, node, holds, first, second, want)
        case ast.BinOp(ast.List([_]) as left, ast.Mult() as operator, right):
            one = collections.display(scope, left, want)  # Only its item need be kept.
            return binary(scope, node, one, operator, value_of(scope, right))
        case ast.BinOp(left, operator, right):
            one = present(scope, left, collections.operand(scope, left, want))
            other = collections.operand(scope, right, one.type if not one.type.is_number else None)
            if collections.viewed(scope, right) and one.type.kind is Kind.FROZENSET:
                one = one.typed(of(Kind.SET, one.type.item))  # The view makes the result.
            return binary(scope, node, one, operator, present(scope, right, other))
        case ast.Tuple() | ast.List() | ast.Set() | ast.Dict():
            return collections.display(scope, node, want)
        case ast.ListComp():
            return folds.collection(scope, node, Kind.LIST, want)
        case ast.SetComp():
            return folds.set_comprehension(scope, node, want)
        case ast.DictComp():
            return folds.dictionary(scope, node, want)
        case ast.Subscript():
            return collections.subscript(scope, node)
        case ast.Call():
            return calls.call(scope, node, want)
        case ast.GeneratorExp():
            raise scope.refusal(node, "a generator cannot be kept; use a list comprehension")
    raise scope.refusal(node, "this kind of expression is not supported; write it as statements")


def binary(scope: Scope, node: ast.AST, one: Term, operator: ast.operator, other: Term) -> Term:
    """An operator, on values that have been computed."""
    if one.type.is_number and other.type.is_number:
        return arithmetic.binary(scope, node, one, operator, other)
    if one.type.is_number and isinstance(operator, ast.Mult):
        one, other = other, one
    if one.type.kind in (Kind.BYTES, Kind.VEC):
        scope.will_fit_in_memory()
    return collections.binary(scope, node, one, operator, other)


def condition(scope: Scope, node: ast.expr) -> Term:
    """See `Scope.condition`."""
    match node:
        case ast.UnaryOp(ast.Not(), operand):
            return op.not_(scope.condition(operand))
        case ast.BoolOp(connective, [first, *rest]):
            holds = scope.condition(first)
            more = ast.copy_location(ast.BoolOp(connective, rest), node) if rest[1:] else rest[0]
            if isinstance(connective, ast.And):
                return op.and_(holds, scope.under(node, holds, lambda: scope.condition(more)))
            return op.or_(holds, scope.unless(node, holds, lambda: scope.condition(more)))
        case ast.Compare(left, operators, rights):
            for item, operator in zip([left, *rights], operators, strict=False):
                if isinstance(operator, ast.In | ast.NotIn) and collections.viewed(scope, item):
                    raise scope.refusal(item, "a view has no hash; write `frozenset(...)`")
            return _chain(
                scope, node, _left_operand(scope, left, operators[0], rights[0]), operators, rights
            )
    return truth(scope, node, scope.value(node))


def _left_operand(scope: Scope, node: ast.expr, operator: ast.cmpop, right: ast.expr) -> Term:
    """A display takes its type from what it is compared with."""
    is_display = isinstance(node, ast.Tuple | ast.List | ast.Dict)
    if is_display and isinstance(operator, ast.Eq | ast.NotEq) and scope.is_pure:
        return collections.operand(scope, node, scope.pure().value(right).type)
    return collections.operand(scope, node)


def _chain(
    scope: Scope, node: ast.expr, left: Term, operators: list[ast.cmpop], rights: list[ast.expr]
) -> Term:
    operator, right = _OPPOSITES.get(type(operators[0]), operators[0]), rights[0]
    if isinstance(operator, ast.In) and folds.is_iterator(scope, right) and not rights[1:]:
        other, holds = left, _is_yielded(scope, left, right)
    else:
        is_member = isinstance(operator, ast.In)
        is_loose = is_member or left.type.is_number or op.is_written_empty(left)
        other = collections.operand(scope, right, None if is_loose else left.type)
        if is_member and left.type.mutable_paths and collections.viewed(scope, right):
            raise scope.refusal(node, f"a {left.type} has no hash; use a frozenset or a tuple")
        holds = _compare(scope, node, left, operator, other)
    holds = op.not_(holds) if type(operators[0]) in _OPPOSITES else holds
    if not rights[1:]:
        return holds
    holds = scope.hold(node, holds) if scope.freezes else holds
    rest = scope.under(node, holds, lambda: _chain(scope, node, other, operators[1:], rights[1:]))
    return op.and_(holds, rest)


def _compare(scope: Scope, node: ast.expr, one: Term, operator: ast.cmpop, other: Term) -> Term:
    match operator:
        case ast.Eq():
            return comparisons.equal(scope, node, one, other)
        case ast.In():
            return comparisons.contains(scope, node, one, other)
        case ast.Is():
            kinds = [t.item if t.kind is Kind.OPTION else t for t in (one.type, other.type)]
            if Kind.NONE in (kind.kind for kind in kinds):
                return op.and_(op.is_none(one), op.is_none(other))
            if kinds != [BOOL, BOOL]:
                raise scope.refusal(node, "`is` is supported for None, True and False; use `==`")
            return comparisons.equal(scope, node, one, other)
    return comparisons.order(scope, node, one, operator, other)


def _is_yielded(scope: Scope, item: Term, node: ast.expr) -> Term:
    if item.type.mutable_paths and getattr(getattr(node, "func", None), "attr", "") == "items":
        raise scope.refusal(node, "what is looked up here must have a hash; look up the key")
    items, inner = range_of(scope, node), scope.pure()
    if (
        scope.source.called(node) is range
        and items.bound == [items.element]
        and item.type.is_number
    ):
        return items.at([op.as_int(item)], items.guard)
    is_it = comparisons.equal(inner, node, item, items.element)
    scope.pass_on(inner.commands, items.every)
    return items.some(is_it)


def _first_decisive(
    scope: Scope, node: ast.expr, is_and: bool, operands: list[ast.expr], want: Type | None
) -> Term:
    """`and` and `or` give one of their operands."""
    first = scope.value(operands[0], want)
    if not operands[1:]:
        return first
    holds = truth(scope, node, first)
    holds = scope.hold(node, holds) if scope.freezes else holds
    goes_on = holds if is_and else op.not_(holds)
    rest = scope.under(
        node, goes_on, lambda: _first_decisive(scope, node, is_and, operands[1:], want)
    )
    if first.type == rest.type == BOOL:
        return op.and_(first, rest) if is_and else op.or_(first, rest)
    if first.type.kind is Kind.OPTION and not is_and:
        first = op.part(first, 0)
    return _either(scope, node, goes_on, rest, first, want)


def _either(
    scope: Scope, node: ast.expr, holds: Term, first: Term, second: Term, want: Type | None
) -> Term:
    natives = any(each.type.has_native for each in (first, second))
    both = joined(scope, node, [first, second], None if natives else want)
    first = scope.under(node, holds, lambda: convert(scope, node, first, both))
    second = scope.unless(node, holds, lambda: convert(scope, node, second, both))
    return op.if_(holds, first, second)


def _attribute(scope: Scope, node: ast.Attribute, whole: Term, name: str) -> Term:
    kind = whole.type
    if name in kind.ghosts:
        scope.demand(node, FALSE, f"code that runs does not read the ghost field {name}")
    if name in kind.fields:
        return op.part(whole, kind.fields.index(name))
    member = vars(kind.origin).get(name) if kind.origin else None
    if type(member) is property and isinstance(member.fget, FunctionType):
        call = ast.copy_location(ast.Call(node, [], []), node)
        return calls.call_function(scope, call, Source(member.fget), whole)
    where = (
        "in `__init__`, and assign it there" if scope.mode is not Mode.LOGIC else "in a ghost class"
    )
    raise scope.refusal(node, f"{kind} has no such field; annotate it {where}")
