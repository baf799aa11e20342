"""Calls. A function is known by its contract, or read as a definition, or lowered in place."""

import ast
from contextlib import suppress
from types import FunctionType
from typing import Any

from hyperunit_proofs.language import some
from hyperunit_reference.runtime import contracts

from ..commands import Assert, Call, Havoc, If, Leave, Summary
from ..logic import operations as op
from ..logic.primitives import UNREAD
from ..logic.terms import FALSE, Term, declared
from ..logic.types import BOOL, CHOOSER, INT, Kind, Type, has_an_order
from ..reading.annotations import Reader, is_plain_dataclass, type_in, type_written
from ..reading.contracts import Contract, contract_of
from ..reading.sources import MISSING, Refusal, Source, among, unwrapped, walk
from ..search.guesses import recursion_measures
from . import conditions, definitions
from .conversions import convert, frozen, value_as, value_of
from .expressions import methods
from .expressions.builtins import builtin
from .expressions.collections import constant
from .scope import Mode, Scope

_CONTRACT_WORDS = (contracts.holds, contracts.invariant, contracts.decreases, contracts.loop)


def call(scope: Scope, node: ast.Call, want: Type | None) -> Term:
    """Any call."""
    function = scope.source.called(node)
    if any(isinstance(each, ast.Starred) for each in node.args):
        raise scope.refusal(node, "`*` in a call is not supported; write the arguments out")
    if among(function, *methods.VECTOR_FUNCTIONS):
        return methods.vector_function(scope, node, function)
    if function is not MISSING and (result := builtin(scope, node, function, want)) is not None:
        return result
    if function is some:
        raise scope.refusal(node, "`some` is a step of a proof; write `x = some(...)` first")
    if isinstance(function, FunctionType) and function.__module__ != contracts.__name__:
        return call_function(scope, node, Source(function))
    if (
        isinstance(function, type)
        and (kind := Reader({}).type(function))
        and kind.origin is function
    ):
        return _construct(scope, node, kind)
    match node.func:
        case _ if function is not MISSING:
            pass
        case ast.Subscript() if (kind := type_written(scope.source, node.func)).kind is Kind.VEC:
            return methods.vector(scope, node, kind)
        case ast.Attribute(owner, name):
            receiver = value_of(scope, owner)
            if receiver.type.origin is None:
                return methods.method(scope, node, receiver, name)
            if isinstance(method := _member(scope, receiver.type, name), FunctionType):
                return call_function(scope, node, Source(method), receiver)
        case ast.Name() if len(node.args) == 1 and not node.keywords:
            if (callee := scope.value(node.func)).type == CHOOSER:
                return _choice(scope, node, value_of(scope, node.args[0]))
            if callee.type.kind is Kind.SUMMAND:
                return declared(
                    "apply", INT, callee, value_as(scope, node.args[0], callee.type.item)
                )
    raise scope.refusal(node, "this call is not supported; write it out as a loop or a function")


def _member(scope: Scope, kind: Type, name: str) -> Any:
    ghost = vars(kind.origin).get("ghost_class") if scope.mode is Mode.LOGIC else None
    return vars(ghost if ghost and name in vars(ghost) else kind.origin).get(name)


def _choice(scope: Scope, node: ast.Call, options: Term) -> Term:
    scope.will_choose(node, "is a choice")
    if options.type.family != "set":
        raise scope.refusal(node, "a choice is made from a set")
    if not has_an_order(options.type.item):
        raise scope.refusal(node, "a chooser cannot order None or bytes; choose among numbers")
    is_empty = op.equal(options, op.empty(options.type))
    scope.demand(node, op.not_(is_empty), "there is a choice", "precondition")
    choice = scope.theory.fresh("choice", options.type.item)
    scope.assume(node, op.member(choice, options))
    return choice


def _given(
    scope: Scope, node: ast.Call, names: list[str], by_place: int, by_name: list[str]
) -> dict[str, ast.expr]:
    """Each argument under its parameter's name, in the order in which they are evaluated."""
    given = dict(zip(names[:by_place], node.args, strict=False))
    given |= {each.arg: each.value for each in node.keywords if each.arg and each.arg in by_name}
    if len(given) < len(node.args) + len(node.keywords):
        raise scope.refusal(node, "the arguments do not fit the parameters")
    return given


def arguments_of(
    scope: Scope, node: ast.Call, callee: Source, receiver: Term | None = None
) -> dict[str, Term]:
    """The value of each parameter."""
    skipped = 0 if receiver is None else 1
    names, only_by_place = callee.parameters[skipped:], len(callee.node.args.posonlyargs)
    by_name = callee.parameters[max(skipped, only_by_place) :]
    given = _given(scope, node, names, len(callee.positional) - skipped, by_name)
    if {*names} - given.keys() - callee.defaults.keys() or len(callee.positional) < skipped:
        raise scope.refusal(node, "the arguments do not fit the parameters")
    values = {}
    for name in callee.parameters[:skipped]:
        assert receiver is not None
        if not among(receiver.type.origin, callee.owner, getattr(callee.owner, "ghost_of", None)):
            raise scope.refusal(node, "a method must be written in the body of its class")
        values[name] = convert(scope, node, receiver, type_in(callee, name))
    # A later argument may change an earlier one, so none is converted until all are known.
    passed = {name: scope.value(each, type_in(callee, name)) for name, each in given.items()}
    for name in [*given, *(name for name in names if name not in given)]:
        kind, where = type_in(callee, name), given.get(name, node)
        value = passed.get(name) or constant(scope, node, callee.defaults[name], kind)
        may_freeze = (callee.takes_lists and name in given) or scope.mode is Mode.LOGIC
        values[name] = (frozen if may_freeze else convert)(scope, where, value, kind)
    return {name: values[name] for name in callee.parameters}


