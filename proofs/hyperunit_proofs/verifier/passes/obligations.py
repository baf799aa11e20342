"""From commands to obligations: each loop is cut, and each value gets a name of its own.

Each command is visited once. Where paths meet, what each knows is kept under its own condition, so
the obligations grow with the length of a function and not with the number of its paths.
"""

from collections.abc import Sequence
from typing import NamedTuple

from .. import commands as c
from ..commands import Command
from ..logic import operations as op
from ..logic.terms import (
    FALSE,
    TRUE,
    Apply,
    Constant,
    Quantifier,
    Term,
    Variable,
    has_logic,
    quantified,
    substituted,
    without_copies,
)
from ..logic.theory import Theory
from ..logic.types import BOOL, Kind, Type
from .writes import writes


class Known(NamedTuple):
    """What is known at one point."""

    values: dict[str, Term]
    facts: tuple[Term, ...] = ()
    lemmas: tuple[Term, ...] = ()
    revealed: frozenset[object] = frozenset()

    def knowing(self, *facts: Term) -> "Known":
        """With more facts."""
        return self._replace(facts=self.facts + tuple(fact for fact in facts if fact != TRUE))

    def value(self, term: Term) -> Term:
        """A term of the program, as one of the logic."""
        return without_copies(substituted(without_copies(term), self.values))


class Obligation(NamedTuple):
    """One thing to prove. `script` will be SMT-LIB that is unsatisfiable only if it holds."""

    known: Known
    fact: Term
    kind: str
    name: str
    file: str
    line: int
    shown: dict[str, Term]
    script: str = ""


