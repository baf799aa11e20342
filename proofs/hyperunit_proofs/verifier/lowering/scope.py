"""What the lowering knows at one point of one function, and where its commands go."""

import ast
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace
from enum import Enum
from typing import Any, Final, Protocol, TypeVar

from ..commands import Assert, Assign, Assume, Command, Define, If, Summary, location
from ..logic.operations import and_, implies, not_
from ..logic.terms import TRUE, Term, Variable
from ..logic.theory import Theory
from ..logic.types import Type
from ..reading.contracts import Contract
from ..reading.sources import Refusal, Source

R = TypeVar("R")
NOT_ZERO: Final = "a literal is not 0"
NOT_NONE: Final = "what must have a value is not None"
_OF_TYPES: Final = NOT_ZERO, NOT_NONE
"""The obligations of conversions. Any other is Python's own, however a text is typed."""


class Mode(Enum):
    """Who evaluates an expression, which decides what must be proved of it."""

    CODE = "the program, which may be compiled"
    CONTRACT = "a check at run time, whose integers are unbounded"
    LOGIC = "nobody: a hint, an axiom, or the statement of a lemma"


class Passes(Protocol):
    """The parts of the lowering that call each other."""

    def expression(self, scope: "Scope", node: ast.expr, want: Type | None) -> Term:
        """See `Scope.value`."""

    def condition(self, scope: "Scope", node: ast.expr) -> Term:
        """See `Scope.condition`."""

    def inline(self, scope: "Scope", node: ast.expr, callee: Contract, at: dict[str, Term]) -> Term:
        """Lower a function's body in place of its call."""

    def summary(self, callee: Contract) -> Summary:
        """What a function that is called by its contract does to objects."""


@dataclass
class Context:
    """What all scopes of one proof share."""

    theory: Theory
    passes: Passes
    target: Contract | None = None
    entry: dict[str, Term] = field(default_factory=dict)
    """The values of the target's parameters when it was entered."""
    uses: list[Any] = field(default_factory=list)
    """The lemmas, contracts and recursive definitions that must be proved too."""
    callees: list[Any] = field(default_factory=list)
    """Those of them that may raise with no `raises` line to say when."""
    read: list[Any] = field(default_factory=list)
    """The functions that were inlined."""
    counters: dict[str, Term] = field(default_factory=dict)
    """A variable for each statistic of the run that the target speaks of."""
    inlining: list[object] = field(default_factory=list)
    is_deterministic: bool = True
    may_raise: bool = False
    needs_memory: bool = False
    recurses: bool = False
    on_raise: "Callable[[Scope, ast.AST], None] | None" = None
    """Lowers what must hold when an error leaves the target."""

    def variable(self, stem: str, kind: Type) -> Variable:
        """A new variable of the program."""
        return Variable(kind, self.theory.name(stem).replace("!", "#"))


def is_snapshot(term: Term) -> bool:
    """It is a variable that `Scope.snapshot` has made, or has the name of one."""
    return term.text.startswith("old#")


class OrderMatters(Exception):
    """An expression changes an object, so the statement must be lowered again with `freezes`."""


