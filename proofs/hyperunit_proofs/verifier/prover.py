"""`prove`. A target is proved when Z3 has proved its obligations and those of all that it uses."""

import ast
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from types import FunctionType, MemberDescriptorType
from typing import Any, Final, NamedTuple

from hyperunit_proofs import language
from hyperunit_reference.runtime import contracts
from hyperunit_reference.runtime.giving_up import GiveUp

from . import library
from .commands import Summary
from .logic.theory import Theory
from .logic.types import Kind
from .lowering.conditions import invariant_lines, valid_parameters
from .lowering.proofs.axioms import new_context
from .passes.obligations import Obligation
from .pipeline import Lowered, Pipeline
from .reading.annotations import SUPPORTED, Reader, is_plain_dataclass, owns_its_fields, type_in
from .reading.contracts import Contract, contract_of
from .reading.sources import HintError, Refusal, Source, among, unwrapped, walk
from .search import strategies
from .search.strategies import Strategy
from .solver import answer
from .units import Attempt, OpenObligation, Unit

__all__ = [
    "Memory",
    "OpenObligation",
    "Refusal",
    "Unit",
    "Verdict",
    "holds",
    "is_deterministic",
    "prove",
    "unit_of",
]

_WORDS: Final = (
    *("require", "ensure", "raises", "holds"),
    *("invariant", "decreases", "loop", "recursion"),
)


class Verdict(NamedTuple):
    """`failure` is None exactly if the target is proved."""

    failure: str | None
    units: dict[Any, Unit]
    """The target, then all that its proof uses, directly or not."""
    refused: bool = False
    """Something is outside the subset."""
    hint_error: bool = False
    conditions: tuple[str, ...] = ()
    """What the result holds only under, as in "unless it gives up"."""
    open: tuple[OpenObligation, ...] = ()


class _Own(NamedTuple):
    """A function whose own obligations are proved, whatever becomes of those that it uses."""

    unit: Unit
    errors: frozenset[str]
    callees: tuple[Any, ...]
    conditions: tuple[str, ...]
    needs_memory: bool


@dataclass
class Memory:
    """Spares later calls of `prove` the work of earlier ones. Drop it if code or hints change."""

    proved: dict[tuple[Any, ...], _Own] = field(default_factory=dict)
    summaries: dict[Any, Summary] = field(default_factory=dict)
    theory: Theory = field(default_factory=lambda: new_context(Pipeline()).theory)


def prove(
    target: Any,
    *,
    most_open: int = 1,
    order: Sequence[Strategy] = strategies.ALL,
    memory: Memory | None = None,
) -> Verdict:
    """Try to prove a target for arguments of every size, from the code that is loaded now.

    It is a statement, a function or a method with a contract, or a class. The search ends at
    `most_open` obligations of one function that are not proved. With 0 it ends at the first, and
    does not look into it.
    """
    memory = memory or Memory()
    proof = _Proof(most_open, order, memory, Pipeline(memory.summaries, memory.theory))
    try:
        failure = proof.failure(target, ())
    except Refusal as refusal:
        is_hint = isinstance(refusal, HintError)
        return Verdict(str(refusal), proof.units, refused=not is_hint, hint_error=is_hint)
    except RecursionError:
        return Verdict("it is nested too deeply to translate", proof.units, refused=True)
    conditions = () if failure else proof.conditions(target)
    return Verdict(failure, proof.units, conditions=conditions, open=tuple(proof.open))


def unit_of(target: Any) -> Unit:
    """A target's obligations as its hints give them, none of them tried. Raises `Refusal`."""
    if isinstance(target, type):
        return Unit((), _methods(target))
    attempt = Attempt(Pipeline().lowered(contract_of(Source(target))), may_use_library=False)
    return attempt.unit(
        attempt.as_hinted(goal) for goal in attempt.found.goals if goal.kind != "raise"
    )


def is_deterministic(target: Any) -> bool:
    """Whether it lies in the subset, where every run is the same, and makes no choice."""
    try:
        return Pipeline().lowered(contract_of(Source(target))).summary.is_deterministic
    except (Refusal, RecursionError):
        return False


def holds(script: str) -> bool:
    """Whether Z3 proves a script as it stands. Its `unknown` is a no."""
    return any(answer(script, each.options) == "proved" for each in strategies.AS_HINTED)