class Obligations:
    """`goals` must be proved. The facts of `premises` must not contradict each other."""

    def __init__(self, theory: Theory, commands: list[Command]) -> None:
        self.theory = theory
        self.goals: list[Obligation] = []
        self.premises = Known({})
        self._exits: dict[str, list[Known]] = {}
        self._generalising = 0
        self._depth = 0
        self._run(commands, Known({}))

    def _run(self, commands: Sequence[Command], start: Known) -> Known | None:
        known: Known | None = start
        for command in commands:
            if known is not None:
                known = self._command(command, known)
        return known

    def _proof(self, commands: Sequence[Command], known: Known) -> Known:
        after = self._run(commands, known)
        assert after is not None
        return after

    def _command(self, command: Command, known: Known) -> Known | None:
        match command:
            case c.Assign(target, value) | c.Change(target, value) | c.Release(target, value):
                return self._store(target, known.value(value), known, is_named=True)
            case c.Define(target, value) | c.Watch(target, value):
                term = known.value(value)
                is_named = has_logic(term) and not self._generalising
                return self._store(target, term, known, is_named=is_named)
            case c.Havoc(target, keeps_length):
                return self._havoc(target, keeps_length, known)
            case c.Assume(fact):
                return known.knowing(known.value(fact))
            case c.Assert():
                return self._assert(command, known)
            case c.If(condition, first, second):
                return self._branch(known.value(condition), first, second, known)
            case c.Block(label, body):
                self._exits[label] = []
                last = self._run(body, known)
                return self._meet(known, [*self._exits.pop(label), *filter(None, [last])])
            case c.Exit(label):
                self._exits[label].append(known)
                return None
            case c.Loop(body):
                for where, write in writes(body).items():
                    if where.root in known.values:
                        known = self._havoc(write.place, write.keeps_length, known)
                self._run(body, known)
                return None
            case c.Leave():
                return None
            case c.Forget(variables):
                gone = {each.text for each in variables}
                return known._replace(
                    values={n: v for n, v in known.values.items() if n not in gone}
                )
            case c.Use(lemma, definition):
                lemmas = (*known.lemmas, lemma) if lemma else known.lemmas
                return known._replace(lemmas=lemmas, revealed=known.revealed | {definition})
            case c.Aside(body, keeps_facts):
                after = self._proof(body, known)
                return (
                    known._replace(values=after.values, facts=after.facts) if keeps_facts else known
                )
            case c.ForEach():
                return self._generalise(command, known)
            case c.Premises() if not self._depth:
                self.premises = known
        return known

    def _assert(self, command: c.Assert, known: Known) -> Known:
        fact = known.value(command.fact)
        if fact != TRUE and fact not in known.facts:
            helped = self._proof(command.hints, known)
            shown = {n: v for n, v in command.shown.items() if v.variables <= known.values.keys()}
            shown = {name: known.value(term) for name, term in shown.items()}
            self.goals.append(
                Obligation(helped, fact, command.kind, command.name, *command.site, shown)
            )
            # An excused `raise` is not proved, and a quantifier that is only a side condition
            # would cost later proofs more than it gives them.
            is_idle = command.kind in ("definedness", "overflow") and _is_quantified(fact)
            is_for_a_witness = command.name == "there is one" and command.kind == "hint"
            if not (command.kind == "raise" or is_idle or is_for_a_witness):
                return known.knowing(fact)
        return known

    def _store(self, place: Term, value: Term, known: Known, *, is_named: bool) -> Known:
        if is_named:
            value, known = self._named(_stem(place), value, known)
        match place:
            case Apply(operator="at", arguments=(whole, index)):
                operator = "put" if whole.type.kind is Kind.DICT else "update"
                changed = op.changed(operator, known.value(whole), known.value(index), value)
                return self._store(whole, changed, known, is_named=not self._generalising)
            case Apply(position=int(position), arguments=(whole,)):
                changed = op.with_part(known.value(whole), position, value)
                return self._store(whole, changed, known, is_named=False)
        return known._replace(values=known.values | {place.text: value})

    def _named(self, stem: str, value: Term, known: Known) -> tuple[Term, Known]:
        """A constant with this value. An object has one for each field."""
        if isinstance(value, Variable | Constant):
            return value, known
        if value.type.kind is Kind.OBJECT:
            parts = []
            for position, name in enumerate(value.type.fields):
                part, known = self._named(name, op.part(value, position), known)
                parts.append(part)
            return op.make(value.type, *parts), known
        constant = self.theory.fresh(stem, value.type)
        return constant, known.knowing(op.same(constant, value))

    def _anything(self, stem: str, kind: Type) -> Term:
        if kind.kind is Kind.OBJECT:
            return op.make(kind, *map(self._anything, kind.fields, kind.parts))
        return self.theory.fresh(stem, kind)

    def _havoc(self, place: Term, keeps_length: bool, known: Known) -> Known:
        value = self._anything(_stem(place), place.type)
        if keeps_length:
            extent = op.keys if place.type.kind is Kind.DICT else op.size
            known = known.knowing(op.same(extent(value), extent(known.value(place))))
        return self._store(place, value, known.knowing(op.well_typed(value)), is_named=False)

    def _branch(
        self, holds: Term, first: list[Command], second: list[Command], known: Known
    ) -> Known | None:
        cases = [case for case in ((holds, first), (op.not_(holds), second)) if case[0] != FALSE]
        self._depth += 1
        ends = [(case, self._run(body, known.knowing(case))) for case, body in cases]
        self._depth -= 1
        arrivals = [(case, end) for case, end in ends if end is not None]
        if len(arrivals) < 2:
            return arrivals[0][1] if arrivals else None
        return self._join(known, arrivals, start=len(known.facts) + 1)

    def _meet(self, known: Known, arrivals: list[Known]) -> Known | None:
        """One of several paths has been taken."""
        if len(arrivals) < 2:
            return arrivals[0] if arrivals else None
        shared = len(known.facts)
        while all(
            shared < len(a.facts) and a.facts[shared] is arrivals[0].facts[shared] for a in arrivals
        ):
            shared += 1
        taken = [self.theory.fresh("path", BOOL) for _ in arrivals]
        known = known._replace(facts=arrivals[0].facts[:shared]).knowing(op.or_(*taken))
        return self._join(known, list(zip(taken, arrivals, strict=True)), start=shared)

    def _join(self, known: Known, arrivals: Sequence[tuple[Term, Known]], start: int) -> Known:
        """Each path's facts from `start` on hold under its condition."""
        gains = [list(end.facts[start:]) for _, end in arrivals]

        def merged(stem: str, terms: list[Term | None]) -> Term:
            # A variable that a path has not assigned is not read after that path.
            first, *others = [term for term in terms if term is not None]
            if all(other == first for other in others):
                return first
            if first.type.kind is Kind.OBJECT:
                fields = enumerate(first.type.fields)
                parts = (merged(name, [t and op.part(t, k) for t in terms]) for k, name in fields)
                return op.make(first.type, *parts)
            constant = self.theory.fresh(stem, first.type)
            for gain, term in zip(gains, terms, strict=True):
                gain += [op.same(constant, term)] if term is not None else []
            return constant

        names = dict.fromkeys(name for _, end in arrivals for name in end.values)
        values = {
            name: merged(name.partition("#")[0], [end.values.get(name) for _, end in arrivals])
            for name in names
        }
        for (case, _), gain in zip(arrivals, gains, strict=True):
            facts = gain if self._generalising else [op.and_(*gain)]
            known = known.knowing(*(op.implies(case, fact) for fact in facts))
        lemmas = tuple(dict.fromkeys(lemma for _, end in arrivals for lemma in end.lemmas))
        revealed = known.revealed.union(*(end.revealed for _, end in arrivals))
        return Known(values, known.facts, lemmas, revealed)

    def _generalise(self, command: c.ForEach, known: Known) -> Known:
        guard, trigger = known.value(command.guard), tuple(map(known.value, command.trigger))
        start = known.knowing(guard)
        self._generalising += 1
        gained = self._proof(command.body, start).facts[len(start.facts) :]
        self._generalising -= 1
        older = {name for fact in (*start.facts, *start.values.values()) for name in fact.variables}
        older |= {each.name for each in command.bound}
        # A witness that the body has named depends on the bound variables.
        kept = (
            f for f in gained if all(n in older or _age(n) <= command.older for n in f.variables)
        )
        general = (quantified("forall", command.bound, op.implies(guard, f), trigger) for f in kept)
        return known.knowing(*general)


def _age(name: str) -> int:
    return int(name.rpartition("!")[2])


def _stem(place: Term) -> str:
    if isinstance(place, Apply):
        names = place.arguments[0].type.fields
        return names[place.position] if names and place.position is not None else "item"
    return place.text.partition("#")[0]


def _is_quantified(term: Term) -> bool:
    return isinstance(term, Quantifier) or any(map(_is_quantified, term.children))
