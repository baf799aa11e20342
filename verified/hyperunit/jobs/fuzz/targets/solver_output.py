"""Reads a program's answer: the competition's lines, MiniSat's plain ones, the exit status."""

import re
from typing import Final

from hyperunit.jobs.fuzz.answer import Answer, failed, verdict_name

VERDICT_OF_STATUS: Final = {0: None, 10: True, 20: False}

_VERDICTS: Final = {
    "SATISFIABLE": True,
    "SAT": True,
    "UNSATISFIABLE": False,
    "UNSAT": False,
    "UNKNOWN": None,
    "INDETERMINATE": None,
    "INDET": None,
}
_LITERAL: Final = re.compile(r"[-+]?[0-9]{1,18}")


class _UnreadableError(Exception):
    pass


def read_answer(who: str, output: bytes, status: int) -> Answer:
    """The answer of a program that ended with status 0, 10 or 20. Other lines are passed over."""
    lines = [line.split() for line in output.decode(errors="replace").splitlines()]
    try:
        verdicts, model = _verdicts(lines), _model(lines)
    except _UnreadableError as error:
        return failed(who, "unreadable-output", str(error))
    said = " and ".join(sorted(map(verdict_name, verdicts)))
    if len(verdicts) > 1:
        return failed(who, "contradictory-status", f"the output says {said}")
    if status:
        verdicts.add(VERDICT_OF_STATUS[status])
    if len(verdicts) > 1:
        return failed(who, "contradictory-status", f"the output says {said}; exit status {status}")
    if not verdicts:
        if ["c", "UNKNOWN"] in lines:  # CaDiCaL says no more when it reaches a limit.
            return Answer(who)
        last = [f"; the last line is {' '.join(words)!r}" for words in lines if words][-1:]
        return failed(who, "unreadable-output", "".join(["no verdict, and exit status 0", *last]))
    verdict = verdicts.pop()
    if model is not None and verdict is False:
        return failed(who, "contradictory-status", "UNSAT, and also a model")
    return Answer(who, verdict, model if verdict else None)


def _verdicts(lines: list[list[str]]) -> set[bool | None]:
    found = set()
    for words in lines:
        marked = words[:1] == ["s"]
        text = " ".join(words[marked:])
        if text in _VERDICTS:
            found.add(_VERDICTS[text])
        elif marked:
            raise _UnreadableError(f"the s line holds {text!r}, which is no verdict")
    return found


def _model(lines: list[list[str]]) -> tuple[int, ...] | None:
    rows = [words[1:] for words in lines if words[:1] == ["v"]]
    if not rows:
        return _plain_model(lines)
    tokens = [token for row in rows for token in row]
    for token in tokens:
        if not _LITERAL.fullmatch(token):
            raise _UnreadableError(f"a v line holds {token!r}, which is no literal")
    literals = tuple(map(int, tokens))
    if literals[-1:] != (0,):
        raise _UnreadableError("the v lines do not end in 0")
    if 0 in literals[:-1]:
        raise _UnreadableError("the v lines go on after a 0")
    return literals[:-1]


def _plain_model(lines: list[list[str]]) -> tuple[int, ...] | None:
    """MiniSat's result file, if it is sent to standard output: `SAT`, then a line of literals."""
    if ["SAT"] in lines[:-1]:
        words = lines[lines.index(["SAT"]) + 1]
        if words[-1:] == ["0"] and all(map(_LITERAL.fullmatch, words)):
            return _model([["v", *words]])
    return None
