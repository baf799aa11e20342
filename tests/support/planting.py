"""Bugs that strike once in a copy of the compiled engine, and how soon a contract notices."""

import builtins
from collections.abc import Callable
from functools import cache
from pathlib import Path
from types import CodeType, ModuleType
from typing import Any, NamedTuple

import hyperunit
from hyperunit.base.cnf import as_cnf
from hyperunit_reference.errors import ContractError
from hyperunit_reference.runtime.contracts import confirm
from hyperunit_reference.runtime.run import running

_ENGINE = "hyperunit.engine."
_STEPS = [
    ("kusper.residual", "Residual", "propagate_lucky_negation"),
    ("kusper.residual", "Residual", "close_level"),
    ("state.propagator", "Propagator", "propagate_within"),
]


class Bug(NamedTuple):
    """An edit of one engine module. In the new text, `bug()` is true at one of its calls."""

    contracts: tuple[str, ...]
    module: str
    old: str
    new: str
    call: int = 10
    more_clauses: tuple[list[int], ...] = ()


@cache
def _code(source: str, name: str) -> CodeType:
    return compile(source, f"<copy of {name}>", "exec")


class _Engine:
    """The engine's modules, run from their source with the bug in place."""

    def __init__(self, bug: Bug) -> None:
        self.bug, self.calls, self.steps_since = bug, 0, 0
        self._modules: dict[str, ModuleType] = {}
        for module, owner, method in _STEPS:
            stepper = getattr(self.load(module), owner)
            setattr(stepper, method, self._counted(getattr(stepper, method)))

    def load(self, name: str) -> Any:
        if name not in self._modules:
            path = Path(hyperunit.__file__).parent / "engine" / f"{name.replace('.', '/')}.py"
            source = path.read_text(encoding="utf-8")
            if name == self.bug.module:
                assert source.count(self.bug.old) == 1, f"{self.bug.old!r} is not once in {name}"
                source = source.replace(self.bug.old, self.bug.new)
            module = self._modules[name] = ModuleType(_ENGINE + name)
            names = vars(builtins) | {"__import__": self._import, "bug": self._strikes}
            vars(module)["__builtins__"] = names
            exec(_code(source, name), vars(module))
        return self._modules[name]

    def _import(self, name: str, *rest: Any) -> Any:
        ours = name.startswith(_ENGINE)
        return self.load(name.removeprefix(_ENGINE)) if ours else __import__(name, *rest)

    def _strikes(self) -> bool:
        self.calls += 1
        return self.calls == self.bug.call

    def _counted(self, step: Callable[..., Any]) -> Callable[..., Any]:
        def counted(*arguments: Any) -> Any:
            self.steps_since += self.calls >= self.bug.call
            return step(*arguments)

        return counted


def assert_trips_at_its_step(algorithm: str, clauses: list[list[int]], bug: Bug) -> None:
    """Each of the bug's contracts, with the others silent, stops the run within one step."""
    for contract in bug.contracts:
        engine, cnf = _Engine(bug), as_cnf([*clauses, *bug.more_clauses])
        engine.load("checks.conditions").confirm = lambda name, fault, only=contract: (
            confirm(name, fault) if name == only else None
        )
        module, _, function = algorithm.rpartition(":")
        problem = engine.load("state.problem").Problem(cnf.flat, cnf.clause_count, ())
        tripped = None
        try:
            with running():
                getattr(engine.load(module), function)(problem, None)
        except ContractError as error:
            tripped = error.condition
        assert tripped == contract, f"{contract!r} did not trip"
        assert engine.calls >= bug.call, f"{contract!r} tripped before the bug struck"
        assert engine.steps_since <= 1, f"{contract!r} tripped {engine.steps_since} steps late"
