"""`while` and `for`. The invariants are asserted before the loop and after each round."""

import ast
from collections.abc import Callable
from dataclasses import dataclass, field

from hyperunit_reference.runtime import contracts
from hyperunit_reference.runtime.limits import paced

from ..commands import Assert, Assign, Block, Define, If, Loop, Watch, changes_something
from ..logic import operations as op
from ..logic.terms import ONE, TRUE, ZERO, Copy, Term
from ..logic.types import INT, Kind, of
from ..reading.contracts import Line, line
from ..reading.sources import assigned_names, walk
from ..search.guesses import loop_measure
from . import conditions, ranges
from .assignments import store
from .expressions.iteration import Members, Positions, iterable, range_over
from .frame import Frame, Label, Variables
from .proofs.hints import GHOST
from .scope import Mode, Scope

Body = Callable[[Frame, list[ast.stmt]], None]


@dataclass
class Rounds:
    """How a loop goes from one round to the next."""

    guard: Callable[[], Term]
    begin: Callable[[], None] = lambda: None
    advance: Callable[[], None] = lambda: None
    always: Term = TRUE
    """An invariant that the user need not write."""
    left: Term | None = None
    """A measure that the user need not write."""
    ends: bool = False
    """It ends whatever its body does."""
    indices: Variables = field(default_factory=dict)
    """What the conditions see in place of the loop's own variables."""
    visited: Callable[[Mode], Term] | None = None


def while_loop(frame: Frame, step: ast.While, lower: Body, head: ast.Assign | None = None) -> None:
    """`head` is the `name = loop(...)` that goes with `while name(guard)`."""
    scope, test = frame.scope, step.test
    if head is not None:
        match head, test:
            case ast.Assign([ast.Name(name)]), ast.Call(ast.Name(called), [test], []) if (
                name == called
            ):
                if name in scope.variables or name in assigned_names(*step.body):
                    raise scope.refusal(head, f"{name} names something else too")
            case _:
                raise scope.refusal(head, "expected `while NAME(...)` next")

    def guard() -> Term:
        start = len(scope.commands)
        holds = frame.in_order(lambda: scope.condition(test))
        if head is not None and changes_something(scope.commands[start:]):
            reason = "a head checks its conditions after the guard, which may change nothing"
            raise scope.refusal(test, reason)
        return holds

    _Loop(frame, step, Rounds(guard, visited=scope.visited), head).lower(lower)


def for_loop(frame: Frame, step: ast.For, lower: Body) -> None:
    """Python takes each item from the collection as it is by then."""
    scope = frame.scope
    if any(isinstance(node, ast.Attribute | ast.Subscript) for node in walk(step.target)):
        raise scope.refusal(step.target, "a `for` assigns to names; assign this in its body")
    collections: list[Term] = []

    def keep(term: Term) -> Term:
        kept = scope.hold(step.iter, term) if term.variables or term.type.mutable_paths else term
        collections.extend([kept] if kept.type.is_mutable else [])
        return kept

    def read() -> Positions | Members:
        collections.clear()
        return iterable(scope, step.iter, keep)

    items = frame.in_order(read)
    afterwards = frame.temporaries()
    rounds = (
        _by_position(frame, step, items, collections)
        if isinstance(items, Positions)
        else _by_member(frame, step, items)
    )
    _Loop(frame, step, rounds).lower(lower)
    scope.commands += afterwards


