"""The meaning of statements."""

import ast
import inspect
from types import BuiltinFunctionType, NoneType, WrapperDescriptorType
from typing import Any

from hyperunit_proofs.language import premise, whenever
from hyperunit_reference.runtime import contracts, events
from hyperunit_reference.runtime.giving_up import GiveUp
from hyperunit_reference.runtime.limits import checkpoint
from hyperunit_reference.runtime.run import emit, tally

from ..commands import Assert, Command, Define, If, Premises
from ..logic import operations as op
from ..logic.terms import FALSE, ONE, Constant, Term
from ..logic.types import INT, Kind
from ..reading.contracts import counter_name, line
from ..reading.sources import among
from . import assignments, conditions, loops
from .calls import raised
from .conversions import convert, value_as
from .frame import Frame
from .scope import Scope

_MISPLACED = {
    "require": "first in the function",
    "ensure": "first in the function",
    "raises": "first in the function",
    "recursion": "first in the function",
    "invariant": "first in a loop's body",
    "decreases": "first in a loop's body, or in the function",
}
_BUILT_IN = NoneType, WrapperDescriptorType, BuiltinFunctionType
_ADVICE: dict[type, str] = {
    ast.Try: "test for the case with an `if`",
    ast.With: "do its work outside this function",
    ast.FunctionDef: "move the function to the top level",
    ast.Import: "import at the top level",
    ast.ImportFrom: "import at the top level",
    ast.Match: "use `if` and `elif`",
}


def statements(frame: Frame, body: list[ast.stmt]) -> None:
    """Lower a block, as far as it can be reached."""
    scope, anchors, steps = frame.scope, frame.anchors, iter(body)
    for step in steps:
        if not frame.is_reachable:
            return
        scope.commands += frame.follow(*anchors.before(step)) if anchors else []
        done = [step]
        match step:
            case ast.Assign() if scope.source.word(step) is contracts.loop:
                if not isinstance(loop := next(steps, None), ast.While):
                    raise scope.refusal(step, "expected `while NAME(...)` next")
                loops.while_loop(frame, loop, statements, head=step)
                done.append(loop)
            case ast.While():
                loops.while_loop(frame, step, statements)
            case ast.For():
                loops.for_loop(frame, step, statements)
            case ast.If():
                _branch(frame, step)
            case ast.Break() | ast.Continue():
                frame.leave_for(frame.loops[-1][isinstance(step, ast.Continue)])
            case ast.Return():
                returning(frame, step)
            case _:
                frame.in_order(lambda: _simple(frame, step))
                scope.commands += frame.temporaries()
        if anchors and frame.is_reachable:
            scope.commands += frame.follow(*(block for s in done for block in anchors.after(s)))


def returning(frame: Frame, step: ast.Return) -> None:
    """`return`, or the end of the body."""
    scope = frame.scope
    node = step.value or ast.Constant(None, lineno=step.lineno)

    def result() -> Term:
        value = scope.value(node, frame.result)
        if value.type.kind is Kind.NONE and frame.result.kind not in (Kind.NONE, Kind.OPTION):
            # No path may get here.
            scope.demand(step, FALSE, "it returns a value")
            return scope.theory.fresh("nothing", frame.result)
        return convert(scope, node, value, frame.result)

    frame.returns(node, frame.in_order(result))
    scope.temporaries.clear()
    frame.is_reachable = False


def _branch(frame: Frame, step: ast.If) -> None:
    scope, after = frame.scope, frame.label()
    holds = frame.in_order(lambda: scope.condition(step.test))
    forget, before = frame.temporaries(), scope.variables
    branches: list[list[Command]] = []
    for body, is_taken in ((step.body, True), (step.orelse, False)):
        is_dead = isinstance(holds, Constant) and holds.value != is_taken
        scope.variables, frame.is_reachable = dict(before), not is_dead
        branches.append(forget + frame.block(lambda: statements(frame, body)))
        frame.end_path(after)
    scope.commands.append(If(holds, branches[0], branches[1], scope.source.site(step)))
    frame.resume_at(after)


def _simple(frame: Frame, step: ast.stmt) -> None:
    scope = frame.scope
    match step:
        case ast.Assign() | ast.AnnAssign():
            assignments.assignment(frame, step)
        case ast.AugAssign():
            assignments.augmented(frame, step)
        case ast.Delete(targets):
            for target in targets:
                assignments.deletion(frame, target)
        case ast.Assert(test):
            inner = scope.pure()  # `python -O` skips it, so it may change nothing.
            holds = inner.condition(test)
            scope.pass_on(inner.commands, lambda fact: fact)
            scope.demand(step, holds, ast.unparse(test), "assertion")
        case ast.Raise(ast.expr() as error, None | ast.Constant(None)):
            _raise(frame, error)
        case ast.Expr(ast.Call() as call):
            _call(frame, call)
        case ast.Pass() | ast.Expr(ast.Constant()):
            pass
        case ast.Expr(value):
            scope.value(value)
        case _:
            advice = _ADVICE.get(type(step), "the manual lists the statements that are")
            raise scope.refusal(step, f"this kind of statement is not supported; {advice}")


