"""Reads the public surface from the code. JSON keys come from sample runs of the commands."""

import dataclasses
import inspect
import tempfile
from contextlib import chdir
from enum import Enum
from functools import cache, cached_property
from importlib import import_module
from pathlib import Path
from typing import get_args, get_type_hints

import hyperunit
import hyperunit.spec
import hyperunit.testing
from hyperunit.cli import exits
from hyperunit.cli.main import COMMANDS
from hyperunit.cli.signatures import as_command
from hyperunit.jobs.generate.families import FAMILIES
from hyperunit.jobs.solve.algorithms import ALGORITHMS
from hyperunit_reference.vlcek.classes import CLASSES
from support import command as cli

ROOT = Path(__file__).parents[2]

FILES = {
    "square.cnf": "p cnf 2 4\n1 2 0\n1 -2 0\n-1 2 0\n-1 -2 0\n",
    "square.lrat": "5 1 0 1 2 0\n6 0 5 3 4 0\n",
    "horn.cnf": "p cnf 1 2\n1 0\n-1 0\n",
}
# Between them, a command's runs fill each of its nested objects.
RUNS = {
    "solve": [
        "square.cnf --algorithm cdcl --trace",
        "horn.cnf --algorithm horn",
        "square.cnf --all",
    ],
    "check": ["square.cnf square.lrat"],
    "propagate": ["square.cnf"],
    "count": ["square.cnf"],
    "classify": ["square.cnf", "horn.cnf"],
    "strengthen": ["square.cnf"],
    "audit": ["kusper:lemma-4.2 --cases 20 --jobs 1"],
    "fuzz": ["--function builtins:bool --cases 8 --stop-after 1 --jobs 1"],
    "generate": ["pigeonhole"],
}
# The keys of these objects are data.
OPEN_OBJECTS = {"contracts", "stats", "totals", "counterexample", "sizes"}
# The engine's own form of a `Cnf`.
INTERNAL_FIELDS = {"directives", "flat"}


def command(name):
    return as_command(name, import_module(f"hyperunit.cli.commands.{name}").command)


def key_paths(value, path=""):
    if isinstance(value, list):
        for item in value:
            yield from key_paths(item, f"{path}[]")
    elif isinstance(value, dict):
        for key, member in value.items():
            inner = f"{path}.{'NAME' if path == 'classes' else key}".lstrip(".")
            yield inner
            if key not in OPEN_OBJECTS:
                yield from key_paths(member, inner)


@cache
def json_keys(name):
    with tempfile.TemporaryDirectory() as folder, chdir(folder):
        for file, text in FILES.items():
            Path(file).write_text(text)
        answers = [cli.hyperunit(name, *run.split(), "--json").json for run in RUNS[name]]
    return sorted({path for answer in answers for path in key_paths(answer)})


def exports():
    modules = hyperunit, hyperunit.testing
    return {f"{m.__name__}.{name}": getattr(m, name) for m in modules for name in m.__all__}


def functions():
    return {name: value for name, value in exports().items() if not inspect.isclass(value)}


def signature(function):
    """With the defaults, and without the annotations."""
    whole = inspect.signature(function)
    bare = [p.replace(annotation=p.empty) for p in whole.parameters.values()]
    return inspect.Signature(bare)


def classes():
    """The exported classes, and the records that their fields hold."""
    found = {name: value for name, value in exports().items() if inspect.isclass(value)}
    waiting = list(found.values())
    while waiting:
        kind = waiting.pop()
        waiting.extend(get_args(kind))
        if inspect.isclass(kind) and dataclasses.is_dataclass(kind):
            if kind not in found.values():
                found[kind.__name__] = kind
            hints = get_type_hints(kind)
            waiting.extend(hints[field.name] for field in public_fields(kind))
    return dict(sorted(found.items()))


def public_fields(kind):
    fields = dataclasses.fields(kind) if dataclasses.is_dataclass(kind) else ()
    return [field for field in fields if not field.name.startswith("_")]


def members(kind):
    if issubclass(kind, Enum):
        return list(kind.__members__)
    names = [field.name for field in public_fields(kind)]
    for name, value in vars(kind).items():
        if isinstance(value, property | cached_property):
            names.append(name)
        elif inspect.isfunction(value):
            names.append(f"{name}()")
    return [name for name in names if not name.startswith("_") and name not in INTERNAL_FIELDS]


def vocabulary():
    """The functions that users' conjectures and proofs are written in."""
    reference = "logic.clauses", "logic.semantics", "runtime.contracts"
    for home in "hyperunit_proofs.language", *(f"hyperunit_reference.{m}" for m in reference):
        for name, value in vars(import_module(home)).items():
            is_own = getattr(value, "__module__", "") == home
            if inspect.isfunction(value) and is_own and name not in _INTERNAL and name[0] != "_":
                yield f"vocabulary {home}.{name}{signature(value)}"
    yield from (f"vocabulary hyperunit.spec.{name}" for name in hyperunit.spec.__all__)


_INTERNAL = {"confirm", "contracts_on", "is_contracted_class", "undecorated", "why_uncheckable"}


def lines():
    """One line for each thing that a user's script can rely on."""
    yield from vocabulary()
    for name in COMMANDS:
        for parameter in command(name).params:
            words = parameter.opts if parameter.param_type_name == "option" else [parameter.metavar]
            yield from (f"command {name} {word}" for word in words)
        yield from (f"json {name} {path}" for path in json_keys(name))
    for kind, names in ("algorithm", ALGORITHMS), ("class", CLASSES), ("family", FAMILIES):
        yield from (f"{kind} {name}" for name in names)
    yield from (f"exit {name} {value}" for name, value in vars(exits).items() if name.isupper())
    for name, function in functions().items():
        for position, p in enumerate(signature(function).parameters.values()):
            place = "keyword" if p.kind >= p.KEYWORD_ONLY else position
            yield f"function {name} {place} {p}"
    for name, kind in classes().items():
        parents = kind.__bases__ if issubclass(kind, BaseException) else ()
        yield " ".join(["type", name, *(parent.__name__ for parent in parents)])
        yield from (f"member {name} {member}" for member in members(kind))
