"""The steps of a proof. A step can add only what it has proved, or an instance of a statement."""

import ast
from dataclasses import dataclass, field, replace
from typing import Any

from hyperunit_proofs import language

from ...commands import Aside, Assert, Command, Define, ForEach, If, Use, location
from ...logic import operations as op
from ...logic.exposure import seen_term
from ...logic.terms import Apply, Term, Variable
from ...logic.types import Kind
from ...reading.annotations import type_written
from ...reading.contracts import Line
from ...reading.sources import MISSING, Source, unwrapped, walk
from .. import conditions
from ..calls import arguments_of
from ..conversions import convert
from ..expressions.collections import selector
from ..expressions.iteration import bind, range_of
from ..scope import Context, Scope, is_snapshot
from . import lemmas

GHOST = "ghost "
"""Begins the name of a variable that only hints see."""


@dataclass
class Hints:
    """Lowers the hints of one function."""

    context: Context
    script: Source
    size: ast.expr | None = None
    """What `induction` has named."""
    ghosts: dict[str, Term] = field(default_factory=dict)
    declared: set[str] = field(default_factory=set)
    """The ghost variables that the latest steps have declared."""

    def follow(self, scope: Scope, steps: list[ast.stmt], *, may_assign: bool) -> list[Command]:
        """The commands for some steps. Unless `may_assign`, their effect on values is dropped."""
        inner = replace(scope, variables=dict(scope.variables), commands=[])
        for step in steps:
            self._step(inner, step, may_assign)
        return inner.commands

    def _step(self, scope: Scope, step: ast.stmt, may_assign: bool) -> None:
        word, out = self.script.word(step), scope.commands
        match step:
            case ast.Expr(ast.Call(_, tools, [])) if (
                word is language.reveal or word is language.use
            ):
                self._equip(scope, tools)
            case ast.Expr(ast.Call(_, [claim, *tools], [])) if word is language.have:
                self._equip(helped := replace(scope, commands=[]), tools)
                self._show(scope, claim, helped.commands)
            case ast.With([ast.withitem(ast.Call(_, [claim]))], body) if word is language.showing:
                self._show(scope, claim, self.follow(scope, body, may_assign=False))
            case ast.Expr(ast.Call(_, terms, [])) if word is language.consider:
                for term in terms:
                    scope.assume(step, seen_term(scope.value(term)))
            case ast.Expr(ast.Call(_, [size], [])) if word is language.induction and not self.size:
                self.size = size
            case ast.Expr(ast.Call() as call) if _is_lemma(word):
                self._cite(scope, call)
            case ast.Assign([target], ast.Call(_, [items], [])) if word is language.some:
                self._witness(scope, target, items)
            case ast.Assign() | ast.AnnAssign() | ast.AugAssign():
                self._assign(scope, step, may_assign)
            case ast.If(test, first, second):
                if any(self.script.called(node) is language.ghost for node in walk(step)):
                    raise self.script.refusal(step, "declare a ghost before the `if`")
                branches = (
                    self.follow(scope, each, may_assign=may_assign) for each in (first, second)
                )
                one, other = ([Aside(each, keeps_facts=True)] for each in branches)
                out.append(If(scope.condition(test), [*one], [*other], self.script.site(step)))
            case ast.For(target, items, body, []):
                span = range_of(scope, items)
                inner = replace(scope, variables=dict(scope.variables))
                bind(inner, target, span.element)
                older, site = scope.theory.count, self.script.site(step)
                steps = self.follow(inner, body, may_assign=False)
                out.append(ForEach(span.bound, span.guard, span.trigger, steps, older, site))
            case _ if not isinstance(step, ast.Pass):
                raise self.script.refusal(step, "this is no step of a proof")

    def _goal(self, scope: Scope, node: ast.AST, fact: Term, name: str, *help: Command) -> None:
        shown = {name: value for name, value in scope.variables.items() if name.isidentifier()}
        scope.commands.append(Assert(fact, "hint", name, self.script.site(node), [*help], shown))

    def _show(self, scope: Scope, claim: ast.expr, help: list[Command]) -> None:
        self._goal(scope, claim, scope.condition(claim), ast.unparse(claim), *help)

    def _equip(self, scope: Scope, tools: list[ast.expr]) -> None:
        for node in tools:
            if isinstance(node, ast.Call):
                self._cite(scope, node)
                continue
            meant = ... if ast.unparse(node) == "..." else self.script.meaning(node)
            for tool in meant if isinstance(meant, tuple) else [meant]:
                if _is_lemma(tool):
                    self.context.uses.append(tool)
                    scope.commands.append(Use(lemma=lemmas.universal(self.context, tool)))
                elif callable(tool) or tool is ...:
                    scope.commands.append(Use(definition=unwrapped(tool)))
                else:
                    raise self.script.refusal(node, "expected a definition or a lemma")

    def _cite(self, scope: Scope, call: ast.Call) -> None:
        if not _is_lemma(cited := self.script.meaning(call.func)):
            raise self.script.refusal(call, "expected a call of a lemma")
        source, target = Source(cited), self.context.target
        arguments = arguments_of(scope, call, source)
        if target and source.key == target.source.key and self.size is not None:
            size = Line("", self.size, [], self.script, is_hint=True)
            new, old = (
                conditions.meaning(scope, size, values, None, read=conditions.measure)
                for values in (arguments, self.context.entry)
            )
            self._goal(scope, call, conditions.descends(scope, new, old), "the induction descends")
        else:
            self.context.uses.append(cited)
        premises, conclusion, _ = lemmas.instance(self.context, source, arguments)
        for text, fact in premises:
            self._goal(scope, call, fact, f"{source.name} needs {text}")
        scope.assume(call, conclusion)

    def _witness(self, scope: Scope, target: ast.expr, items: ast.expr) -> None:
        span = range_of(scope, items)
        self._goal(scope, items, span.some(), "there is one", Use())
        chosen = [scope.theory.fresh("witness", each.type) for each in span.bound]
        named = scope.theory.fresh("witness", span.element.type)
        scope.assume(items, span.at(chosen, op.and_(span.guard, op.same(named, span.element))))
        self._name(scope, target, named)

    def _name(self, scope: Scope, target: ast.expr, value: Term) -> None:
        """Name a value for the rest of the block."""
        bind(scope, target, scope.snapshot(target, value) if value.variables else value)

    def _assign(
        self, scope: Scope, step: ast.Assign | ast.AnnAssign | ast.AugAssign, may_assign: bool
    ) -> None:
        target = step.targets[0] if isinstance(step, ast.Assign) else step.target
        node = step.value
        if node is None or len(getattr(step, "targets", [target])) > 1:
            raise self.script.refusal(step, "this is no step of a proof")
        if isinstance(step, ast.AugAssign):
            node = ast.copy_location(ast.BinOp(target, step.op, node), step)
        kind = (
            type_written(self.script, step.annotation) if isinstance(step, ast.AnnAssign) else None
        )
        match target, node:
            case ast.Name(name), ast.Call(_, [first], []) if (
                self.script.word(step) is language.ghost
            ):
                value = scope.value(first, kind)
                if name not in self.ghosts:
                    self.ghosts[name] = self.context.variable(
                        name, (kind or value.type).unbounded()
                    )
                scope.variables[name] = place = self.ghosts[name]
                self.declared.add(name)
            case _ if (found := self._ghost_place(scope, target)) is not None:
                place, value = found, scope.value(node, found.type)
            case _:
                value = scope.value(node, kind)
                self._name(scope, target, convert(scope, step, value, kind) if kind else value)
                return
        if not may_assign:
            reason = "a ghost is assigned in `before`, `after` or `in_loop`, and under no `for`"
            raise self.script.refusal(step, reason)
        value = convert(scope, step, value, place.type)
        scope.commands.append(Define(place, value, self.script.site(step)))

    def _ghost_place(self, scope: Scope, target: ast.expr) -> Term | None:
        """The place, if it is a ghost variable, a ghost field, or an item of one."""
        match target:
            case ast.Name(name) if name in self.ghosts:
                return self.ghosts[name] if scope.variables.get(name) == self.ghosts[name] else None
            case ast.Attribute(owner, name):
                whole = scope.value(owner)
                if name in whole.type.ghosts and _is_of_the_code(whole):
                    return op.part(whole, whole.type.fields.index(name))
                raise self.script.refusal(target, "a hint can assign only to a ghost")
            case ast.Subscript(owner, index) if whole_place := self._ghost_place(scope, owner):
                if whole_place.type.kind in (Kind.LIST, Kind.TUPLE, Kind.DICT):
                    return op.at(whole_place, selector(scope, index, whole_place))
        return None


def _is_lemma(thing: Any) -> bool:
    return thing is not MISSING and callable(thing) and getattr(thing, "is_lemma", False) is True


def _is_of_the_code(owner: Term) -> bool:
    """It is a variable, or a field of one, that is sure to exist and is no copy of the past."""
    while isinstance(owner, Apply) and owner.position is not None:
        owner = owner.arguments[0]
        if owner.type.kind is Kind.OPTION:
            return False
    return isinstance(owner, Variable) and location(owner) is not None and not is_snapshot(owner)
