"""What a user need not write: measures, and the types of variables. Each guess is then checked."""

import ast
from contextlib import suppress
from dataclasses import replace

from ..logic import operations as op
from ..logic.terms import Apply, Term
from ..logic.types import Kind, Type, is_hashable, of
from ..lowering.conversions import common_type
from ..lowering.expressions.iteration import as_it_is, bind, iterable, range_over
from ..lowering.scope import Scope
from ..reading.annotations import type_written
from ..reading.contracts import Contract, Line
from ..reading.sources import Refusal, unwrapped, walk

_PASSES = 3
_VAGUE = ("None", "[]", "()", "{}", "set()", "frozenset()", "list()", "dict()")


def loop_measure(guard: Term) -> Term | None:
    """The distance that a loop's guard says is left."""
    if not isinstance(guard, Apply):
        return None
    match guard.operator, guard.arguments:
        case "and", parts:
            plain = [part for part in parts if "(at." not in part.text]
            sizes = [size for part in plain if (size := loop_measure(part)) is not None]
            total = sizes[0] if sizes else None
            for size in sizes[1:]:
                total = total and op.plus(total, size)
            return total
        case "<" | "<=", (low, high):
            return op.minus(high, low)
        case "not", (Apply(operator="=", arguments=(one, other)),) if one.type.is_integer:
            return op.if_(op.less(one, other), op.minus(other, one), op.minus(one, other))
        case "not", (Apply(operator="equal", arguments=(one, other)),):
            return op.size(one) if op.is_written_empty(other) else None
    return None


def recursion_measures(contract: Contract, types: dict[str, Type]) -> list[Line]:
    """The sizes of the parameters that every recursive call changes, added up."""
    source = contract.source
    skipped = 1 if source.owner else 0
    calls = [
        dict(zip(source.positional[skipped:], node.args, strict=False))
        | {keyword.arg: keyword.value for keyword in node.keywords}
        for node in walk(source.node)
        if isinstance(node, ast.Call)
        and (
            unwrapped(source.called(node)) is source.function
            or getattr(node.func, "attr", "") == source.node.name
        )
    ]
    for name, kind in types.items():
        if all(name in call and ast.unparse(call[name]) != name for call in calls):
            is_sized = kind.family in ("set", "sequence", "map")
            if is_sized or kind.is_integer:
                text = f"len({name})" if is_sized else f"({name} if {name} > 0 else 0)"
                body = ast.increment_lineno(
                    ast.parse(text, mode="eval").body, source.node.lineno - 1
                )
                return [Line("the recursion ends", body, [], source, is_hint=True)]
    return []


def variable_types(scope: Scope, body: list[ast.stmt], result: Type) -> dict[str, Type]:
    """For a variable that starts as None or as an empty collection: what it holds later."""
    nodes = [node for step in body for node in walk(step)]
    names = [n.id for n in nodes if isinstance(n, ast.Name) and isinstance(n.ctx, ast.Store)]
    is_open = any(isinstance(node, ast.Assign) and _is_vague(node.value) for node in nodes)
    if not is_open and len(set(names)) == len(names):
        return {}
    context = replace(
        scope.context, uses=[], callees=[], read=[], inlining=[*scope.context.inlining]
    )
    context.theory = replace(context.theory, rules=[], memory={})
    probe = _Probe(replace(scope, context=context, annotate=None, temporaries=[]), result)
    for _ in range(_PASSES if is_open else 1):
        before, probe.scope.variables = dict(probe.types), dict(scope.variables)
        probe.block(body)
        if probe.types == before:
            break
    return probe.types


def _is_vague(node: ast.expr) -> bool:
    if isinstance(node, ast.Tuple) and node.elts:
        return any(map(_is_vague, node.elts))
    if isinstance(node, ast.ListComp | ast.DictComp):
        return _is_vague(node.elt if isinstance(node, ast.ListComp) else node.value)
    if isinstance(node, ast.BinOp):
        return ast.unparse(node.left) == "[None]"
    return ast.unparse(node) in _VAGUE


