"""Functions as symbols of the logic: each is known by its body, by its contract, or by both."""

import ast
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple, cast

from ..commands import Assert
from ..logic import operations as op
from ..logic.primitives import UNREAD
from ..logic.terms import Apply, Term, Variable, declared, quantified, rebuilt, substituted
from ..logic.theory import Tier, rule
from ..logic.types import Kind, Type
from ..reading.annotations import type_in, type_written
from ..reading.contracts import Contract
from ..reading.sources import Refusal, among, unwrapped
from . import conditions
from .conversions import value_as
from .expressions.iteration import bind
from .scope import Context, Mode, Scope

_MOST_PATHS = 64
_LIMITED = ".limited"
"""Marks a second symbol for a recursive function, which Z3 does not unfold again."""


class Function(NamedTuple):
    """A symbol, applied to its formal parameters, and what a call demands of them."""

    formals: list[Variable]
    value: Term
    demands: list[Assert]


def is_definition(callee: Contract) -> bool:
    """Its body only assigns to names, branches and returns."""
    return not callee.raises and 0 < _paths(callee.body) <= _MOST_PATHS


def is_close_to_the_metal(callee: Contract) -> bool:
    """Code lowers it in place if it can, to see what its result shares or what may overflow."""
    kinds = [type_in(callee.source, name) for name in (*callee.source.parameters, "return")]
    return bool(kinds[-1].mutable_paths) or any(kind.has_native for kind in kinds)


def is_pure(context: Context, callee: Contract) -> bool:
    """Its result depends on the values of its arguments alone, and it does nothing else."""
    kinds = [type_in(callee.source, name) for name in callee.source.parameters]
    if callee.counters or any(kind.kind is Kind.CHOOSER for kind in kinds):
        return False
    summary = context.passes.summary(callee)
    does_more = summary.effects or summary.writes or summary.consumes or summary.may_raise
    return summary.is_deterministic and not (does_more or summary.needs_memory)


def application(scope: Scope, node: ast.AST, callee: Contract, arguments: list[Term]) -> Term:
    """Apply the function's symbol. Its demands become the scope's."""
    function = symbol(scope, node, callee)
    actuals = {
        formal.name: actual for formal, actual in zip(function.formals, arguments, strict=True)
    }
    site = scope.source.site(node)
    is_settled = not is_close_to_the_metal(callee)
    demands = (replace(each, site=site, is_settled=is_settled) for each in function.demands)
    scope.pass_on(demands, lambda fact: substituted(fact, actuals))
    return substituted(function.value, actuals)


def symbol(scope: Scope, node: ast.AST, callee: Contract) -> Function:
    """The function's symbol, which gets its rules when it is first asked for."""
    memory, key = scope.theory.memory, callee.source.key
    if key not in memory:
        memory[key] = None
        try:
            memory[key] = _define(scope, node, callee)
        except Refusal:
            del memory[key]
            raise
    if memory[key] is None:
        raise scope.refusal(node, "circular: functions that call each other; make them one")
    return cast(Function, memory[key])


def limited(context: Context, term: Term) -> Term:
    """The same term, in which no recursive function is unfolded."""
    term = rebuilt(term, lambda child: limited(context, child))
    if isinstance(term, Apply) and (term.function, _LIMITED) in context.theory.memory:
        return declared(term.function + _LIMITED, term.type, *term.arguments)
    return term


def _define(outer: Scope, node: ast.AST, callee: Contract) -> Function:
    context, theory, source = outer.context, outer.theory, callee.source
    formals = [theory.fresh(name, type_in(source, name)) for name in source.parameters]
    name = theory.name(source.node.name)
    value = declared(name, type_in(source, "return"), *formals)
    if among(source.function, *map(unwrapped, UNREAD)):
        return Function(formals, value, [])
    values: dict[str, Term] = dict(zip(source.parameters, formals, strict=True))
    scope = Scope(context, source, dict(values))
    is_proved_apart = bool(callee.ensures or callee.is_recursive or not is_definition(callee))
    if callee.measures and not is_proved_apart:
        context.uses.append(source.target)  # A run checks its measure, too.
    if is_proved_apart:
        if callee.is_statement or not (callee.has_lines or callee.is_recursive):
            reason = "it has a loop or changes something, and no contract; give it an `ensure`"
            raise outer.refusal(node, reason)
        # A recursive definition has no statement that counts, and its callees are read in turn.
        may_count = context.counters and not (callee.is_recursive and is_definition(callee))
        if may_count or not is_pure(context, callee):
            reason = (
                "it may choose, raise, count, fill or change something, so no condition may call it"
            )
            raise outer.refusal(node, f"{reason}; call it in a statement, and name its result")
        context.uses.append(source.target)
        for formal in formals:  # A condition's integers are unbounded, and this function's are not.
            if formal.type.has_native and formal.type.kind is not Kind.VEC:
                fits = op.well_typed(formal)
                scope.demand(node, fits, f"it fits in {formal.type}", "precondition")
        for each in conditions.valid_parameters(callee, at_entry=True):
            conditions.assert_valid(scope, node, values[each], "precondition")
    for line in callee.requires:
        inner = conditions.reader(scope, line, values, None)
        fact = inner.condition(line.body)
        if not is_proved_apart:
            conditions.defined(scope, inner)
        scope.demand(line.body, fact, line.name, "precondition")
    if not is_proved_apart:
        meaning = op.same(value, _value(scope, callee.body, value.type))
        theory.rules.append(rule(_closed(formals, meaning, value), defines=source.function))
        return Function(formals, value, cast(list[Assert], scope.commands))

    # Its own proof shows that it ends and keeps its contract, but only for such arguments.
    demands = cast(list[Assert], scope.commands)
    is_allowed = op.and_(*map(op.well_typed, formals), *(demand.fact for demand in demands))
    promises = [op.well_typed(value), *conditions.validity(scope, value)]
    for line in callee.ensures:
        promises.append(conditions.reader(scope, line, values, values, value).condition(line.body))
    promise = _closed(formals, op.implies(is_allowed, op.and_(*promises)), value)
    if callee.is_recursive and is_definition(callee):
        theory.memory[name, _LIMITED] = True
        theory.memory[source.key] = Function(formals, value, demands)
        try:
            body = _value(own := Scope(context, source, dict(values)), callee.body, value.type)
            unfolds = op.and_(is_allowed, limited(context, own.conversions_are_defined()))
            _unfold(context, Function(formals, value, demands), unfolds, body, source.function)
            promise = limited(context, promise)
        except Refusal:  # It is still known by its contract.
            del theory.memory[name, _LIMITED]
            if context.counters:
                raise
    theory.rules.append(rule(promise))
    return Function(formals, value, demands)


