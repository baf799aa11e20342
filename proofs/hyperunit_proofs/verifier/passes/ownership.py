"""Refuses unsafe aliasing: what is shared cannot be changed.

When an object changes through one place, every other place that may hold it becomes stale, and a
stale place may not be read until it is assigned again. The caller reads the parameters.
"""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from .. import commands as c
from ..commands import Command, Effect, Location, Site, Summary, located, location
from ..logic.terms import Apply, Term
from ..logic.types import ITEM, Kind
from ..reading.annotations import owns_its_fields
from ..reading.contracts import Contract
from ..reading.sources import Refusal
from .callers import left_to_callers
from .sharing import Sharing, scratch
from .writes import writes

_COPY = "copy it first, as in `list(x)`, or use one name for it"


class Ownership(NamedTuple):
    """What a function does to objects, and what that takes for granted of its callers."""

    summary: Summary
    conditions: tuple[str, ...]


def checked(contract: Contract, commands: list[Command], passed: dict[str, Term]) -> Ownership:
    """Raises `Refusal` unless keeping values whole is right for these commands."""
    check, state = _Check(contract, passed), Sharing()
    for name, variable in passed.items():
        state.link(Location(f"before {name}"), located(variable), variable.type)
    check.run(commands, state)
    roots = {variable.text: name for name, variable in passed.items()}
    written = {
        (Location(roots[where.root], where.path), write.keeps_length)
        for where, write in writes(commands[_prologue(commands) :]).items()
        if where.root in roots
    }
    summary = replace(check.summary, writes=frozenset(written))
    return Ownership(summary, tuple(left_to_callers(contract, passed, summary)))


def _prologue(commands: list[Command]) -> int:
    """How many commands only give the parameters their values."""
    return next(k for k, command in enumerate(commands) if isinstance(command, c.Premises))