@dataclass
class Scope:
    """`variables` maps each name that has a value here to its term."""

    context: Context
    source: Source
    variables: dict[str, Term]
    mode: Mode = Mode.CODE
    commands: list[Command] = field(default_factory=list)
    is_pure: bool = True
    """Only obligations and facts may be left: no choice, no change, no new variable."""
    may_recurse: bool = False
    entry: dict[str, Term] | None = None
    """What `old` reads."""
    visited: "Callable[[Mode], Term] | None" = None
    annotate: "Callable[[Assert], None] | None" = None
    """Adds the hints, and the variables for a diagnosis, to an obligation."""
    is_promised: bool = False
    """It is a line of a contract, so even in hints each conversion must be defined."""
    freezes: bool = False
    """Each value is kept as soon as it is computed, as a later one may change an object."""
    temporaries: list[Term] = field(default_factory=list)

    @property
    def theory(self) -> Theory:
        """The proof's theory."""
        return self.context.theory

    def value(self, node: ast.expr, want: Type | None = None) -> Term:
        """An expression's value, in its own type. `want` settles what has none, such as `[]`."""
        term = self.context.passes.expression(self, node, want)
        is_fixed = not any("#" in name for name in term.variables) and not term.type.mutable_paths
        return self.hold(node, term) if self.freezes and not is_fixed else term

    def condition(self, node: ast.expr) -> Term:
        """Whether an expression's value is true."""
        term = self.context.passes.condition(self, node)
        return self.hold(node, term) if self.freezes and term.variables else term

    def refusal(self, node: ast.AST, reason: str) -> Refusal:
        """The error for a node."""
        return self.source.refusal(node, reason)

    def demand(self, node: ast.AST, fact: Term, name: str, kind: str = "definedness") -> None:
        """Leave an obligation, if it is one for whoever evaluates this."""
        is_run = self.mode is Mode.CODE or (self.mode is Mode.CONTRACT and kind != "overflow")
        if is_run or (self.is_promised and name in _OF_TYPES):
            self.oblige(Assert(fact, kind, name, self.source.site(node)))

    def conversions_are_defined(self) -> Term:
        """When what this pure scope has read means the same as under any other typing."""
        demands = (each for each in self.commands if isinstance(each, Assert))
        return and_(
            *(each.fact for each in demands if each.name in _OF_TYPES and not each.is_settled)
        )

    def oblige(self, obligation: Assert) -> None:
        """Leave an obligation."""
        if self.annotate is not None:
            self.annotate(obligation)
        if obligation.fact != TRUE:
            self.commands.append(obligation)

    def assume(self, node: ast.AST, fact: Term) -> None:
        """Know a fact from here on."""
        if fact != TRUE:
            self.commands.append(Assume(fact, self.source.site(node)))

    def pass_on(self, commands: Iterable[Command], wrap: Callable[[Term], Term]) -> None:
        """Take over what a pure scope left, with each fact wrapped in a guard or a quantifier."""
        for command in commands:
            assert isinstance(command, Assert | Assume)
            if isinstance(command, Assume):
                self.commands.append(replace(command, fact=wrap(command.fact)))
            elif (
                self.mode is Mode.CODE
                or (self.mode, command.kind) in _CHECKED_IN_CONTRACTS
                or (self.is_promised and command.name in _OF_TYPES)
            ):
                self.oblige(replace(command, fact=wrap(command.fact), hints=[], shown={}))

    def pure(self) -> "Scope":
        """A scope for a part of an expression, whose obligations this one will `pass_on`."""
        inner = replace(self, variables=dict(self.variables), commands=[], is_pure=True)
        return replace(inner, annotate=None, freezes=False)

    def inside(self, source: Source, variables: dict[str, Term], mode: Mode) -> "Scope":
        """A pure scope in another function, whose obligations stay with it."""
        return Scope(self.context, source, dict(variables), mode)

    def under(self, node: ast.AST, guard: Term, lower: Callable[[], R]) -> R:
        """Lower what is evaluated only if the guard holds."""
        start = len(self.commands)
        result = lower()
        inner = self.commands[start:]
        del self.commands[start:]
        if self.is_pure or all(isinstance(command, Assume) for command in inner):
            for command in inner:
                assert isinstance(command, Assert | Assume)
                self.commands.append(replace(command, fact=implies(guard, command.fact)))
        else:
            self.commands.append(If(guard, inner, [], self.source.site(node)))
        return result

    def unless(self, node: ast.AST, guard: Term, lower: Callable[[], R]) -> R:
        """Lower what is evaluated only if the guard does not hold."""
        return self.under(node, not_(guard), lower)

    def temporary(self, stem: str, kind: Type) -> Variable:
        """A variable that lasts until the statement ends."""
        self.temporaries.append(variable := self.context.variable(stem, kind))
        return variable

    def hold(self, node: ast.AST, term: Term) -> Term:
        """A variable that keeps this value, or refers to this object, whatever happens next."""
        variable, site = self.temporary("value", term.type), self.source.site(node)
        store = Assign if term.type.mutable_paths else Define
        self.commands.append(store(variable, term, site))
        return variable

    def snapshot(self, node: ast.AST, term: Term) -> Term:
        """A variable that keeps this value even if its object changes. Only proofs may read it."""
        variable = self.context.variable("old", term.type)
        self.commands.append(Define(variable, term, self.source.site(node)))
        return variable

    def place(self, node: ast.AST, term: Term) -> Term:
        """A place that holds the term's object."""
        return term if location(term) else self.hold(node, term)

    def will_change(self, node: ast.AST) -> None:
        """Call this before an expression changes an object."""
        self.must_be_code(node, "changes an object")
        if not self.freezes:
            raise OrderMatters

    def will_choose(self, node: ast.AST, reason: str = "depends on the order of a set") -> None:
        """Call this before an expression gives one of several values."""
        self.must_be_code(node, reason)
        self.context.is_deterministic = False

    def will_fit_in_memory(self) -> None:
        """Call this where a length is taken to be small, for no reason but that memory is."""
        self.context.needs_memory |= self.mode is not Mode.LOGIC

    def must_be_code(self, node: ast.AST, reason: str) -> None:
        """Refuse, in a pure scope, what is not pure."""
        if self.is_pure:
            where = "a condition, a comprehension or a function that a condition calls"
            advice = "compute it in a statement of its own, or in a loop"
            raise self.refusal(node, f"it {reason}, so it cannot stand in {where}; {advice}")


_CHECKED_IN_CONTRACTS = {
    (Mode.CONTRACT, kind) for kind in ("definedness", "precondition", "termination")
}
