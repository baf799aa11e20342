"""The process in which a user's function runs: a line of JSON in, a line of JSON out."""

import json
import os
import sys
import traceback
from collections.abc import Callable, Iterator
from functools import reduce
from importlib import import_module
from itertools import islice
from pathlib import Path
from typing import IO, Any, Final

from hyperunit.base.arguments import shown
from hyperunit.formats.certificates.returned import read_returned
from hyperunit.jobs.fuzz.answer import Answer, failed
from hyperunit.jobs.fuzz.targets.hosted import HOSTS, UnreadableError
from hyperunit.jobs.solve.result import Result
from hyperunit_reference.errors import InputError

_MAX_LITERALS: Final = 1 << 22


def serve(mode: str, name: str) -> None:
    """Say whether the function could be imported, then answer each case."""
    requests, replies = os.fdopen(os.dup(0)), os.fdopen(os.dup(1), "w")
    nowhere = os.open(os.devnull, os.O_RDWR)
    os.dup2(nowhere, 0)
    os.dup2(nowhere, 1)
    sys.path.insert(0, str(Path.cwd()))
    del sys.argv[1:]
    module, _, path = name.partition(":")
    try:
        function: Any = reduce(getattr, path.split("."), import_module(module))
        if not callable(function):
            raise TypeError(f"{path} is {shown(function)}; expected a function")
    except Exception as error:
        _send(failed(name, "crash", f"{type(error).__name__}: {error}"), replies)
        return
    _send(Answer(name), replies)
    for line in requests:
        request = json.loads(line)
        if mode == "function":
            _send(_call(name, function, request), replies)
        else:
            _send(_host(name, HOSTS[mode], function, request), replies)


def _send(answer: Answer, replies: IO[str]) -> None:
    fields = answer.satisfiable, answer.model, answer.failure, answer.detail, answer.value
    print(json.dumps(fields), file=replies, flush=True)


def _call(who: str, function: Callable[[object], object], clauses: object) -> Answer:
    try:
        value = function(clauses)
        if isinstance(value, Iterator):
            value = list(islice(value, _MAX_LITERALS))
    except Exception as error:
        return _crashed(who, error)
    try:
        return as_answer(who, value)
    except InputError as error:
        return failed(who, "unreadable-output", str(error))


def _host(who: str, host: Callable[[Any, Any], object], target: object, request: object) -> Answer:
    try:
        return Answer(who, value=host(target, request))
    except UnreadableError as error:
        return failed(who, "unreadable-output", str(error))
    except Exception as error:
        return _crashed(who, error)


def _crashed(who: str, error: Exception) -> Answer:
    frame = traceback.extract_tb(error.__traceback__)[-1]
    place = f"{Path(frame.filename).name}, line {frame.lineno}"
    return failed(who, "crash", f"{type(error).__name__} at {place}: {error}")


def as_answer(who: str, value: Any) -> Answer:
    """A `hyperunit.Result`, or what the binding of another solver returns."""
    if isinstance(value, Result):
        return Answer(who, {"SAT": True, "UNSAT": False}.get(value.status), value.model)
    return Answer(who, *read_returned(value, "the returned value"))