class _Check:
    def __init__(self, contract: Contract, passed: dict[str, Term]) -> None:
        self.contract, self.passed, self.summary = contract, passed, Summary()
        self.exits: dict[str, list[Sharing]] = {}
        self.iterators: set[str] = set()

    def run(self, commands: list[Command], state: Sharing | None) -> Sharing | None:
        for command in commands:
            if state is not None:
                state.forget_the_unnamed()
                state = self._command(command, state)
        return state

    def _command(self, command: Command, state: Sharing) -> Sharing | None:
        match command:
            case c.Assign(target, value, site):
                self._read(state, site, value, *_indices(target))
                self._assign(state, command, target, value)
            case c.Release(target, value):
                held, source = state.held(value), located(value)
                why = [why for where, why in state.stale.items() if where.overlaps(source)]
                state.clear(located(target))
                state.move(held, located(target))
                state.stale |= {located(target): why[0]} if why else {}
            case c.Change(target, value, site):
                self._read(state, site, target, value)
                is_store = isinstance(value, Apply) and value.operator == "put"
                self._changed(state, located(target), site, "changes", spares_iterators=is_store)
                state.receive_items(located(target), value, own=[target])
            case c.Grow(target, result, site, shrinks):
                self._grow(state, located(target), site, shrinks=shrinks)
                if not shrinks:
                    state.alias(located(result), located(target))
                else:
                    for other in state.of(located(target)):
                        state.pair(located(result), other)
            case c.Watch(target, value, site):
                self.iterators.add(target.text)
                state.clear(located(target))
                if value.type.is_mutable:
                    state.alias(located(target), located(value))
            case c.Apart(target, terms, site):
                changing = {located(target), *state.of(located(target))}
                places = (located(place) for term in terms for place in _places(term))
                if any(place.overlaps(each) for place in places for each in changing):
                    reason = "the iterator reads the collection that it is changing"
                    raise _refusal(site, f"{reason}; write a loop, or a list comprehension")
            case c.Call():
                self._call(state, command)
            case c.Forget(variables):
                for each in variables:
                    state.clear(located(each))
            case c.Define(target, value, site):
                self._read(state, site, value)
                self._ghost_changed(state, target, site)
            case c.Aside(body):
                for step in c.walk(body):
                    if isinstance(step, c.Define):
                        self._ghost_changed(state, step.target, step.site)
            case c.Assume(fact, site) | c.Assert(fact, site=site):
                self._read(state, site, fact)
            case c.If(condition, first, second, site):
                self._read(state, site, condition)
                return _joined([self.run(first, state.copy()), self.run(second, state)])
            case c.Block(label, body):
                self.exits[label] = []
                return _joined([self.run(body, state), *self.exits.pop(label)])
            case c.Exit(label):
                self.exits[label].append(state)
                return None
            case c.Loop(body):
                while (last := self.run(body, state.copy())) and state.absorb(last):
                    pass
                return None
            case c.Leave():
                self._leave(state, command)
                return None
        return state

    def _read(self, state: Sharing, site: Site, *terms: Term) -> None:
        for term in terms if state.stale else ():
            for place in _places(term):
                for where, why in state.stale.items():
                    if where.overlaps(located(place)):
                        if where.root in self.iterators:
                            why = (
                                "is changed while a loop runs over it; loop over `list(...)` of it"
                            )
                            raise _refusal(site, f"a collection {why}")
                        raise _refusal(site, f"{_shown(place)} {why}")

    def _assign(self, state: Sharing, command: c.Assign, target: Term, value: Term) -> None:
        where, held = located(target), state.held(value)
        if command.takes and (source := location(value)):
            for path in value.type.mutable_paths:
                if source.then(*path) not in state.of(source.then(*path)):
                    state.unpair(held.then(*path), source.then(*path))
        if where.path:
            owner = Location(where.root, where.path[:-1])
            if any(stale.holds(owner) for stale in state.stale):
                self._read(state, command.site, target)
            self._changed(state, owner, command.site, "rebinds", where.path[-1])
        if ITEM not in where.path:
            state.clear(where)
        state.move(held, where)

    def _changed(
        self,
        state: Sharing,
        where: Location,
        site: Site,
        how: str,
        field: int | None = None,
        *,
        spares_iterators: bool = False,
        others: set[Location] | None = None,
    ) -> None:
        """The object here changes, so its other names go stale."""
        for other in state.of(where) if others is None else others:
            if other == where:
                reason = "two of these items may be one object, so neither can be changed in place"
                raise _refusal(site, f"{reason}; give each a copy of its own, or assign a new item")
            if other.root.startswith("before "):
                effect = Effect(other.root.removeprefix("before "), other.path, how, field)
                self.summary = replace(self.summary, effects=self.summary.effects | {effect})
            elif how == "grows":
                state.spent.add(other)
            elif not (spares_iterators and other.root in self.iterators):
                why = f"may be an object that line {site.line} changes under another name; {_COPY}"
                state.stale.setdefault(other if field is None else other.then(field), why)

    def _ghost_changed(self, state: Sharing, place: Term, site: Site) -> None:
        """To assign to a ghost field is to change its object."""
        while isinstance(place, Apply):
            owner, position = place.arguments[0], place.position
            if position is not None and position not in dict(owner.type.steps()):
                self._changed(state, located(owner), site, "rebinds", position)
            place = owner

    def _grow(self, state: Sharing, where: Location, site: Site, *, shrinks: bool) -> None:
        if where in state.spent:
            reason = "this vector has been appended to, and the result uses its memory"
            raise _refusal(site, f"{reason}; write `v = append(v, x)`, or append to a copy `v[:]`")
        self._changed(state, where, site, "grows")
        state.spent.add(where)
        if shrinks:
            self._changed(state, where, site, "changes")
            state.stale[where] = f"was given to `pop` at line {site.line}; use what that returned"

    def _call(self, state: Sharing, call: c.Call) -> None:
        summary, site = call.summary, call.site
        places = {n: a for n, a in call.arguments.items() if a.type.mutable_paths}
        self._read(state, site, *call.arguments.values())
        held = {name: state.held(place) for name, place in places.items()}
        scratches = {where.root for where in held.values()}
        changed = {effect.parameter for effect in summary.effects} | summary.consumes
        shared = {where.root.partition(" ")[2] for pair in summary.sharing for where in pair}
        for name in (changed | shared) & held.keys():
            if any(held[name].holds(where) for where in state.spent):
                raise _refusal(site, f"a vector in `{name}` has been appended to; pass the result")
        for effect in sorted(summary.effects, key=str):
            where = located(places[effect.parameter]).then(*effect.path)
            others = state.of(held[effect.parameter].then(*effect.path))
            if any(other.root in scratches for other in others):
                reason = (
                    f"the call changes an object in `{effect.parameter}` that may be passed twice"
                )
                raise _refusal(site, f"{reason}; pass a copy, as in `list(x)`")
            if where not in state.of(where):  # No other item is this object.
                others.discard(where)
            self._changed(state, where, site, effect.how, effect.field, others=others)
        # From here on, `after` holds what each changed argument holds once the call is over.
        after = {name: scratch() for name in changed}
        roots = {"result": scratch(), **{f"after {name}": where for name, where in after.items()}}
        for one, other in sorted(summary.sharing):
            if one.root in roots and other.root in roots:
                state.pair(roots[one.root].then(*one.path), roots[other.root].then(*other.path))
            elif one.root in roots and other.root.startswith("before "):
                name = other.root.removeprefix("before ")
                # An item keeps what it shares, and does not share with itself by staying.
                stays = one == Location(f"after {name}", other.path)
                if not (stays and ITEM in located(places[name]).path):
                    state.alias(roots[one.root].then(*one.path), held[name].then(*other.path))
        for where in held.values():
            state.clear(where)
        for name in sorted(changed):
            self._replace(state, located(places[name]), after[name])
            if Effect(name, (), "grows") in summary.effects:
                state.spent.add(located(places[name]))
            if name in summary.consumes:
                state.stale[located(places[name])] = f"is used up by the call at line {site.line}"
        state.clear(located(call.result))
        state.move(roots["result"], located(call.result))

    def _replace(self, state: Sharing, where: Location, after: Location) -> None:
        stale = dict(state.stale)
        if ITEM not in where.path:
            state.clear(where)
        state.move(after, where)
        state.stale = stale

    def _leave(self, state: Sharing, command: c.Leave) -> None:
        site, is_raise = command.site, command.result is None
        roots = {variable.text: f"after {name}" for name, variable in self.passed.items()}
        values, consumes = dict(self.passed), set()
        if is_raise and self.contract.source.node.name == "__init__":
            del values[self.contract.source.parameters[0]]
        for name, variable in values.items():
            if variable.type.kind is Kind.VEC and located(variable) in state.stale:
                consumes.add(name)
            else:
                self._read(state, site, variable)
        if command.result is not None:
            self._read(state, site, command.result)
            roots[command.result.text] = "result"
        for where in state.spent:
            if roots.get(where.root) == "result" or (where.root in roots and where.path):
                reason = "a vector that has been appended to is left for the caller"
                raise _refusal(site, f"{reason}; keep what `append` returned in its place")
        roots |= {f"before {name}": f"before {name}" for name in self.passed}
        sharing = {
            (Location(roots[one.root], one.path), Location(roots[other.root], other.path))
            for one, others in state.aliases.items()
            for other in others
            if one.root in roots and other.root in roots
        }
        for value in filter(None, (*values.values(), command.result)):
            _must_have_distinct_fields(state, value, site)
        self.summary = replace(
            self.summary,
            sharing=self.summary.sharing | sharing,
            consumes=self.summary.consumes | consumes,
        )