def _by_position(frame: Frame, step: ast.For, items: Positions, lists: list[Term]) -> Rounds:
    scope, site = frame.scope, frame.scope.source.site(step)
    position = scope.context.variable("position", INT)
    scope.commands.append(Assign(position, items.start, site))
    iterators = [scope.context.variable("iterator", each.type) for each in lists]
    scope.commands += [Watch(*pair, site) for pair in zip(iterators, lists, strict=True)]
    iterated = step.iter
    while scope.source.called(iterated) is reversed and isinstance(iterated, ast.Call):
        iterated = iterated.args[0]
    kind, item = scope.source.called(iterated), items.item(position)
    match step.target:
        case ast.Name(name) if kind is range and iterated is not step.iter:
            # If there is no round, the index is one before the range's start.
            is_empty = op.less(items.stop, items.start)
            indices = {name: items.item(op.if_(is_empty, items.stop, position))}
        case ast.Name(name) if kind is range:
            indices = {name: item}
        case ast.Tuple([ast.Name(name), rest]) if kind is enumerate and name not in assigned_names(
            rest
        ):
            indices = {name: op.part(item, 0)}
        case _:
            indices = {}

    def visited(mode: Mode) -> Term:
        _must_be_plain(scope, step, mode)
        for each in iterators:  # The earlier items are still there only if no list has changed.
            scope.snapshot(step, each)
        if items.whole is not None:
            done = op.changed("slice", items.whole, ZERO, position)
            return Copy(kind := of(Kind.TUPLE, done.type.item), done.typed(kind))
        if scope.source.called(step.iter) is enumerate:
            raise scope.refusal(step.iter, "visited() is not known here; use the index")
        earlier = range_over(scope, Positions(items.start, position, items.item, items.sequences))
        return ranges.sequence_of(scope.theory, earlier, Kind.TUPLE)

    is_within = op.or_(op.at_most(position, items.stop), op.same(position, items.start))
    return Rounds(
        guard=lambda: op.less(position, items.stop),
        begin=lambda: frame.in_order(lambda: store(frame, step.target, item)),
        advance=lambda: scope.commands.append(Define(position, op.plus(position, ONE), site)),
        always=op.and_(op.at_most(items.start, position), is_within, items.steady),
        left=op.minus(items.stop, position),
        indices=indices,
        visited=visited,
    )


def _by_member(frame: Frame, step: ast.For, items: Members) -> Rounds:
    scope, site = frame.scope, frame.scope.source.site(step)
    scope.will_choose(step.iter)
    kind = of(Kind.FROZENSET, op.members(items.whole).type.item)
    everything = scope.snapshot(step, op.members(items.whole).typed(kind))
    done, member = scope.context.variable("visited", kind), scope.theory.fresh("member", kind.item)
    iterator = scope.context.variable("iterator", items.whole.type)
    scope.commands += [Assign(done, op.empty(kind), site), Watch(iterator, items.whole, site)]

    def guard() -> Term:
        scope.snapshot(step, iterator)  # Python raises here if the keys have changed.
        return op.not_(op.equal(done, everything))

    def begin() -> None:
        scope.assume(step, op.and_(op.member(member, everything), op.not_(op.member(member, done))))
        frame.in_order(lambda: store(frame, step.target, items.item(member)))

    def visited(mode: Mode) -> Term:
        _must_be_plain(scope, step, mode)
        if getattr(getattr(step.iter, "func", None), "attr", "") == "values":
            raise scope.refusal(step.iter, "visited() is not known here; loop over `.items()`")
        return done

    one_more = op.changed("union", done, op.single(member))
    is_the_same = op.equal(op.members(items.whole).typed(kind), everything)
    return Rounds(
        guard,
        begin,
        advance=lambda: scope.commands.append(Define(done, one_more, site)),
        always=op.and_(
            op.subset(done, everything), is_the_same if items.whole.type.is_mutable else TRUE
        ),
        ends=True,
        visited=visited,
    )


def _must_be_plain(scope: Scope, step: ast.For, mode: Mode) -> None:
    """At run time, `visited()` cannot see what `paced` was given."""
    if mode is not Mode.LOGIC and scope.source.called(step.iter) is paced:
        raise scope.refusal(step.iter, "visited() is not known here; leave `paced` out")