def _unfold(
    context: Context, function: Function, is_allowed: Term, body: Term, key: object
) -> None:
    """Z3 unfolds each call once, and only goes deeper when all else has failed."""
    formals, value, rules = function.formals, function.value, context.theory.rules
    twin = limited(context, value)
    rules.append(rule(_closed(formals, op.same(value, twin), value)))
    once = op.implies(is_allowed, op.same(value, limited(context, body)))
    rules.append(rule(_closed(formals, once, value), defines=key))
    rules.append(rule(_closed(formals, op.same(value, twin), twin), Tier.DEEP, defines=key))


def _closed(formals: list[Variable], fact: Term, trigger: Term) -> Term:
    return quantified("forall", formals, fact, (trigger,))


def _value(scope: Scope, body: list[ast.stmt], result: Type) -> Term:
    match body:
        case [ast.Return(ast.expr() as value), *_]:
            return value_as(scope, value, result)
        case [ast.Assign([target], value), *rest]:
            term = scope.value(value)
            for name in _names(target):
                _must_be_new(scope, name, term)
            bind(scope, target, term)
            return _value(scope, rest, result)
        case [ast.AnnAssign(ast.Name() as target, annotation, ast.expr() as value), *rest]:
            term = value_as(scope, value, type_written(scope.source, annotation))
            _must_be_new(scope, target, term)
            bind(scope, target, term)
            return _value(scope, rest, result)
        case [ast.If(test, first, second) as step, *rest]:
            condition = scope.condition(test)
            branch = replace(scope, variables=dict(scope.variables))
            one = scope.under(step, condition, lambda: _value(branch, first + rest, result))
            other = scope.unless(step, condition, lambda: _value(scope, second + rest, result))
            return op.if_(condition, one, other)
    where = body[0] if body else scope.source.node
    raise scope.refusal(
        where, "a function that a condition calls may only assign, branch and return"
    )


def _names(target: ast.expr) -> Iterator[ast.Name]:
    return (node for node in ast.walk(target) if isinstance(node, ast.Name))


def _must_be_new(scope: Scope, name: ast.Name, term: Term) -> None:
    """mypyc gives a variable the type of its first value, in whichever branch that stands."""
    natives = scope.theory.memory.setdefault((scope.source.function, name.id), set())
    assert isinstance(natives, set)
    natives |= {each.type for each in (term, scope.variables.get(name.id, term))}
    if scope.mode is Mode.CODE and len(natives) > 1 and any(each.has_native for each in natives):
        raise scope.refusal(name, "it has a native type and another; use two names")


def _paths(body: list[ast.stmt]) -> int:
    """The number of ways through the body, up to a bound. 0 if it is no definition."""
    running, ended = _ways(body, 1)
    return 0 if running else ended


def _ways(body: list[ast.stmt], running: int) -> tuple[int, int]:
    """How many of so many paths run past the body's end, and how many return within it."""
    ended = 0
    for step in body:
        if not running:
            break
        match step:
            case ast.Return(ast.expr()):
                running, ended = 0, ended + running
            case ast.If(_, first, second):
                (one, done), (other, also) = _ways(first, running), _ways(second, running)
                running, ended = one + other, ended + done + also
            case ast.Assign([ast.Name() | ast.Tuple()]) | ast.AnnAssign(ast.Name(), _, ast.expr()):
                pass
            case _:
                ended += _MOST_PATHS + 1
    return running, ended
