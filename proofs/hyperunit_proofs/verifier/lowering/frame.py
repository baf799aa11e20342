"""One function whose body is being lowered: its variables, its paths and its hints."""

import ast
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple, TypeVar

from ..commands import Assert, Assign, Command, Exit, Forget
from ..logic import operations as op
from ..logic.terms import Term
from ..logic.types import Type
from ..reading.contracts import Contract
from ..search.anchors import Anchors
from .conversions import can_convert, convert
from .proofs.hints import GHOST, Hints
from .scope import Mode, OrderMatters, Scope

R = TypeVar("R")
Variables = dict[str, Term]


class Label(NamedTuple):
    """Where paths meet, and the variables that each brought."""

    name: str
    arrivals: list[Variables]


@dataclass
class Frame:
    """`returns` lowers what happens when the function returns a value."""

    scope: Scope
    contract: Contract
    result: Type
    returns: Callable[[ast.AST, Term], None]
    anchors: Anchors | None = None
    guesses: dict[str, Type] = field(default_factory=dict)
    declared: dict[str, Type] = field(default_factory=dict)
    """Each variable's annotation, or else the type of its first value, as mypyc infers it."""
    slots: dict[tuple[str, Type], Term] = field(default_factory=dict)
    loops: list[tuple[Label, Label]] = field(default_factory=list)
    """Where `break` and `continue` go."""
    is_reachable: bool = True
    is_inlined: bool = False

    def __post_init__(self) -> None:
        self.hints = self.anchors and Hints(self.scope.context, self.anchors.script)
        if not self.is_inlined:
            self.scope.annotate = self._annotate

    def assign(self, node: ast.AST, name: str, value: Term) -> None:
        """Assign to a variable. A value of quite another type makes it another variable."""
        guess = None if value.type.has_native else self.guesses.get(name)
        kind = self.declared.setdefault(name, guess or value.type)
        is_empty = op.is_written_empty(value) and value.type.kind is kind.kind
        is_unwrapped = kind.has_native and value.type.family == "option"
        if can_convert(value.type, kind) or is_empty or is_unwrapped:
            value = convert(self.scope, node, value, kind)
        key = name, value.type
        if key not in self.slots:
            self.slots[key] = self.scope.context.variable(name, value.type)
        self.scope.commands.append(Assign(self.slots[key], value, self.scope.source.site(node)))
        self.scope.variables[name] = self.slots[key]

    def in_order(self, lower: Callable[[], R]) -> R:
        """Lower expressions, and if one changes an object, again with each value kept."""
        scope = self.scope
        commands, start, variables = scope.commands, len(scope.commands), dict(scope.variables)
        try:
            return lower()
        except OrderMatters:
            del commands[start:]
            scope.commands, scope.variables, scope.freezes = commands, variables, True
            return lower()
        finally:
            scope.freezes = False

    def temporaries(self) -> list[Command]:
        """The command that ends the life of the temporaries so far."""
        variables = list(self.scope.temporaries)
        self.scope.temporaries.clear()
        return [Forget(variables[::-1])] if variables else []

    def block(self, lower: Callable[[], object]) -> list[Command]:
        """The commands of what is lowered here, which go nowhere else."""
        outer, self.scope.commands = self.scope.commands, []
        try:
            lower()
            return self.scope.commands
        finally:
            self.scope.commands = outer

    def label(self) -> Label:
        """A new label."""
        return Label(self.scope.theory.name("label"), [])

    def leave_for(self, label: Label) -> None:
        """Go to a label."""
        self.scope.commands.append(Exit(label.name))
        self.end_path(label)

    def end_path(self, label: Label) -> None:
        """This path meets others at the label."""
        if self.is_reachable:
            label.arrivals.append(self.scope.variables)
        self.is_reachable = False

    def resume_at(self, label: Label) -> None:
        """Go on where the paths meet, with the variables that each of them has."""
        self.end_path(label)
        first, *others = label.arrivals or [{}]
        self.scope.variables = {
            n: v for n, v in first.items() if all(o.get(n) == v for o in others)
        }
        self.is_reachable = bool(label.arrivals)

    def visible(self) -> Variables:
        """What hints see: the variables of the code, and the ghosts."""
        variables = self.scope.variables
        ghosts = {n.removeprefix(GHOST): v for n, v in variables.items() if n.startswith(GHOST)}
        return variables | ghosts

    def follow(self, *blocks: list[ast.stmt], may_assign: bool = True) -> list[Command]:
        """The commands for some blocks of hints."""
        commands: list[Command] = []
        for steps in filter(None, blocks):
            assert self.anchors and self.hints
            inner = self.scope.inside(self.anchors.script, self.visible(), Mode.LOGIC)
            inner.entry, inner.visited = self.scope.context.entry, self.scope.visited
            usable = self.anchors.usable(steps, inner.variables)
            commands += self.hints.follow(inner, usable, may_assign=may_assign)
            for name in sorted(self.hints.declared):
                self.scope.variables[GHOST + name] = self.hints.ghosts[name]
            self.hints.declared.clear()
        return commands

    def _annotate(self, obligation: Assert) -> None:
        blocks = self.anchors.at(obligation.name, obligation.kind) if self.anchors else []
        obligation.hints = self.follow(*blocks, may_assign=False)
        obligation.shown = {n: v for n, v in self.visible().items() if n.isidentifier()}