class _Loop:
    def __init__(
        self,
        frame: Frame,
        step: ast.While | ast.For,
        rounds: Rounds,
        head: ast.Assign | None = None,
    ) -> None:
        self.frame, self.scope, self.step, self.rounds = frame, frame.scope, step, rounds
        self.invariants: list[Line] = []
        self.measures: list[Line] = []
        self.body, self.opening = list(step.body), list[ast.stmt]()
        self.own_names = assigned_names(step.target) if isinstance(step, ast.For) else set()
        self.prefixes = ["round", *(assigned_names(head) if head else ())]
        self.at_head = dict(self.scope.variables)
        self.snapshots: set[str] = set()
        self.shadowed: Variables = {}
        """An outer loop's snapshots that have the names of this one's."""
        source = self.scope.source
        if head and isinstance(call := head.value, ast.Call):
            is_read = all(self._take(each, is_hint=False) for each in call.args)
            if call.keywords or not is_read:
                raise source.refusal(head, "a loop takes invariants, and needs a measure")
        self.strict = len(self.measures)
        """So many measures are those of `loop(...)`, which are never negative."""
        while self.body and isinstance(first := self.body[0], ast.Expr):
            if not self._take(first.value, is_hint=False):
                break
            del self.body[0]
        if (head or self.invariants or self.measures) and (
            frame.is_inlined or not source.is_contracted
        ):
            raise source.refusal(step, "contracts belong in a function that is @contracted")
        for hint in frame.anchors.in_loop(step) if frame.anchors else ():
            if not (isinstance(hint, ast.Expr) and self._take(hint.value, is_hint=True)):
                self.opening.append(hint)

    def _take(self, call: ast.expr, *, is_hint: bool) -> bool:
        source = self.frame.anchors.script if is_hint and self.frame.anchors else self.scope.source
        word = source.called(call)
        if word is contracts.invariant or word is contracts.decreases:
            lines = self.invariants if word is contracts.invariant else self.measures
            lines.append(line(source, call, is_hint=is_hint))
            return True
        return False

    def lower(self, lower: Body) -> None:
        frame, scope = self.frame, self.scope
        outer, scope.visited = scope.visited, self.rounds.visited
        broken, run_out = frame.label(), frame.label()
        self._arrive("entry", [])
        loop = Loop(frame.block(lambda: self._round(lower, broken, run_out)))
        scope.visited = outer
        frame.resume_at(run_out)
        otherwise = frame.block(lambda: lower(frame, self.step.orelse))
        scope.commands.append(Block(broken.name, [Block(run_out.name, [loop]), *otherwise]))
        frame.resume_at(broken)
        for name in [name for name in scope.variables if name.startswith(GHOST)]:
            if name in self.snapshots:
                del scope.variables[name]
        scope.variables |= self.shadowed

    def _round(self, lower: Body, broken: Label, run_out: Label) -> None:
        frame, scope, step, rounds = self.frame, self.scope, self.step, self.rounds
        at_head, site = dict(scope.variables), scope.source.site(step)
        for fact in (
            rounds.always,
            *(f for v in self._objects() for f in conditions.validity(scope, v)),
        ):
            scope.assume(step, fact)
        for each in self.invariants:
            scope.assume(each.body, self._reader(each).condition(each.body))
        sizes = [conditions.measure(self._reader(each), each.body) for each in self.measures]
        olds = [scope.snapshot(step, size) for size in sizes]
        goes_on = rounds.guard()
        if not self.measures and not rounds.ends:
            # What the guard itself computes or chooses is not the same after the round.
            is_plain = not scope.temporaries and all("#" in name for name in goes_on.variables)
            rounds.left = rounds.left or (loop_measure(goes_on) if is_plain else None)
            if rounds.left is None:
                raise scope.refusal(
                    step, "a loop needs a measure; begin it with decreases(lambda: ...)"
                )
            olds = [scope.snapshot(step, rounds.left)]
        forget = frame.temporaries()
        ending = frame.block(lambda: frame.leave_for(run_out)) if goes_on != TRUE else []
        scope.commands.append(If(goes_on, [*forget], [*forget, *ending], site))
        scope.variables, frame.is_reachable = dict(at_head), True
        names = [each.name for each in self.measures] or ["the loop ends"]
        for name, old in list(zip(names, olds, strict=False))[self.strict :]:
            scope.oblige(Assert(conditions.is_natural(scope, old), "termination", name, site))
        rounds.begin()
        scope.commands += frame.temporaries()
        self._take_snapshots()
        scope.commands += frame.follow(self.opening)
        frame.loops.append((broken, next_round := frame.label()))
        scope.commands.append(Block(next_round.name, frame.block(lambda: lower(frame, self.body))))
        frame.loops.pop()
        frame.resume_at(next_round)
        if not frame.is_reachable:
            return
        for name, variable in at_head.items():
            if scope.variables.get(name) != variable and name not in self.snapshots:
                raise scope.refusal(step, f"`{name}` changes its type in the loop; annotate it")
        rounds.advance()
        self._arrive("preservation", olds)
        frame.is_reachable = False

    def _take_snapshots(self) -> None:
        """Hints see `round_x`, and `HEAD_x` in a loop with that head: x as the round began."""
        anchors, variables = self.frame.anchors, self.scope.variables
        for name, value in self.frame.visible().items():
            for copy in (f"{prefix}_{name}" for prefix in self.prefixes):
                if anchors and anchors.mentions(copy):
                    if GHOST + copy in variables:
                        self.shadowed[GHOST + copy] = variables[GHOST + copy]
                    variables[GHOST + copy] = self.scope.snapshot(self.step, value)
                    self.snapshots.add(GHOST + copy)

    def _arrive(self, kind: str, olds: list[Term]) -> None:
        scope, rounds = self.scope, self.rounds
        real, scope.variables = scope.variables, scope.variables | rounds.indices
        site = scope.source.site(self.step)
        scope.oblige(Assert(rounds.always, kind, "the collection is not changed in the loop", site))
        for value in self._objects():
            conditions.assert_valid(scope, self.step, value, kind)
        for each in self.invariants:
            fact = (inner := self._reader(each)).condition(each.body)
            conditions.defined(scope, inner)
            scope.oblige(Assert(fact, kind, each.name, each.source.site(each.body)))
        for position, each in enumerate(self.measures):
            size = conditions.measure(inner := self._reader(each), each.body)
            conditions.defined(scope, inner)
            fact = conditions.is_natural(scope, size) if position < self.strict else TRUE
            if olds:
                fact = op.and_(fact, conditions.is_smaller(scope, size, olds[position]))
            where = each.source.site(each.body)
            scope.oblige(Assert(fact, "termination" if olds else kind, each.name, where))
        if olds and not self.measures and rounds.left is not None:
            scope.oblige(
                Assert(op.less(rounds.left, olds[0]), "termination", "the loop ends", site)
            )
        scope.variables = real

    def _reader(self, each: Line) -> Scope:
        """A condition sees the variables that were there before the loop, and its index."""
        variables = {n: v for n, v in self.at_head.items() if n not in self.own_names}
        if each.is_hint:
            variables |= {n.removeprefix(GHOST): v for n, v in variables.items()}
        inner = conditions.reader(
            self.scope, each, variables | self.rounds.indices, self.scope.context.entry
        )
        inner.visited = self.rounds.visited
        return inner

    def _objects(self) -> list[Term]:
        """The variables whose objects stay valid from round to round."""
        source, nodes = self.scope.source, walk(self.step)
        names = {node.id for node in nodes if isinstance(node, ast.Name)} - self.own_names
        if source.owner:
            methods = (node.func for node in nodes if isinstance(node, ast.Call))
            public = (m for m in methods if isinstance(m, ast.Attribute) and m.attr[0] != "_")
            if not any(ast.unparse(method.value) == source.parameters[0] for method in public):
                names.discard(source.parameters[0])
        return [value for name, value in self.at_head.items() if name in names]
