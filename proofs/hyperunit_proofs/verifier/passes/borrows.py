"""Resolves borrows. After `arena = self.arena`, each use of `arena` becomes one of `self.arena`.

A borrow lasts as long as its place is sure to refer to the same object. Just before anything may
rebind the place, the variable is released: it becomes a variable of its own, which holds the same
object. From then on the two are aliases, and `ownership` watches over them.
"""

from collections.abc import Callable
from dataclasses import replace

from .. import commands as c
from ..commands import Command, Location, located, location
from ..logic.terms import Apply, Term, Variable, substituted
from ..logic.types import Type

Borrows = dict[Term, Term]
"""The place that each borrowing variable stands for. No such place mentions a borrower."""
Arrival = tuple[Borrows, list[Command]]
"""A path's borrows, and where to put the releases that it needs before it meets other paths."""


def resolved(commands: list[Command], variable: Callable[[str, Type], Variable]) -> list[Command]:
    """The commands with no borrow left. `variable` makes a new one."""
    out: list[Command] = []
    _Pass(variable).run(commands, {}, out)
    return out


class _Pass:
    def __init__(self, variable: Callable[[str, Type], Variable]) -> None:
        self.variable = variable
        self.exits: dict[str, list[Arrival]] = {}

    def run(self, commands: list[Command], borrows: Borrows, out: list[Command]) -> Borrows | None:
        """The borrows after the commands. None if no path gets there."""
        current: Borrows | None = dict(borrows)
        for command in commands:
            if current is not None:
                current = self._command(command, current, out)
        return current

    def _command(self, command: Command, borrows: Borrows, out: list[Command]) -> Borrows | None:
        def read(term: Term) -> Term:
            return _read(term, borrows)

        def proof(steps: list[Command]) -> list[Command]:
            inner: list[Command] = []
            self.run(steps, borrows, inner)
            return inner

        match command:
            case c.Assign(Variable() as target, value):
                self._assign(command, target, value, borrows, out)
            case c.Assign(target, value):
                place = read(target)
                _release(borrows, out, lambda held: located(place).holds(held))
                out.append(replace(command, target=place, value=read(value)))
            case c.Change(target, value):
                place = read(target)
                _release(borrows, out, lambda held: _is_inside(held, located(place)))
                out.append(replace(command, target=place, value=read(value)))
            case c.Call(arguments, result, summary):
                for effect in summary.effects:
                    where = located(read(arguments[effect.parameter])).then(*effect.path)
                    if effect.field is not None:
                        _release(borrows, out, where.then(effect.field).holds)
                    else:
                        _release(borrows, out, lambda held: _is_inside(held, where))
                self._end(result, borrows, out)
                out.append(replace(command, arguments={n: read(a) for n, a in arguments.items()}))
            case c.Forget(variables):
                for each in variables:
                    self._end(each, borrows, out)
                out.append(command)
            case c.Define(target, value) | c.Watch(target, value):
                out.append(replace(command, target=read(target), value=read(value)))
            case c.Havoc(target):
                out.append(replace(command, target=read(target)))
            case c.Grow(target):
                out.append(replace(command, target=read(target)))
            case c.Apart(target, terms):
                out.append(replace(command, target=read(target), terms=list(map(read, terms))))
            case c.Assume(fact):
                out.append(replace(command, fact=read(fact)))
            case c.Assert(fact, hints=hints, shown=shown):
                shown = {name: read(value) for name, value in shown.items()}
                out.append(replace(command, fact=read(fact), hints=proof(hints), shown=shown))
            case c.Aside(body):
                out.append(replace(command, body=proof(body)))
            case c.ForEach(_, guard, trigger, body):
                trigger = tuple(map(read, trigger))
                out.append(replace(command, guard=read(guard), trigger=trigger, body=proof(body)))
            case c.If(condition, first, second):
                made = replace(command, condition=read(condition), first=[], second=[])
                out.append(made)
                pairs = ((first, made.first), (second, made.second))
                return _meet([(self.run(body, borrows, into), into) for body, into in pairs])
            case c.Block(label, body):
                self.exits[label], block = [], c.Block(label, [])
                out.append(block)
                last = self.run(body, borrows, block.body)
                return _meet([*self.exits.pop(label), (last, block.body)])
            case c.Exit(label):
                releases = c.Block("", [])
                self.exits[label].append((borrows, releases.body))
                out += [releases, command]
                return None
            case c.Loop(body):
                self._loop(body, borrows, out)
                return None
            case c.Leave(result):
                out.append(replace(command, result=result and read(result)))
                return None
            case _:
                out.append(command)
        return borrows

    def _assign(
        self, command: c.Assign, target: Term, value: Term, borrows: Borrows, out: list[Command]
    ) -> None:
        if _read(value, borrows) == _read(target, borrows) and location(value):
            return
        _release(borrows, out, lambda held: held.root == target.text)
        if command.takes and (item := location(_read(value, borrows))):
            _release(borrows, out, item.holds)  # A borrower may be the item that leaves.
        value = _read(value, borrows)
        borrows.pop(target, None)
        where = location(value) if command.may_borrow and value.type.mutable_paths else None
        if where is None or where.root == target.text:
            out.append(replace(command, value=value))
        else:
            borrows[target] = self._fixed(value, command.site, out)
            out.append(c.Forget([target]))

    def _end(self, variable: Term, borrows: Borrows, out: list[Command]) -> None:
        """The variable's present life is over."""
        _release(borrows, out, lambda held: held.root == variable.text)
        borrows.pop(variable, None)

    def _fixed(self, place: Term, site: c.Site, out: list[Command]) -> Term:
        """The place, with each index kept in a variable that nothing else assigns."""
        if not isinstance(place, Apply):
            return place
        whole, *indices = place.arguments
        kept = [self.variable("index", index.type) for index in indices]
        out += [c.Define(each, index, site) for each, index in zip(kept, indices, strict=True)]
        return replace(place, arguments=(self._fixed(whole, site, out), *kept))

    def _loop(self, body: list[Command], borrows: Borrows, out: list[Command]) -> None:
        """A borrow enters the loop only if every round keeps it."""
        counts = {label: len(arrivals) for label, arrivals in self.exits.items()}
        while True:
            loop = c.Loop([])
            last = self.run(body, borrows, loop.body)
            lost = [v for v, place in borrows.items() if last is not None and last.get(v) != place]
            if not lost:
                break
            out += [c.Release(each, borrows.pop(each)) for each in lost]
            for label, count in counts.items():
                del self.exits[label][count:]
        loop.body += [c.Release(v, place) for v, place in (last or {}).items() if v not in borrows]
        out.append(loop)


def _read(term: Term, borrows: Borrows) -> Term:
    return substituted(term, {variable.text: place for variable, place in borrows.items()})


def _is_inside(inner: Location, outer: Location) -> bool:
    return outer.holds(inner) and inner != outer


def _release(borrows: Borrows, out: list[Command], is_over: Callable[[Location], bool]) -> None:
    for variable in [each for each, place in borrows.items() if is_over(located(place))]:
        out.append(c.Release(variable, borrows.pop(variable)))


def _meet(paths: list[tuple[Borrows | None, list[Command]]] | list[Arrival]) -> Borrows | None:
    """The borrows that all paths share. Each path releases its others."""
    arrivals = [(borrows, out) for borrows, out in paths if borrows is not None]
    if not arrivals:
        return None
    shared = {v: p for v, p in arrivals[0][0].items() if all(b.get(v) == p for b, _ in arrivals)}
    for borrows, out in arrivals:
        out += [c.Release(each, place) for each, place in borrows.items() if each not in shared]
    return shared
