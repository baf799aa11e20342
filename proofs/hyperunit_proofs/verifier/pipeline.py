"""Takes a function through the passes, from its source to commands that are safe to prove."""

import ast
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from .commands import Command, Summary
from .logic.terms import Term
from .logic.theory import Theory
from .logic.types import Type
from .lowering import functions, values
from .lowering.proofs.axioms import new_context
from .lowering.scope import Context, Scope
from .passes import borrows, ownership
from .reading.contracts import Contract
from .reading.sources import Refusal


class Lowered(NamedTuple):
    """A function, ready for `passes.obligations`."""

    context: Context
    commands: list[Command]
    summary: Summary
    conditions: tuple[str, ...]


@dataclass
class Pipeline:
    """It serves one call of `prove`. Only its first two fields may come from earlier calls."""

    summaries: dict[Any, Summary] = field(default_factory=dict)
    theory: Theory | None = None
    """What each proof starts from."""
    done: dict[Any, Lowered] = field(default_factory=dict)
    pending: list[Contract] = field(default_factory=list)
    assumed: dict[Any, Summary] = field(default_factory=dict)
    """For each function that is being lowered: what its calls of itself are taken to do."""

    def lowered(self, contract: Contract) -> Lowered:
        """The function with its hints."""
        if (key := contract.source.key) not in self.done:
            self.done[key] = self.lower(contract, with_hints=True)
        return self.done[key]

    def lower(self, contract: Contract, *, with_hints: bool) -> Lowered:
        """A recursive function is lowered again until its calls of itself do all that it does."""
        function = contract.source.function
        if function in self.assumed:
            names = " uses ".join(each.source.name for each in (*self.pending, contract))
            raise Refusal(f"circular: {names}")
        self.pending.append(contract)
        self.assumed[function] = Summary()
        try:
            while True:
                context = Context(self.theory.copy(), self) if self.theory else new_context(self)
                made = functions.procedure(context, contract, with_hints=with_hints)
                commands = borrows.resolved(made.commands, context.variable)
                summary, conditions = ownership.checked(contract, commands, made.passed)
                summary = replace(
                    summary,
                    is_deterministic=context.is_deterministic,
                    may_raise=context.may_raise,
                    needs_memory=context.needs_memory,
                )
                both = _both(summary, self.assumed[function])
                if not context.recurses or both == self.assumed[function]:
                    return Lowered(
                        context, commands, both if context.recurses else summary, conditions
                    )
                self.assumed[function] = both
        finally:
            self.pending.pop()
            del self.assumed[function]

    def expression(self, scope: Scope, node: ast.expr, want: Type | None) -> Term:
        return values.expression(scope, node, want)

    def condition(self, scope: Scope, node: ast.expr) -> Term:
        return values.condition(scope, node)

    def inline(self, scope: Scope, node: ast.expr, callee: Contract, at: dict[str, Term]) -> Term:
        return functions.inline(scope, node, callee, at)

    def summary(self, callee: Contract) -> Summary:
        key = callee.source.key
        if self.pending and key == self.pending[-1].source.key:
            return self.assumed[callee.source.function]
        if key not in self.summaries:
            self.summaries[key] = self.lowered(callee).summary
        return self.summaries[key]


def _both(one: Summary, other: Summary) -> Summary:
    writes = one.writes | other.writes
    return Summary(
        one.effects | other.effects,
        frozenset(
            (where, keeps) for where, keeps in writes if not keeps or (where, False) not in writes
        ),
        one.sharing | other.sharing,
        one.consumes | other.consumes,
        one.is_deterministic and other.is_deterministic,
        one.may_raise or other.may_raise,
        one.needs_memory or other.needs_memory,
    )
