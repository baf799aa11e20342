"""The lines of a contract, the invariants of classes, and measures, as terms."""

import ast
from collections.abc import Callable, Iterator
from dataclasses import replace

from ..commands import Assert
from ..logic import operations as op
from ..logic.terms import FALSE, TRUE, ZERO, Term, quantified
from ..logic.types import INT, Kind, Type
from ..reading.contracts import Contract, Line
from ..reading.sources import Source
from .formals import Formals
from .scope import Mode, Scope


def reader(
    scope: Scope,
    line: Line,
    variables: dict[str, Term],
    entry: dict[str, Term] | None,
    *result: Term,
) -> Scope:
    """The scope of a line's lambda."""
    own = dict(zip(line.parameters, result, strict=True))
    inner = scope.inside(
        line.source, variables | own, Mode.LOGIC if line.is_hint else Mode.CONTRACT
    )
    inner.is_promised = True
    inner.entry = entry and {name: value for name, value in entry.items() if name not in own}
    return inner


def meaning(
    scope: Scope,
    line: Line,
    variables: dict[str, Term],
    entry: dict[str, Term] | None,
    *result: Term,
    read: Callable[[Scope, ast.expr], Term] = Scope.condition,
) -> Term:
    """A line that its own function's proof has shown to be defined, for these values."""
    formals = Formals(scope.theory)
    inner = reader(
        scope, line, formals.named(variables), entry and formals.named(entry), *map(formals, result)
    )
    return formals.filled(read(inner, line.body))


def defined(scope: Scope, inner: Scope) -> None:
    """Oblige the scope to show that what the inner one evaluated cannot raise."""
    for command in inner.commands:
        assert isinstance(command, Assert)
        scope.oblige(command)
    inner.commands.clear()


def measure(inner: Scope, node: ast.expr) -> Term:
    """A measure: an integer, or a tuple of them."""
    size = inner.value(node)
    parts = size.type.parts if size.type.kind in (Kind.RECORD, Kind.TUPLE) else (size.type,)
    if not all(part.is_integer for part in parts):
        raise inner.refusal(node, "a measure is an int or a tuple of ints")
    return size


def is_natural(scope: Scope, size: Term) -> Term:
    """No part of a measure is negative."""
    if size.type.family != "sequence":
        return op.and_(*(op.at_most(ZERO, part) for part in _parts(size)))
    k = scope.theory.fresh("k", INT)
    is_item = op.within(k, op.size(size))
    return quantified("forall", [k], op.implies(is_item, op.at_most(ZERO, op.at(size, k))))


def is_smaller(scope: Scope, new: Term, old: Term) -> Term:
    """A measure has kept its length, and comes earlier in the order of words."""
    if new.type.sort is not old.type.sort:
        return FALSE
    if new.type.family != "sequence":
        result: Term = FALSE
        for one, other in reversed(list(zip(_parts(new), _parts(old), strict=True))):
            result = op.or_(op.less(one, other), op.and_(op.same(one, other), result))
        return result
    k, j = scope.theory.fresh("k", INT), scope.theory.fresh("j", INT)
    agree = op.implies(op.within(j, k), op.same(op.at(new, j), op.at(old, j)))
    is_less = op.and_(op.within(k, op.size(new)), op.less(op.at(new, k), op.at(old, k)))
    first = quantified("exists", [k], op.and_(is_less, quantified("forall", [j], agree)))
    return op.and_(op.same(op.size(new), op.size(old)), first)


def descends(scope: Scope, new: Term, old: Term) -> Term:
    """There is no endless chain of such steps."""
    return op.and_(is_natural(scope, new), is_smaller(scope, new, old))


def _parts(size: Term) -> list[Term]:
    return [op.part(size, k) for k in range(len(size.type.parts))] or [size]


def invariant_lines(kind: Type) -> list[Line]:
    """The conjuncts of a class's `__invariant__`, and of its ghost class's."""
    lines: list[Line] = []
    real = kind.origin if kind.kind is Kind.OBJECT else None
    for owner in filter(None, (real, real and vars(real).get("ghost_class"))):
        if "__invariant__" not in vars(owner):
            continue
        source = Source(vars(owner)["__invariant__"])
        if len(source.parameters) != 1:
            raise source.refusal(source.node, "an invariant takes `self` alone")
        match source.body:
            case [ast.Return(ast.BoolOp(ast.And(), parts))]:
                pass
            case [ast.Return(ast.expr() as whole)]:
                parts = [whole]
            case _:
                call = ast.parse(f"{source.parameters[0]}.__invariant__()", mode="eval").body
                parts = [ast.increment_lineno(call, source.node.lineno - 1)]
        takes = source.parameters[:1]
        lines += [Line(ast.unparse(p), p, takes, source, is_hint=owner is not real) for p in parts]
    return lines


def class_invariants(scope: Scope, value: Term) -> Iterator[tuple[Line | None, Term, Scope | None]]:
    """What holds of a valid value: first of the objects within it, then each line of its own."""
    if not any(map(invariant_lines, value.type.within())):
        return

    def of_inner(inner: Term) -> Term:
        facts = []
        for line in invariant_lines(inner.type) if inner is not value else []:
            fact = (own := reader(scope, line, {}, None, inner)).condition(line.body)
            facts += [*(each.fact for each in own.commands if isinstance(each, Assert)), fact]
        return op.and_(*facts)

    if (inner_ones := op.throughout(value, of_inner)) != TRUE:
        yield None, inner_ones, None
    for line in invariant_lines(value.type):
        own = reader(scope, line, {}, None, value)
        yield line, own.condition(line.body), own


def assert_valid(scope: Scope, node: ast.AST, value: Term, kind: str = "invariant") -> None:
    """Oblige the scope to show the invariants of a value's objects."""
    for line, fact, inner in class_invariants(scope, value):
        if inner is not None:
            defined(scope, inner)
        name = line.name if line else "the invariants of the objects within"
        scope.oblige(Assert(fact, kind, name, scope.source.site(node)))


def validity(scope: Scope, value: Term) -> list[Term]:
    """The invariants of a value's objects."""
    formals = Formals(scope.theory)
    return [formals.filled(fact) for _, fact, _ in class_invariants(scope, formals(value))]


def valid_parameters(contract: Contract, *, at_entry: bool) -> list[str]:
    """The parameters whose objects are valid when the function is entered, or when it is left."""
    names = contract.source.parameters
    is_made = at_entry and contract.source.node.name == "__init__"
    is_open = contract.source.owner and (is_made or not contract.keeps_the_invariant)
    return names[1:] if is_open else names


def silently(scope: Scope) -> Scope:
    """A scope whose commands go nowhere."""
    return replace(scope.pure(), commands=[])