@dataclass
class _Proof:
    most_open: int
    order: Sequence[Strategy]
    memory: Memory
    pipeline: Pipeline
    units: dict[Any, Unit] = field(default_factory=dict)
    open: list[OpenObligation] = field(default_factory=list)
    errors: dict[Any, set[str]] = field(default_factory=dict)
    """The errors that each target may raise with no `raises` line to say when."""
    notes: dict[Any, list[str]] = field(default_factory=dict)

    def failure(self, target: Any, pending: tuple[Any, ...]) -> str | None:
        if among(unwrapped(target), *map(unwrapped, pending)):
            return f"circular: {' uses '.join(each.__name__ for each in (*pending, target))}"
        if target in self.units:
            return None
        if isinstance(target, type):
            self.units[target] = Unit((), methods := _methods(target))
            failure = self._first_failure(methods, (*pending, target))
            self.notes[target] = [note for each in methods for note in self.conditions(each)]
            if is_plain_dataclass(target) and "__invariant__" in vars(target):
                self.notes[target].append("given that it is made with fields that are valid")
            return failure
        contract = contract_of(Source(target))
        # The library rests on no automatic use of itself.
        may_use_library = not any(library.is_basic(each) for each in (*pending, target))
        key = target, contract.source.key, may_use_library, tuple(self.order)
        own = self.memory.proved.get(key) or self._own(target, contract, may_use_library)
        if isinstance(own, str):
            return own
        self.memory.proved[key] = own
        if own.needs_memory and pending and contract.is_marked:
            return f"{contract.source.name} is true only within memory, so no proof may use it"
        self.units[target], self.errors[target] = own.unit, set(own.errors)
        failure = self._first_failure(own.unit.uses, (*pending, target))
        return failure or self._undeclared_errors(target, contract, own)

    def _own(self, target: Any, contract: Contract, may_use_library: bool) -> _Own | str:
        """The proof of the target's own obligations, or why there is none."""
        lowered = self.pipeline.lowered(contract)
        failure = self._own_failure(target, lowered, may_use_library, diagnoses=self.most_open > 0)
        if failure and _only_helps(contract):  # A hint never loses a proof.
            hinted, opened = self.units[target], list(self.open)
            bare = self.pipeline.lower(contract, with_hints=False)
            if self._own_failure(target, bare, may_use_library, diagnoses=False):
                self.units[target] = hinted
            else:
                failure, lowered, self.open = None, bare, opened[:0]
        errors, callees = frozenset(self.errors[target]), tuple(lowered.context.callees)
        needs_memory = lowered.summary.needs_memory
        return failure or _Own(
            self.units[target], errors, callees, lowered.conditions, needs_memory
        )

    def conditions(self, target: Any) -> tuple[str, ...]:
        return tuple(dict.fromkeys(self.notes.get(target, ())))

    def _first_failure(self, targets: Sequence[Any], pending: tuple[Any, ...]) -> str | None:
        return next(filter(None, (self.failure(each, pending) for each in targets)), None)

    def _own_failure(
        self, target: Any, lowered: Lowered, may_use_library: bool, *, diagnoses: bool = True
    ) -> str | None:
        attempt, contract = Attempt(lowered, may_use_library), lowered.context.target
        assert contract is not None
        self.units[target], self.errors[target] = attempt.unit((), is_whole=False), set()
        proved: list[Obligation] = []
        failed: list[OpenObligation] = []
        for goal in attempt.found.goals:
            is_excused = goal.kind == "raise" and _may_raise(contract, goal.name)
            done, out_of_steps = attempt.prove(
                goal, strategies.FOR_A_RAISE if is_excused else self.order
            )
            if done is not None:
                proved.append(done)
            elif is_excused:
                self.errors[target].add(goal.name)
            elif not diagnoses:
                return "not proved"
            else:
                goal = goal._replace(name=f"no {goal.name}") if goal.kind == "raise" else goal
                failed.append(attempt.diagnosed(goal, out_of_steps))
                if len(failed) >= self.most_open:
                    break
        self.units[target] = attempt.unit(proved, is_whole=not failed)
        self.open += failed
        if failed:
            return str(failed[0])
        if answer(self.units[target].contradiction, strategies.GLANCE) == "proved":
            return f"{contract.source.name}: its premises or preconditions cannot be met"
        return None

    def _undeclared_errors(self, target: Any, contract: Contract, own: _Own) -> str | None:
        """Take over what the callees may raise, if this target may."""
        errors = self.errors[target]
        for callee in own.callees:
            for name in sorted(self.errors[callee]):
                if contract.raises or not _may_raise(contract, name):
                    what = "give up" if name == GiveUp.__name__ else f"raise {name}"
                    advice = f"say when, with raises({name}, lambda: ...)"
                    call = f"{contract.source.name} calls {callee.__name__}"
                    return f"{call}, which may {what}; {advice}"
                errors.add(name)
        # What only the hints assume or allow is not in the contract that the reader sees.
        given = [f"given that {line.name}" for line in contract.requires if line.is_hint]
        allowed = errors | {line.error.__name__ for line in contract.raises if line.is_hint}
        unless = [
            f"unless it {'gives up' if name == GiveUp.__name__ else f'raises {name}'}"
            for name in sorted(allowed)
        ]
        self.notes[target] = [*given, *_premises_on_objects(contract), *unless, *own.conditions]
        return None


