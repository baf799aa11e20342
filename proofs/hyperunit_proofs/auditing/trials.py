"""Runs a statement or a function under contract on one case, and says what became of it.

A chooser is given as None, a seed, or a tuple of positions.
"""

import dis
import inspect
import re
import time
from collections.abc import Callable, Iterator
from functools import lru_cache, partial
from typing import Any, Final, Literal, NamedTuple, TypeVar

from hyperunit_proofs.auditing.discovery import Statement
from hyperunit_proofs.auditing.guard import TooSlow, guarded
from hyperunit_proofs.auditing.subjects import (
    is_statement,
    is_under_contract,
    is_users_file,
    keeps_an_invariant,
)
from hyperunit_proofs.cases import values
from hyperunit_proofs.cases.kinds import (
    INTEGERS,
    NAMED,
    UNTYPED,
    Kind,
    Kinds,
    kinds_of,
    name_in_class,
    owner_of,
    step_kinds,
)
from hyperunit_proofs.claim import Arguments
from hyperunit_proofs.language import PremiseNotMet
from hyperunit_reference.errors import ContractError, OutOfTimeError, UncheckableContract
from hyperunit_reference.notation import ordered, show
from hyperunit_reference.runtime.choosers import Chooser, conventional, every_run, seeded
from hyperunit_reference.runtime.contracts import contracted, is_contracted_class
from hyperunit_reference.runtime.giving_up import GiveUp
from hyperunit_reference.runtime.limits import checkpoint
from hyperunit_reference.runtime.run import Run, running
from hyperunit_reference.runtime.values import copied, spelt

T = TypeVar("T")

GIVES_UP: Final = "unless it gives up"
MUTABLE: Final = ("list", "set", "dict", "vec", "object")

_Objects = dict[tuple[Kind, str], Any]
"""The mutable objects of one call so far, by their kind and their text."""

_NATIVE_OVERFLOW: Final = re.compile(r"\b(i16|i32|i64|u8)\b|^int too big to convert$")
"""A number does not fit a vec's item. Other overflows are limits of the machine."""
_RUNGS: Final = tuple(2**k for k in (12, 16, 20, 24, 28))
_SECONDS_ON_A_RUNG: Final = 0.005


class Trial(NamedTuple):
    """A case, and what became of it."""

    arguments: Arguments
    outcome: Literal["true", "false", "unmet", "raised", "broken", "slow"]
    """`broken`: a contract is. `slow`: it ran out of time, memory or stack, and shows nothing."""
    error: str = ""
    manner: str = ""
    """What a smaller case must have in common with it: the type of the error, or the contract."""
    condition: str | None = None
    """Why a run that met the premises does not count, such as "unless it gives up"."""

    @property
    def failed(self) -> bool:
        """It met the premises, and did not do as it says."""
        return self.outcome in ("false", "raised", "broken")

    def __str__(self) -> str:
        case = show_arguments(self.arguments)
        if self.outcome == "broken":
            return f"{self.error} (called with {case})" if case else self.error
        return f"{self.error or 'it is false'}{f' for {case}' if case else ''}"


def show_arguments(arguments: Arguments) -> str:
    """A case, with sets in set notation."""
    return "; ".join(f"{name} = {spelt(value)}" for name, value in arguments.items())


def show_call(subject: Statement, arguments: Arguments) -> str:
    """A case as the Python that makes the call."""
    kinds, rest, lines = kinds_of(subject), dict(arguments), []
    name = subject.__qualname__.removesuffix(".__init__").rpartition("<locals>.")[2]
    for parameter, value in arguments.items():
        if isinstance(value, values.Made):
            steps = [values.step_in_python(value.owner, step) for step in value.steps]
            lines += [f"{parameter} = {steps[0]}", *(parameter + step for step in steps[1:])]
            rest[parameter] = values.Variable(parameter)
    first = next(iter(inspect.signature(subject).parameters), None)
    if owner_of(subject) and first in rest and kinds[first].origin is owner_of(subject):
        name = f"{first}.{name_in_class(subject)}"
        del rest[first]
        if isinstance(member := vars(owner_of(subject)).get(name_in_class(subject)), property):
            name = f"del {name}" if subject is member.fdel else name
            given = (values.in_python(kinds[other], value) for other, value in rest.items())
            return "; ".join([*lines, " = ".join([name, *given])])
    return "; ".join([*lines, f"{name}({values.arguments_in_python(kinds, rest)})"])


