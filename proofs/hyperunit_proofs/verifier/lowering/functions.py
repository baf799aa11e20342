"""A whole function: what it may assume when it is entered, and must show when it is left."""

import ast
from dataclasses import dataclass, field, replace

from hyperunit_reference.runtime.choosers import conventional

from ..commands import Assert, Assign, Block, Command, Forget, Havoc, Leave, Premises
from ..logic.terms import Term
from ..logic.types import BOOL, CHOOSER, INT, Kind, Type
from ..reading.annotations import type_in
from ..reading.contracts import Contract
from ..reading.initialisers import must_assign_first
from ..search.anchors import Anchors
from ..search.guesses import variable_types
from . import conditions
from .calls import must_be_safe_to_remember
from .conversions import convert
from .expressions.collections import constant
from .frame import Frame
from .proofs.hints import GHOST
from .proofs.lemmas import implicit_premises
from .scope import Context, Scope
from .statements import returning, statements


@dataclass
class Procedure:
    """A function as commands."""

    contract: Contract
    context: Context
    commands: list[Command] = field(default_factory=list)
    passed: dict[str, Term] = field(default_factory=dict)
    """For each parameter, a variable that goes on referring to the object that was passed."""


def procedure(context: Context, contract: Contract, *, with_hints: bool = True) -> Procedure:
    """Lower the target of a proof."""
    source, node = contract.source, contract.source.node
    context.target = contract
    made = Procedure(contract, context)
    scope = Scope(context, source, {}, commands=made.commands, is_pure=False, may_recurse=True)
    result = BOOL if contract.is_statement else type_in(source, "return")
    anchors = Anchors(contract if with_hints else replace(contract, hints=None))
    frame = Frame(
        scope, contract, result, lambda *returned: _leave(frame, made, *returned), anchors
    )
    for name in contract.counters:
        context.counters[name] = scope.variables[name] = context.variable("counted", INT)
    must_be_safe_to_remember(contract)
    for name in source.parameters:
        made.passed[name] = context.variable(name, kind := type_in(source, name))
        if name in source.defaults and not (
            kind == CHOOSER and source.defaults[name] is conventional
        ):
            convert(scope, node, constant(scope, node, source.defaults[name], kind), kind)
    if node.name == "__init__" and source.owner:
        own = made.passed[source.parameters[0]].type
        first = [e.body for e in (*contract.requires, *contract.raises, *contract.measures)]
        must_assign_first(source, first, contract.body, {*own.fields} - own.ghosts)
    for name, variable in (made.passed | context.counters).items():
        scope.commands.append(Havoc(variable))
        if not (node.name == "__init__" and source.parameters[:1] == [name]):
            context.entry[name] = scope.snapshot(node, variable)
    for name, variable in made.passed.items():
        frame.assign(node, name, variable)
    valid = [made.passed[name] for name in conditions.valid_parameters(contract, at_entry=True)]
    if any(
        kind.kind is Kind.OBJECT for each in made.passed.values() for kind in each.type.within()
    ):
        context.on_raise = lambda inner, where: _assert_valid(inner, where, valid)
    scope.commands += frame.follow(anchors.leading)
    _enter(frame, made)
    scope.commands += frame.follow(anchors.opening)
    _body(frame)
    anchors.check_all_matched()
    if context.needs_memory and frame.hints and frame.hints.size is not None:
        raise source.refusal(node, "it is true only within memory, so no induction may use it")
    return made


def _enter(frame: Frame, made: Procedure) -> None:
    scope, contract, node = frame.scope, frame.contract, frame.contract.source.node
    entry = scope.context.entry
    if contract.is_statement:
        for _, fact in implicit_premises(conditions.silently(scope), entry):
            scope.assume(node, fact)
    for name in conditions.valid_parameters(contract, at_entry=True):
        for fact in conditions.validity(scope, made.passed[name]):
            scope.assume(node, fact)
    for line in contract.requires:
        fact = (inner := conditions.reader(scope, line, entry, None)).condition(line.body)
        conditions.defined(scope, inner)
        scope.assume(line.body, fact)
    scope.commands.append(Premises())
    if not contract.is_statement and frame.anchors:
        scope.commands += frame.follow(frame.anchors.main)
    for line in contract.raises:
        (inner := conditions.reader(scope, line, entry, None)).condition(line.body)
        conditions.defined(scope, inner)
    for line in contract.measures:
        size = conditions.measure(inner := conditions.reader(scope, line, entry, None), line.body)
        conditions.defined(scope, inner)
        scope.demand(node, conditions.is_natural(scope, size), line.name, "termination")


def _body(frame: Frame) -> None:
    body, source = frame.contract.body, frame.contract.source
    frame.guesses = variable_types(frame.scope, body, frame.result)
    statements(frame, body)
    if frame.is_reachable:
        last = ast.Return(None, lineno=source.node.end_lineno or 0)
        frame.scope.commands += frame.follow(*frame.anchors.before(last)) if frame.anchors else []
        returning(frame, last)


def _assert_valid(scope: Scope, node: ast.AST, values: list[Term]) -> None:
    for value in values:
        conditions.assert_valid(scope, node, value)


def _leave(frame: Frame, made: Procedure, node: ast.AST, value: Term) -> None:
    scope, contract, context = frame.scope, frame.contract, frame.scope.context
    site, result = scope.source.site(node), value
    if contract.is_statement and frame.anchors:
        scope.commands += frame.follow(frame.anchors.main)
    if contract.ensures or not contract.is_statement:
        scope.variables[GHOST + "result"] = result = context.variable("result", value.type)
        scope.commands.append(Assign(result, value, site, may_borrow=False))
    valid = [made.passed[name] for name in conditions.valid_parameters(contract, at_entry=False)]
    _assert_valid(scope, node, [*valid, result])
    for line in contract.ensures:
        inner = conditions.reader(
            scope, line, made.passed | context.counters, context.entry, result
        )
        fact = inner.condition(line.body)
        conditions.defined(scope, inner)
        scope.oblige(Assert(fact, "exit", line.name, site))
    if contract.is_statement:
        scope.oblige(Assert(result, "conclusion", ast.unparse(node), site))
    scope.commands.append(Leave(result if result is not value else None, site))


def inline(outer: Scope, node: ast.expr, callee: Contract, arguments: dict[str, Term]) -> Term:
    """Lower a function's body in place of its call."""
    context, source = outer.context, callee.source
    if source.function in context.inlining:
        raise outer.refusal(node, "circular: functions that call each other; make them one")
    kind: Type = type_in(source, "return")
    result = outer.temporary("result", kind)
    scope = Scope(context, source, {}, is_pure=False, may_recurse=True, annotate=outer.annotate)

    def returns(where: ast.AST, value: Term) -> None:
        scope.commands.append(Assign(result, value, source.site(where)))
        frame.leave_for(end)

    frame = Frame(scope, callee, kind, returns, is_inlined=True)
    end = frame.label()
    context.inlining.append(source.function)
    context.read.append(source.target)
    try:
        for name, value in arguments.items():
            frame.assign(source.node, name, value)
        _body(frame)
    finally:
        context.inlining.pop()
    outer.commands += [Block(end.name, scope.commands), Forget([*frame.slots.values()][::-1])]
    if not end.arrivals:
        outer.commands.append(Havoc(result))
    return result
