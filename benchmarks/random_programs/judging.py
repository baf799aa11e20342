"""Runs a program, and holds the verifier and the run-time contracts to what Python did."""

import signal
import warnings
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any, Final, Literal, NamedTuple

from hyperunit_proofs.verifier.logic.theory import Tier
from hyperunit_proofs.verifier.prover import Memory, prove
from hyperunit_proofs.verifier.search.strategies import Strategy
from random_programs import helpers
from random_programs.writing import Head, Program

_BRIEF: Final = (
    Strategy((("rlimit", 120_000), ("qi.eager_threshold", 20.0)), Tier.DEEP, reveals=True),
)
"""One short attempt with every axiom. A wrong translation is as easy to prove as a right one."""

_HEAD: Final = "from hyperunit.spec import *\nfrom random_programs.helpers import *\n\n\n"
_MEMORY: Final = Memory()
_MOST_ROUNDS: Final = 20
_MOST_SECONDS: Final = 2.0
_LARGEST: Final = 2**200
_LONGEST: Final = 500

States = dict[int, list[tuple[int, ...]]]


class Effort(NamedTuple):
    """How much work each program gets."""

    order: Sequence[Strategy] = _BRIEF
    one_in: int = 5
    """The true result of one program in this many is tried too, to show that proofs go through."""

    def proves_truth(self, program: Program) -> bool:
        """Whether this program is one of those."""
        return program.seed % self.one_in == 0


class Judgement(NamedTuple):
    """What became of one program."""

    seed: int
    fate: Literal["endless", "refused", "raises", "accepted", "open", "proved"]
    """The last four are in the subset. The true result of the last two was put to the verifier."""
    detail: str = ""
    """Why it was refused; or the result, if that was proved."""
    fault: str | None = None
    """What the verifier or the contracts got wrong, with the program."""


class _Endless(BaseException):
    """The program may never end."""


def judged(program: Program, folder: Path, effort: Effort) -> Judgement:
    """The truth is that of the plain function, run with no contract on it."""
    try:
        states = _loop_states(program, folder)
        truth = _run(_loaded(program, folder, "plain", program.text("f")), program)
    except _Endless:
        return Judgement(program.seed, "endless")
    if not isinstance(truth, Exception) and max(map(abs, truth)) > _LARGEST:
        return Judgement(program.seed, "endless")
    variants = _variants(program, truth, states)
    names = _loaded(program, folder, "contracts", "\n\n".join(variants.values()))

    def faulty(why: str, name: str) -> Judgement:
        return Judgement(
            program.seed, "accepted", "", f"{why}, at f({program.arguments}):\n{variants[name]}"
        )

    if "true" in variants and (checked := _run(names, program, "true")) != truth:
        return faulty(f"under its true contract it gives {checked!r}, not {truth!r}", "true")
    try:
        for name in variants:
            if name == "true" and not effort.proves_truth(program):
                return Judgement(program.seed, "accepted")
            verdict = prove(names[name], most_open=0, order=effort.order, memory=_MEMORY)
            if verdict.refused:
                return Judgement(program.seed, "refused", verdict.failure or "")
            if verdict.failure is None and name != "true":
                return faulty(f"FALSE PROOF: Python gives {truth!r}", name)
    except Exception as error:
        return faulty(f"the verifier raises {error!r}", name)
    finally:
        _forget_all_but_the_helpers()
    if "true" not in variants:
        return Judgement(program.seed, "raises")
    if verdict.failure is not None:
        return Judgement(program.seed, "open")
    return Judgement(program.seed, "proved", repr(truth[: program.results]))


def _forget_all_but_the_helpers() -> None:
    for key in [key for key in _MEMORY.proved if key[0].__module__ != helpers.__name__]:
        del _MEMORY.proved[key]


def _variants(program: Program, truth: Any, states: States) -> dict[str, str]:
    """The function under the contracts that must not be proved, and last under its true one."""
    exact = _invariants(states) if program.seed % 3 else _invariants({})
    if isinstance(truth, Exception):
        return {"safe": program.text("safe", "True", exact)}
    told = [*(f"result[{k}]" for k in range(program.results)), *program.afterwards]
    facts = " and ".join(f"{what} == {value}" for what, value in zip(told, truth, strict=True))
    variants = {"false": program.text("false", f"not ({facts})", exact)}
    if program.seed % 3 == 1 and (
        short := {k: rows[:-1] for k, rows in states.items() if rows[1:]}
    ):
        variants["early"] = program.text("early", "True", _invariants(states | short))
    return variants | {"true": program.text("true", facts, exact)}


def _invariants(states: States) -> Callable[[int, Head], str | None]:
    """Each loop is in one of the states that it was seen in."""

    def invariant(place: int, head: Head) -> str | None:
        rows = (zip(head.state, row, strict=True) for row in states.get(place, ()))
        return " or ".join(f"({' and '.join(f'{a} == {b}' for a, b in row)})" for row in rows)

    return invariant


def _loop_states(program: Program, folder: Path) -> States:
    states: States = defaultdict(list)
    rounds = 0

    def seen(place: int, state: tuple[int, ...], lengths: tuple[int, ...]) -> bool:
        nonlocal rounds
        rounds += 1
        if rounds > _MOST_ROUNDS or max(map(abs, state)) > _LARGEST or sum(lengths) > _LONGEST:
            raise _Endless
        if state not in states[place]:
            states[place].append(tuple(map(int, state)))
        return True

    def probe(place: int, head: Head) -> str:
        lengths = "".join(f"{each}, " for each in head.state if each.startswith("len("))
        return f"seen({place}, ({', '.join(head.state)},), ({lengths}))"

    if any(isinstance(line, Head) for line in program.body):
        text = program.text("f", "True", probe)
        _run(_loaded(program, folder, "probe", text, seen=seen), program)
    return dict(states)


def _loaded(program: Program, folder: Path, role: str, text: str, **names: Any) -> dict[str, Any]:
    path = folder / f"{role}_{program.seed}.py"
    path.write_text(_HEAD + text, encoding="utf-8")
    names |= {"__name__": path.stem, "__file__": str(path)}
    with warnings.catch_warnings(action="ignore"):
        exec(compile(_HEAD + text, path, "exec"), names)
    return names


@contextmanager
def _stopped_after(seconds: float) -> Iterator[None]:
    """A comprehension that adds to its own list has no loop head at which rounds are counted."""

    def stop(*_: object) -> None:
        raise _Endless

    before = signal.signal(signal.SIGVTALRM, stop)
    signal.setitimer(signal.ITIMER_VIRTUAL, seconds)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        signal.signal(signal.SIGVTALRM, before)


def _run(names: dict[str, Any], program: Program, name: str = "f") -> Any:
    """The result, followed by what the arguments have become; or else the error."""
    arguments = eval(f"dict({program.arguments})", names)
    try:
        with _stopped_after(_MOST_SECONDS):
            result = names[name](**arguments)
    except Exception as error:
        return error
    return tuple(
        map(int, (*result, *(eval(each, names, arguments) for each in program.afterwards)))
    )