class _Probe:
    """Goes through a body for its types alone, and skips what it cannot type yet."""

    def __init__(self, scope: Scope, result: Type) -> None:
        self.scope, self.result = scope, result
        self.types: dict[str, Type] = {}
        self.vague: dict[str, Type] = {}
        """The variables whose collection's items are not known yet."""

    def block(self, body: list[ast.stmt]) -> None:
        for step in body:
            self.scope.commands, self.scope.freezes = [], True
            with suppress(Refusal):
                self._step(step)
            self.block([*getattr(step, "body", ()), *getattr(step, "orelse", ())])

    def _value(self, node: ast.expr, want: Type | None = None) -> Term:
        names = {each.id for each in walk(node) if isinstance(each, ast.Name)}
        if names & self.vague.keys() and "len" not in names:
            raise Refusal("not known yet")
        return self.scope.value(node, want)

    def _step(self, step: ast.stmt) -> None:
        match step:
            case ast.Assign([ast.Tuple(targets)], ast.Tuple(values)) if len(targets) == len(values):
                for target, value in zip(targets, values, strict=True):
                    self.block([ast.Assign([target], value, lineno=step.lineno)])
            case ast.Assign([ast.Name(name)], value) if _is_vague(value) and name not in self.types:
                if (term := self.scope.pure().value(value)).type.kind is Kind.NONE:
                    self._learn(name, term.type)
                else:
                    self.vague[name] = term.type
                    self.scope.variables[name] = self.scope.context.variable(name, term.type)
            case ast.Assign([ast.Name(name)], value):
                self._learn(name, self._value(value, self.types.get(name)).type)
            case ast.AnnAssign(ast.Name(name), annotation):
                self.types[name] = type_written(self.scope.source, annotation)
                self._learn(name, self.types[name])
            case ast.AugAssign(ast.Name(name), _, value) if name in self.vague:
                self._holds(ast.Name(name), self._value(value).type.parts[-1:])
            case ast.Assign([ast.Subscript(owner, key)], value):
                self._stores(owner, key, value)
            case ast.Assign([target], value):
                self._bind(target, self._value(value))
            case ast.For(target, items):
                self._bind(
                    target, range_over(self.scope, iterable(self.scope, items, as_it_is)).element
                )
            case ast.Expr(ast.Call(ast.Attribute(owner, "append" | "add" | "insert"), [*_, item])):
                self._holds(owner, (self._value(item).type,))
            case ast.Expr(ast.Call(ast.Attribute(owner, "extend" | "update"), [items])):
                more = range_over(self.scope, iterable(self.scope, items, as_it_is)).element
                self._holds(owner, (more.type,))
            case ast.Return(value) if value is not None:
                self._returns(value, self.result)

    def _bind(self, target: ast.expr, value: Term) -> None:
        inner = self.scope.pure()
        inner.variables = {}
        bind(inner, target, value)
        for name, term in inner.variables.items():
            self._learn(name, term.type)

    def _learn(self, name: str, kind: Type) -> None:
        known = self.types.get(name)
        if (
            known is not None
            and (known.has_native or kind.has_native)
            and known.kind is not Kind.NONE
        ):
            kind = known
        both = known and common_type(known, kind)
        self.types[name] = both or known or kind
        self.vague.pop(name, None)
        self.scope.variables[name] = self.scope.context.variable(name, both or kind)

    def _returns(self, node: ast.expr, kind: Type) -> None:
        kind = kind.item if kind.kind is Kind.OPTION else kind
        if isinstance(node, ast.Tuple) and len(node.elts) == len(kind.parts):
            for part, each in zip(node.elts, kind.parts, strict=True):
                self._returns(part, each)
        elif isinstance(node, ast.Name):
            known = self.vague.get(node.id) or self.types.get(node.id)
            if known and known.kind is kind.kind and kind.parts:
                self.types[node.id] = kind
                self._learn(node.id, kind)

    def _stores(self, owner: ast.expr, key: ast.expr, value: ast.expr) -> None:
        match owner, value:
            case ast.Name(name), ast.BinOp(ast.Call(ast.Attribute(_, "get"), [_, default])):
                value = default if name in self.vague else value
        item = self._value(value).type
        if isinstance(owner, ast.Name) and (kind := self.vague.get(owner.id)):
            if kind.kind is Kind.DICT:
                self._holds(owner, (self._value(key).type, item))
            elif kind.item.kind is Kind.NONE:
                self._holds(owner, (of(Kind.OPTION, item),))

    def _holds(self, owner: ast.expr, parts: tuple[Type, ...]) -> None:
        match owner:
            case ast.Name(name) if name in self.vague and len(parts) == len(self.vague[name].parts):
                if self.vague[name].family == "sequence" or is_hashable(parts[0]):
                    self._learn(name, of(self.vague[name].kind, *parts))
            case ast.Subscript(ast.Name(name) as outer) if name in self.vague:
                whole = self.vague[name]
                self._holds(outer, (*whole.parts[:-1], of(whole.item.kind, *parts)))
            case ast.Call(ast.Attribute(outer, "setdefault"), [key, default]):
                item = of(self.scope.pure().value(default).type.kind, *parts)
                self._holds(outer, (self._value(key).type, item))