def _construct(scope: Scope, node: ast.Call, kind: Type) -> Term:
    assert kind.origin is not None
    if kind.kind is Kind.OBJECT and not is_plain_dataclass(kind.origin):
        scope.will_change(node)
        made = scope.temporary("object", kind)
        scope.commands.append(Havoc(made))
        initialiser = contract_of(Source(vars(kind.origin)["__init__"]))
        by_contract(scope, node, initialiser, arguments_of(scope, node, initialiser.source, made))
        return made
    names = list(kind.fields)
    given = _given(scope, node, names, len(names), names)
    if len(given) < len(names) or kind.ghosts:
        raise scope.refusal(node, "give each field its value")
    values = {name: value_as(scope, given[name], kind.parts[names.index(name)]) for name in given}
    made_whole = op.make(kind, *(values[name] for name in names))
    if kind.kind is Kind.OBJECT and scope.mode is Mode.CODE:
        conditions.assert_valid(scope, node, made_whole)
    return made_whole


def call_function(
    scope: Scope, node: ast.Call, source: Source, receiver: Term | None = None
) -> Term:
    """A call of a function or a method that is written in Python."""
    callee, target = contract_of(source), scope.context.target
    if source.node.name == "__init__":
        raise scope.refusal(node, "call the class, and not its `__init__`")
    arguments = arguments_of(scope, node, source, receiver)
    must_be_safe_to_remember(callee)
    if scope.may_recurse and target and source.key == target.source.key:
        return by_contract(scope, node, callee, arguments, is_recursion=True)
    is_read = among(source.function, *map(unwrapped, UNREAD))
    if scope.mode is Mode.CODE and callee.keeps_the_invariant and not callee.ensures:
        conditions.assert_valid(scope, node, arguments[source.parameters[0]], "precondition")
    if scope.is_pure or is_read:
        return definitions.application(scope, node, callee, list(arguments.values()))
    may_inline = _may_inline(callee)
    must_inline = may_inline and definitions.is_close_to_the_metal(callee)
    if not (callee.ensures or must_inline) and definitions.is_definition(callee):
        with suppress(Refusal):
            definitions.symbol(scope, node, callee)
        if scope.theory.memory.get(source.key):
            return definitions.application(scope, node, callee, list(arguments.values()))
    if may_inline:
        scope.will_change(node)
        return scope.context.passes.inline(scope, node, callee, arguments)
    return by_contract(scope, node, callee, arguments)


def must_be_safe_to_remember(callee: Contract) -> None:
    """Refuse a function whose cache could show."""
    source = callee.source
    kinds = [type_in(source, name) for name in (*source.parameters, "return")]
    if source.is_remembered and (callee.counters or any(kind.mutable_paths for kind in kinds)):
        raise source.refusal(source.node, "what is remembered must be immutable, and may not count")


def _may_inline(callee: Contract) -> bool:
    source = callee.source
    has_conditions = any(among(source.called(node), *_CONTRACT_WORDS) for node in walk(source.node))
    has_invariant = callee.keeps_the_invariant and conditions.invariant_lines(
        type_in(source, source.parameters[0])
    )
    is_known_otherwise = callee.has_lines or callee.hints or callee.is_recursive or has_conditions
    return not (is_known_otherwise or has_invariant or source.is_remembered)


