"""A sequence of calls as Python that fails while the fault is there, and how it is read back."""

import ast
from collections.abc import Iterator, Sequence
from contextlib import suppress
from pathlib import Path

from hyperunit.base.cnf import as_literals
from hyperunit.formats.messages import file_name
from hyperunit.jobs.fuzz.judging import Fault
from hyperunit.jobs.fuzz.modes.calls import Call, added_clauses
from hyperunit.jobs.fuzz.modes.incremental import questions
from hyperunit_reference.errors import InputError


def script_of(name: str, calls: Sequence[Call], fault: Fault) -> str:
    """The calls that were made to the class `module:Class`, up to the one that showed the fault."""
    return "".join(f"{line}\n" for line in _lines(name, calls, fault))


def _lines(name: str, calls: Sequence[Call], fault: Fault) -> Iterator[str]:
    module, _, path = name.partition(":")
    calls = calls if fault.call is None else calls[: fault.call + 1]
    verdicts = {position: truth for position, truth, _ in questions(calls)}
    yield f"import {module}"
    yield f"solver = {module}.{path}()"
    for position, (method, literals) in enumerate(calls):
        if method == "add_clause":
            yield f"solver.add_clause({list(literals)})"
            continue
        question = f"solver.solve(assumptions={list(literals)})"
        if verdicts[position] is None:
            yield f"model = core = solver.get_model() if {question} else solver.get_core()"
        elif verdicts[position]:
            yield f"assert {question}"
            yield "model = solver.get_model()"
        else:
            yield f"assert not {question}"
            yield "core = solver.get_core()"
    if fault.kind == "wrong-verdict":
        return
    clauses = [list(clause) for clause in added_clauses(calls)]
    if fault.kind == "invalid-model":
        units = [[literal] for literal in calls[-1].literals]
        yield "import hyperunit"
        yield f"assert hyperunit.check({clauses + units}, model).valid"
    elif fault.kind == "invalid-core":
        yield f"assert set(core or []) <= set({list(calls[-1].literals)})"
        yield "import hyperunit"
        yield f"assert not hyperunit.solve({clauses}, assumptions=core or [])"


def read_script(path: Path) -> list[Call]:
    """The calls of `add_clause` and `solve` on `solver`, in order. The file is never run."""
    name = file_name(str(path))
    try:
        tree = ast.parse(path.read_bytes())
    except OSError as error:
        raise InputError(f"{name}: cannot be read: {error.strerror}") from None
    except (SyntaxError, ValueError, RecursionError, MemoryError) as error:
        place = f"{name}:{line}" if (line := getattr(error, "lineno", None)) else name
        raise InputError(
            f"{place}: not Python; expected a script that fuzz --incremental saved"
        ) from None
    calls = [
        call
        for statement in tree.body
        for node in ast.walk(statement)
        if (call := _call(node, statement, f"{name}:{statement.lineno}"))
    ]
    if not calls and not any(_is_solver(node) for node in ast.walk(tree)):
        raise InputError(f"{name}: no `solver`; expected a script that fuzz --incremental saved")
    return calls


def _is_solver(node: ast.AST) -> bool:
    return isinstance(node, ast.Name) and node.id == "solver"


def _call(node: ast.AST, statement: ast.stmt, place: str) -> Call | None:
    if not (isinstance(node, ast.Call) and isinstance(node.func, ast.Attribute)):
        return None
    method = node.func.attr
    if not _is_solver(node.func.value) or method in ("get_model", "get_core", "delete"):
        return None
    values = [*node.args, *(keyword.value for keyword in node.keywords)]
    literals = None
    if isinstance(statement, ast.Expr | ast.Assert | ast.Assign) and len(values) <= 1:
        with suppress(ValueError, TypeError):
            literals = ast.literal_eval(values[0]) if values else ()
    if literals is None or method not in ("add_clause", "solve"):
        raise InputError(
            f"{place}: cannot replay this call of {method}; "
            "expected add_clause or solve with a list of numbers, outside any block"
        )
    checked = as_literals(literals, f"{place}: the list")
    return Call("solve" if method == "solve" else "add_clause", checked)
