"""Broken variants of the real source, to show that a check can fail."""

import inspect
from contextlib import contextmanager
from types import ModuleType
from typing import NamedTuple
from unittest import mock

from hyperunit_reference.errors import ContractError
from hyperunit_reference.runtime import checks
from hyperunit_reference.runtime.limits import time_limit
from hyperunit_reference.runtime.run import running

# A broken variant may never end. This is a guard against a hang, not a target.
_PATIENCE_SECONDS = 30


def mutant(target, old, new):
    """A copy of a module, or of a top-level function, with `old` replaced by `new` in its source.

    `old` must occur exactly once in the module. The original is left as it is, and so are the
    modules that import it. A mutant can be mutated again.
    """
    is_module = isinstance(target, ModuleType)
    original = vars(target) if is_module else inspect.unwrap(target).__globals__
    source = original.get("__mutated_source__") or inspect.getsource(inspect.getmodule(target))
    if (count := source.count(old)) != 1:
        raise ValueError(f"{old!r} occurs {count} times in {original['__name__']}; expected once")
    if old == new:
        raise ValueError(f"replacing {old!r} by itself changes nothing")
    module = ModuleType(original["__name__"])
    module.__package__, module.__file__ = original["__package__"], original["__file__"]
    module.__mutated_source__ = source.replace(old, new)
    code = compile(module.__mutated_source__, f"<mutant of {module.__name__}>", "exec")
    exec(code, vars(module))
    return module if is_module else getattr(module, target.__name__)


@contextmanager
def silenced(*names):
    """Skip the contracts of these names, so that a fault reaches a later one."""
    check, check_measure = checks.check, checks.check_measure

    def check_others(run, kind, name, *rest):
        if name not in names:
            check(run, kind, name, *rest)

    def check_other_measures(run, measure, *rest, **options):
        if f"{measure.name} decreases" not in names:
            return check_measure(run, measure, *rest, **options)
        return None

    with mock.patch.multiple(checks, check=check_others, check_measure=check_other_measures):
        yield


class Fault(NamedTuple):
    """A way to break a function, and the name of the contract that must catch it."""

    trips: str
    edit: tuple[str, str] | None = None
    """`(old, new)`, as for `mutant`. None leaves the source alone: the arguments are at fault."""
    silence: tuple[str, ...] = ()
    """The contracts that would catch it first."""
    arguments: tuple | None = None
    """The call that shows it, if none of the common calls does."""


def contracts_checked(function, calls):
    """The names of the contracts that are checked, and hold, in these calls."""
    with running() as run:
        for arguments in calls:
            function(*arguments)
    return set(run.checks)


def contract_tripped(function, calls, fault):
    """The name of the first contract that the fault breaks in these calls, or None."""
    broken = function if fault.edit is None else mutant(function, *fault.edit)
    try:
        with silenced(*fault.silence), time_limit(_PATIENCE_SECONDS), running():
            for arguments in calls if fault.arguments is None else [fault.arguments]:
                broken(*arguments)
    except ContractError as error:
        return error.condition
    return None


def assert_every_contract_trips(function, calls, faults):
    """Each fault trips the contract that it names, and every contract checked has such a fault.

    `calls` is a list of argument tuples on which the real function keeps its contracts. They must
    reach every contract, and their choosers must have no state.
    """
    for fault in faults:
        tripped = contract_tripped(function, calls, fault)
        assert tripped == fault.trips, f"{fault} tripped {tripped!r}"
    edited = [fault.arguments for fault in faults if fault.edit and fault.arguments is not None]
    checked = contracts_checked(function, [*calls, *edited])
    tripped = {fault.trips for fault in faults}
    assert tripped == checked, (
        f"never tripped: {sorted(checked - tripped)}; never checked: {sorted(tripped - checked)}"
    )
