"""Runs a program, and holds the verifier and the run-time contracts to what Python did."""

import warnings
from collections import defaultdict
from collections.abc import Callable
from pathlib import Path
from typing import Any, Final, Literal, NamedTuple

from hyperunit_proofs.verifier.prover import prove
from random_programs.grammar import HELPERS
from random_programs.writing import Head, Program

_HEAD: Final = f"from hyperunit.spec import *\n\n\n{HELPERS}\n\n"
_MOST_ROUNDS: Final = 20
_LARGEST: Final = 2**200
_LONGEST: Final = 500

States = dict[int, list[tuple[int, ...]]]


class Judgement(NamedTuple):
    """What became of one program."""

    seed: int
    fate: Literal["endless", "refused", "accepted", "proved"]
    """`accepted`: it is in the subset. `proved`: so is its true result."""
    detail: str = ""
    """Why it was refused or not proved; or the result, if that was proved."""
    fault: str | None = None
    """What the verifier or the contracts got wrong, with the program."""


class _Endless(BaseException):
    """The program may never end."""


def judged(program: Program, folder: Path) -> Judgement:
    """The truth is that of the plain function, run with no contract on it."""
    try:
        states = _loop_states(program, folder)
    except _Endless:
        return Judgement(program.seed, "endless")
    truth = _run(_loaded(program, folder, "plain", program.text("f")), program)
    variants = _variants(program, truth, states)
    names = _loaded(program, folder, "contracts", "\n\n".join(variants.values()))

    def faulty(why: str, name: str) -> Judgement:
        return Judgement(
            program.seed, "accepted", "", f"{why}, at f({program.arguments}):\n{variants[name]}"
        )

    first = next(iter(variants))
    if first == "true" and (checked := _run(names, program, "true")) != truth:
        return faulty(f"under its true contract it gives {checked!r}, not {truth!r}", "true")
    try:
        verdict = prove(names[first])
        if getattr(verdict, "refused", False):
            return Judgement(program.seed, "refused", verdict.failure or "")
        for name in variants:
            if (
                name != "true"
                and (verdict if name == first else prove(names[name])).failure is None
            ):
                return faulty(f"FALSE PROOF: Python gives {truth!r}", name)
    except Exception as error:
        return faulty(f"the verifier raises {error!r}", first)
    if verdict.failure is not None:
        return Judgement(program.seed, "accepted", verdict.failure if first == "true" else "raises")
    return Judgement(program.seed, "proved", repr(truth[: program.results]))


def _variants(program: Program, truth: Any, states: States) -> dict[str, str]:
    """The function under its true contract, and under those that must not be proved."""
    exact = _invariants(states) if program.seed % 3 else _invariants({})
    if isinstance(truth, Exception):
        return {"safe": program.text("safe", "True", exact)}
    told = [*(f"result[{k}]" for k in range(program.results)), *program.afterwards]
    facts = " and ".join(f"{what} == {value}" for what, value in zip(told, truth, strict=True))
    variants = {
        "true": program.text("true", facts, exact),
        "false": program.text("false", f"not ({facts})", exact),
    }
    if program.seed % 3 == 1 and (
        short := {k: rows[:-1] for k, rows in states.items() if rows[1:]}
    ):
        variants["early"] = program.text("early", "True", _invariants(states | short))
    return variants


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


def _run(names: dict[str, Any], program: Program, name: str = "f") -> Any:
    """The result, followed by what the arguments have become; or else the error."""
    arguments = eval(f"dict({program.arguments})", names)
    try:
        result = names[name](**arguments)
    except Exception as error:
        return error
    return tuple(
        map(int, (*result, *(eval(each, names, arguments) for each in program.afterwards)))
    )