def _raise(frame: Frame, node: ast.expr) -> None:
    scope = frame.scope
    error = scope.source.meaning(node.func if isinstance(node, ast.Call) else node)
    is_error = isinstance(error, type) and issubclass(error, Exception)
    if not is_error or getattr(node, "keywords", []):
        raise scope.refusal(node, "expected `raise ErrorType(...)`")
    if not _takes_any_arguments(error):
        reason = "making this error runs code of its own; raise one whose class has no `__init__`"
        raise scope.refusal(node, reason)
    target = scope.context.target
    if error is GiveUp and target and not (target.raises or target.source.mark("may_give_up")):
        raise scope.refusal(node, "its proof does not say that it may give up")
    _report(scope, getattr(node, "args", []))
    raised(scope, node, error)
    frame.is_reachable = False


def _takes_any_arguments(error: type) -> bool:
    """To make the error does nothing else, and cannot fail."""
    makers = (vars(kind).get(name) for kind in error.__mro__ for name in ("__init__", "__new__"))
    is_built_in = all(isinstance(each, _BUILT_IN) for each in makers)
    is_choosy = issubclass(error, UnicodeError | SyntaxError | OSError | ExceptionGroup)
    return type(error) is type and is_built_in and not is_choosy


def _call(frame: Frame, call: ast.Call) -> None:
    scope, source = frame.scope, frame.scope.source
    word = source.called(call)
    match None if call.keywords else call.args:
        case _ if word is contracts.holds:
            if frame.is_inlined or not source.is_contracted:
                raise scope.refusal(call, "contracts belong in a function that is @contracted")
            each = line(source, call, is_hint=False)
            inner = conditions.reader(scope, each, scope.variables, scope.context.entry)
            inner.visited = scope.visited
            fact = inner.condition(each.body)
            conditions.defined(scope, inner)
            scope.oblige(Assert(fact, "assertion", each.name, source.site(call)))
        case [condition] if (
            word is premise and frame.contract.is_statement and not frame.is_inlined
        ):
            scope.assume(call, scope.condition(condition))
            scope.commands.append(Premises())
        case _ if word is premise:
            raise scope.refusal(call, "a premise belongs in a statement; here, use `require`")
        case [ast.Lambda(listed)] if word is whenever and not ast.unparse(listed):
            pass
        case [ast.Call(event, parts, [])] if word is emit:
            if not _is_event(kind := source.meaning(event), parts):
                raise scope.refusal(call, "expected an event, with its arguments")
            _report(scope, parts)
            _count(scope, call, kind.counter, ONE)
        case [ast.Constant(str(name)), *amount] if word is tally and not amount[1:]:
            _count(scope, call, name, value_as(scope, amount[0], INT) if amount else ONE)
        case [] if word is checkpoint:
            pass
        case [*parts] if word is print:
            _report(scope, parts)
        case _ if among(word, *(getattr(contracts, name) for name in _MISPLACED)):
            where = _MISPLACED[word.__name__]
            raise scope.refusal(call, f"it belongs {where}, which must be @contracted")
        case _:
            scope.value(call)


def _count(scope: Scope, node: ast.AST, name: str | None, amount: Term) -> None:
    if name is not None and (counter := scope.context.counters.get(counter_name(name))):
        scope.commands.append(Define(counter, op.plus(counter, amount), scope.source.site(node)))


def _report(scope: Scope, parts: Any) -> None:
    """A message or an event changes nothing, but what it is given must be defined."""
    for part in parts:
        match part:
            case ast.JoinedStr() | ast.FormattedValue(format_spec=None):
                _report(scope, ast.iter_child_nodes(part))
            case _ if not isinstance(part, ast.Constant):
                if any(kind.kind is Kind.OBJECT for kind in scope.value(part).type.within()):
                    raise scope.refusal(part, "showing an object runs its code; show its fields")


def _is_event(kind: Any, parts: list[ast.expr]) -> bool:
    if not isinstance(kind, type) or not among(kind, *vars(events).values()):
        return False
    fields = inspect.signature(kind).parameters.values()
    return sum(field.default is field.empty for field in fields) <= len(parts) <= len(fields)