def trial(
    subject: Statement,
    arguments: Arguments,
    *,
    contracts: bool = False,
    seconds: float = 0,
    shares: bool = False,
) -> Trial:
    """Whatever the code does is an outcome. With `seconds`, it gets that much processor time.

    With `shares`, equal collections among the arguments are one object. If not, none are.
    """
    checkpoint()
    if not seconds:
        return _trial(subject, arguments, contracts, shares)
    try:
        if _is_safe(subject, arguments, contracts, seconds):
            return guarded(partial(_trial, subject, arguments, contracts, shares), seconds)
    except TooSlow:
        pass
    return Trial(arguments, "slow", f"it did not end within {seconds:g} s of processor time")


def _is_safe(subject: Statement, arguments: Arguments, contracts: bool, seconds: float) -> bool:
    """Nothing can interrupt `[0] * n`. So a huge number is tried only if large ones are cheap."""

    def is_number(kind: Kind, value: Any) -> bool:
        return kind.name in (*INTEGERS, "Literal") and isinstance(value, int)

    def clamped(rung: int, kind: Kind, value: Any) -> Any:
        return max(-rung, min(value, rung)) if is_number(kind, value) else value

    kinds, least = kinds_of(subject), seconds
    largest = max((abs(v) for k, v in values.nodes(kinds, arguments) if is_number(k, v)), default=0)
    for rung in (rung for rung in _RUNGS if rung < largest):
        case, start = values.changed(kinds, arguments, partial(clamped, rung)), time.thread_time()
        guarded(partial(_trial, subject, case, contracts), seconds)
        taken = time.thread_time() - start
        least = min(least, taken)
        if taken > _SECONDS_ON_A_RUNG + 4 * least and largest > 4 * rung:
            return False
    return True


def _trial(
    subject: Statement, arguments: Arguments, contracts: bool, shares: bool = False
) -> Trial:
    result, error = None, None
    with running(contracts=contracts) as run:
        try:
            given = _real_arguments(kinds_of(subject), arguments, {} if shares else None)
            result = _call(_entry(subject), subject, given)
        except (OutOfTimeError, UncheckableContract):
            raise
        except (Exception, SystemExit) as raised:
            error = raised
    if broken := run.broken:
        is_premise = (broken.kind, broken.depth) == ("precondition", 1)
        is_premise |= broken.depth == 1 and broken.condition.endswith(", at entry")
        if is_premise and not _is_plain_statement(subject):
            return Trial(arguments, "unmet")
        return Trial(arguments, "broken", str(broken), f"{broken.kind} {broken.condition}")
    if error is not None:
        return _after_error(subject, arguments, error, run)
    if not is_statement(subject):
        return Trial(arguments, "true")
    if not isinstance(result, bool):
        return Trial(arguments, "raised", f"it returns {show(result, 60)}, not True or False,")
    return Trial(arguments, "true" if result else "false")


def _is_plain_statement(subject: Statement) -> bool:
    """The outermost contract of its run is then a callee's, and no premise of its own."""
    return is_statement(subject) and not is_under_contract(subject)


def _after_error(subject: Statement, arguments: Arguments, error: BaseException, run: Run) -> Trial:
    name = type(error).__name__
    if isinstance(error, PremiseNotMet | GiveUp):
        return Trial(arguments, "unmet", condition=GIVES_UP if isinstance(error, GiveUp) else None)
    is_too_large = isinstance(error, OverflowError) and not _NATIVE_OVERFLOW.search(str(error))
    if is_too_large or isinstance(error, MemoryError | RecursionError):
        return Trial(arguments, "slow", f"it raises {name}({error})")
    place, is_explicit = _origin(error)
    if not is_statement(subject) and (is_explicit or error is run.allowed):
        return Trial(arguments, "unmet", condition=f"unless it raises {name}")
    return Trial(arguments, "raised", f"{place}it raises {name}({error})", name)


def _origin(error: BaseException) -> tuple[str, bool]:
    """The last line of the user's that the error passed, and whether they wrote `raise` there."""
    place, is_explicit, entry = "", False, error.__traceback__
    while entry:
        code, is_explicit = entry.tb_frame.f_code, False
        if is_users_file(code.co_filename):
            place = f"{code.co_filename}:{entry.tb_lineno}: "
            is_explicit = dis.opname[code.co_code[entry.tb_lasti]] == "RAISE_VARARGS"
        entry = entry.tb_next
    return place, is_explicit and not isinstance(error, AssertionError)