def by_contract(
    scope: Scope,
    node: ast.Call,
    callee: Contract,
    arguments: dict[str, Term],
    *,
    is_recursion: bool = False,
) -> Term:
    """Show the precondition, forget what the callee may change, and know the postcondition."""
    context, source = scope.context, callee.source
    if callee.is_statement:
        raise scope.refusal(node, "a statement cannot be called so; give a function an `ensure`")
    result_type = type_in(source, "return")
    has_objects = any(t.mutable_paths for t in (result_type, *(a.type for a in arguments.values())))
    is_pure = definitions.is_pure(context, callee)
    needs_summary = has_objects or context.on_raise or scope.is_pure or is_pure
    summary = context.passes.summary(callee) if needs_summary else Summary(may_raise=True)
    if context.counters or (has_objects and not (scope.is_pure and is_pure)):
        scope.will_change(node)
        arguments = {
            n: scope.place(node, a) if a.type.mutable_paths else a for n, a in arguments.items()
        }
    if not is_pure:
        scope.will_choose(node, "may choose, raise or change something")
    counters = {
        name: context.counters.get(name) or scope.theory.fresh("n", INT) for name in callee.counters
    }
    _enter(scope, node, callee, arguments | counters)
    if is_recursion:
        context.recurses = True
        _descend(scope, node, callee, arguments)
    else:
        context.uses.append(source.target)
    before = arguments | counters
    if not scope.is_pure and (has_objects or context.counters):
        before = {name: scope.snapshot(node, value) for name, value in before.items()}
    if scope.is_pure:
        result = declared(f"{source.node.name}.recursion!", result_type, *arguments.values())
    elif has_objects:
        result = scope.temporary("result", result_type)
        scope.commands.append(Call(arguments, result, summary, scope.source.site(node)))
        _forget_writes(scope, summary, arguments, result)
    else:
        result = scope.theory.fresh(source.node.name, result_type)
    for counter in context.counters.values():
        scope.commands.append(Havoc(counter))
    counters = {
        name: context.counters.get(name) or scope.theory.fresh("n", INT) for name in counters
    }
    # What was valid is so even after an error. A new object is valid only if there is none.
    kept = conditions.valid_parameters(callee, at_entry=True)
    made = [n for n in conditions.valid_parameters(callee, at_entry=False) if n not in kept]
    _assume_valid(scope, node, [arguments[name] for name in kept])
    if summary.may_raise:
        _may_raise(scope, node, callee, before, is_recursion=is_recursion)
    scope.assume(node, op.well_typed(result))
    _assume_valid(scope, node, [*(arguments[name] for name in made), result])
    for line in callee.ensures:
        scope.assume(node, conditions.meaning(scope, line, arguments | counters, before, result))
    if is_pure and not is_recursion and not context.counters and result_type.kind is not Kind.NONE:
        values = [before[name] for name in source.parameters]
        symbol = definitions.application(conditions.silently(scope), node, callee, values)
        scope.assume(node, op.same(result, symbol))
    return result


def _assume_valid(scope: Scope, node: ast.Call, values: list[Term]) -> None:
    for value in values:
        for fact in conditions.validity(scope, value):
            scope.assume(node, fact)


def _enter(scope: Scope, node: ast.Call, callee: Contract, values: dict[str, Term]) -> None:
    for name in conditions.valid_parameters(callee, at_entry=True):
        conditions.assert_valid(scope, node, values[name], "precondition")
    for line in callee.requires:
        fact = conditions.meaning(scope, line, values, None)
        scope.demand(node, fact, line.name, "precondition")


def _descend(scope: Scope, node: ast.Call, callee: Contract, arguments: dict[str, Term]) -> None:
    lines = callee.measures or recursion_measures(callee, {n: a.type for n, a in arguments.items()})
    if not lines:
        raise scope.refusal(node, "a recursion needs a measure; begin with decreases(lambda: ...)")
    for line in lines:
        new, old = (
            conditions.meaning(scope, line, values, None, read=conditions.measure)
            for values in (arguments, scope.context.entry)
        )
        scope.demand(node, conditions.descends(scope, new, old), line.name, "termination")


def _forget_writes(
    scope: Scope, summary: Summary, arguments: dict[str, Term], result: Term
) -> None:
    for where, keeps_length in sorted(summary.writes):
        place = arguments[where.root]
        for step in where.path:
            place = op.part(place, step)
        scope.commands.append(Havoc(place, keeps_length))
    scope.commands.append(Havoc(result))


def _may_raise(
    scope: Scope, node: ast.Call, callee: Contract, before: dict[str, Term], *, is_recursion: bool
) -> None:
    """The path on which the callee raises. With no `raises` line, its own proof says if it can."""
    context, site = scope.context, scope.source.site(node)
    context.may_raise = True
    if not callee.raises and not is_recursion:
        context.callees.append(callee.source.target)
    cases: list[tuple[Any, Term]] = []
    if not callee.raises:
        cases.append((None, scope.theory.fresh("raises", BOOL)))
    for line in callee.raises:
        when = conditions.meaning(scope, line, before, None)
        cases.append((line.error, op.and_(when, scope.theory.fresh("raises", BOOL))))
    for error, does_raise in cases:
        if error is None and context.on_raise is None:
            continue
        outer, scope.commands = scope.commands, []
        try:
            raised(scope, node, error)
            outer.append(If(does_raise, scope.commands, [], site))
        finally:
            scope.commands = outer


def raised(scope: Scope, node: ast.AST, error: type[BaseException] | None) -> None:
    """An error leaves the target. None stands for one that a callee is answerable for."""
    context, site = scope.context, scope.source.site(node)
    assert context.target is not None
    context.may_raise = True
    if error is not None and context.target.raises:
        lines = [line for line in context.target.raises if issubclass(error, line.error)]
        whens = (conditions.meaning(scope, each, context.entry, None) for each in lines)
        name = " or ".join(line.name for line in lines) or f"no {error.__name__}"
        scope.oblige(Assert(op.or_(*whens), "raises", name, site))
    if context.on_raise is not None:
        context.on_raise(scope, node)
    if error is not None:
        scope.oblige(Assert(FALSE, "raise", error.__name__, site))
    scope.commands.append(Leave(None, site))