def _premises_on_objects(contract: Contract) -> Iterator[str]:
    """What the proof assumes of the objects that are passed, beyond a method's own."""
    source = contract.source
    for name in source.parameters:
        kinds = list(type_in(source, name).within())
        is_valid = name in valid_parameters(contract, at_entry=True)
        if is_valid and any(line.is_hint for kind in kinds for line in invariant_lines(kind)):
            yield f"given that {name} meets the invariant of its ghost class"
        elif name != source.parameters[0] or not source.owner or contract.is_marked:
            classes = (kind for kind in kinds if invariant_lines(kind) or owns_its_fields(kind))
            yield from (f"if each {kind} is valid" for kind in classes)


def _may_raise(contract: Contract, name: str) -> bool:
    """A statement must return True. Any other function may refuse its input."""
    if contract.raises and not contract.is_statement:
        return True  # An obligation of its own says when.
    if name == GiveUp.__name__:
        return bool(contract.source.mark("may_give_up"))
    return not contract.is_statement


def _only_helps(contract: Contract) -> bool:
    """It has hints, and would mean the same without them."""
    if contract.hints is None or contract.source.owner:
        return False
    lines = (*contract.requires, *contract.ensures, *contract.raises, *contract.measures)
    words = (contract.hints.called(node) for node in walk(contract.hints.node))
    has_state = any(among(word, language.in_loop, language.ghost) for word in words)
    assigns = (node for node in walk(contract.hints.node) if isinstance(node, ast.Attribute))
    has_state |= any(isinstance(node.ctx, ast.Store) for node in assigns)
    return not has_state and not any(line.is_hint for line in lines)


def _methods(kind: type) -> tuple[Any, ...]:
    """What must be proved of a class: each method that others may call, or that has a contract."""
    if (found := Reader({}).type(kind)) is None or found.kind is not Kind.OBJECT:
        raise Refusal(f"the class {kind.__name__} is not supported; {SUPPORTED}")
    methods = tuple(
        method
        for name, member in vars(kind).items()
        for method in _functions_of(member)
        if not name.startswith("_")
        or (name == "__init__" and not is_plain_dataclass(kind))
        or _promises_something(method)
    )
    for source in map(Source, methods):
        if source.enclosing is not kind:
            raise source.refusal(source.node, f"write it in the body of {kind.__name__}")
    return methods


def _functions_of(member: Any) -> list[Any]:
    """The code behind an attribute of a class."""
    if isinstance(member, property):
        return list(filter(None, (member.fget, member.fset, member.fdel)))
    if isinstance(member, type | MemberDescriptorType):
        return []
    is_code = callable(member) or hasattr(member, "__get__")
    return [member.__func__ if isinstance(member, staticmethod) else member] * is_code


def _promises_something(method: Any) -> bool:
    """It has hints or a mark, or its code names a word of contracts."""
    function = unwrapped(method := getattr(method, "__func__", method))
    if not isinstance(function, FunctionType):
        return False
    names = function.__code__.co_names
    meanings = [function.__globals__.get(name) for name in names]
    is_marked = not {"hints", "is_lemma"}.isdisjoint(vars(method) | vars(function))
    return is_marked or any(w in names or among(getattr(contracts, w), *meanings) for w in _WORDS)