def _entry(subject: Statement) -> Statement:
    """What to call: the class for a constructor, and a class method with its class."""
    if (owner := owner_of(subject)) is None:
        return subject
    if keeps_an_invariant(subject) and not is_contracted_class(owner):
        return _with_its_invariant(subject, owner)
    if isinstance(vars(owner).get(subject.__name__), classmethod):
        return partial(subject, owner)
    return owner if name_in_class(subject) == "__init__" else subject


@lru_cache(maxsize=256)
def _with_its_invariant(method: Statement, owner: type) -> Statement:
    """A proof takes the invariant for part of the contract, though the class is not decorated."""
    name = name_in_class(method)
    checked: Statement = vars(contracted(type(owner.__name__, (), {name: method})))[name]

    def construct(*args: Any, **kwargs: Any) -> None:
        checked(object.__new__(owner), *args, **kwargs)

    return construct if name == "__init__" else checked


def _call(entry: Statement, function: Statement, given: dict[str, Any]) -> Any:
    code = getattr(inspect.unwrap(function), "__code__", None)
    names = code.co_varnames[: code.co_posonlyargcount] if code else ()
    return entry(*[given.pop(name) for name in names if name in given], **given)


def _real_arguments(kinds: Kinds, case: Arguments, made: _Objects | None = None) -> dict[str, Any]:
    if not all(values.meets_premises(kinds.get(name, UNTYPED), v) for name, v in case.items()):
        raise PremiseNotMet
    choosers = {name: conventional for name, kind in kinds.items() if kind.name == "Chooser"}
    return choosers | {name: _real(kinds.get(name, UNTYPED), v, made) for name, v in case.items()}


def _real(kind: Kind, value: Any, made: _Objects | None) -> Any:
    """The argument that a value stands for. Nothing in it is shared with the case."""
    kind = values.branch(kind, value)
    if made is None or kind.name not in MUTABLE:
        return _new(kind, value, made)
    if (key := (kind, repr(value))) not in made:
        made[key] = _new(kind, value, made)
    return made[key]


def _new(kind: Kind, value: Any, made: _Objects | None) -> Any:
    if kind.name == "Chooser" and not callable(value):
        if isinstance(value, tuple | list):
            return _scripted(iter(value))
        return conventional if value is None else seeded(value)
    if isinstance(value, values.Made):
        return _made(value)
    if kind.name in NAMED or (held := values.parts(kind, value)) is None:
        return copied(value)
    items = [_real(*part, made) for part in held]
    return kind.origin(items) if kind.name == "vec" else values.holding(kind, items)


def _made(recipe: values.Made) -> Any:
    """A call whose precondition is not met is left out. Any other fault is that method's own."""
    owner, made = recipe.owner, None
    for method, arguments in recipe.steps:
        given = _real_arguments(step_kinds(owner, method), arguments)
        try:
            with running():
                if method == "__init__":
                    made = _call(owner, getattr(owner, method), given)
                else:
                    _call(getattr(made, method), getattr(owner, method), given)
        except (OutOfTimeError, UncheckableContract):
            raise
        except Exception as error:
            is_refused = isinstance(error, ContractError) and error.kind == "precondition"
            if made is None or not (is_refused and getattr(error, "depth", 0) == 1):
                raise PremiseNotMet from None
    return made


def open_choosers(statement: Statement, arguments: Arguments) -> list[str]:
    """The choosers that a case does not fix."""
    kinds = kinds_of(statement)
    return [name for name in kinds if kinds[name].name == "Chooser" and name not in arguments]


def every_trial(
    statement: Statement, arguments: Arguments, run_one: Callable[[Arguments], Trial]
) -> Iterator[Trial]:
    """A trial for each series of choices that the open choosers can make."""
    names = open_choosers(statement, arguments)

    def run(choose: Chooser) -> Trial:
        taken: dict[str, list[int]] = {name: [] for name in names}
        choosers = {name: _recording(choose, taken[name].append) for name in names}
        done = run_one({**arguments, **choosers})
        return done._replace(arguments={**arguments, **{n: tuple(taken[n]) for n in names}})

    return every_run(run) if names else iter([run_one(arguments)])


def _scripted(positions: Iterator[int]) -> Chooser:
    def choose(options: frozenset[T], /) -> T:
        return ordered(options)[next(positions, 0) % len(options)]

    return choose


def _recording(inner: Chooser, note: Callable[[int], None]) -> Chooser:
    def choose(options: frozenset[T], /) -> T:
        chosen = inner(options)
        note(ordered(options).index(chosen))
        return chosen

    return choose