def _must_have_distinct_fields(state: Sharing, value: Term, site: Site) -> None:
    """A method takes it for granted that its object's fields share nothing, items aside."""
    for path, kind in value.type.mutable_paths.items():
        if owns_its_fields(kind):
            fields = {located(value).then(*path, *p) for p in kind.mutable_paths if ITEM not in p}
            if any(state.of(each) & fields - {each} for each in fields):
                raise _refusal(site, f"two fields may be left holding one object; {_COPY}")


def _joined(states: list[Sharing | None]) -> Sharing | None:
    reached = [state for state in states if state is not None]
    for other in reached[1:]:
        reached[0].absorb(other)
    return reached[0] if reached else None


def _places(term: Term) -> Iterator[Term]:
    """The places that a term reads."""
    if location(term):
        yield term
        for index in _indices(term):
            yield from _places(index)
    else:
        for child in term.children:
            yield from _places(child)


def _indices(place: Term) -> Iterator[Term]:
    while isinstance(place, Apply):
        place, *indices = place.arguments
        yield from indices


def _shown(place: Term) -> str:
    text = ""
    while isinstance(place, Apply):
        whole, position = place.arguments[0], place.position
        names = whole.type.fields
        text = (f".{names[position]}" if names and position is not None else "[...]") + text
        place = whole
    name = place.text.partition("#")[0]
    return "this value" if name in ("value", "result") else f"`{name}{text}`"


def _refusal(site: Site, reason: str) -> Refusal:
    return Refusal(f"{site.file}:{site.line}: unsafe aliasing: {reason}")
