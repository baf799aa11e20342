"""Writes docs/reference.md from the code, for `make reference`."""

from collections import defaultdict

from support import surface

PATH = surface.ROOT / "docs/reference.md"
TOPICS = {
    "solve": "solving.md",
    "check": "solving.md#check-another-solvers-answer",
    "count": "solving.md#count-models",
    "models": "solving.md#list-all-models",
    "minimal_core": "solving.md#proofs-and-cores",
    "propagate": "encodings.md#see-what-propagation-derives",
    "classify": "encodings.md#check-its-propagation",
    "strengthen": "encodings.md#repair-it",
    "assert_encodes": "encodings.md#check-its-meaning",
    "assert_in_class": "encodings.md#keep-it-that-way",
    "fuzz": "testing.md",
    "assert_agrees_with_z3": "testing.md#test-from-pytest",
    "formulas": "testing.md#test-from-pytest",
    "audit": "audit.md",
    "conjecture": "proving.md#test-a-conjecture",
    "premise": "proving.md#test-a-conjecture",
    "generate": "formats.md#generated-formulas",
    "read_dimacs": "formats.md#dimacs",
    "write_dimacs": "formats.md#writing",
}
OPENING = """# Commands

This page lists every command with its options and JSON keys, and the same functions in Python.
[Python API](api.md#results) says what each key means, and [Formats](formats.md) describes the
files. All that is listed here [stays stable](architecture.md#what-stays-stable). `make reference`
writes the page from the code.

{commands} · [Exit statuses](#exit-statuses) · [Functions](#functions) · [Types](#types)

`hyperunit --version` prints the version, and each command has `--help` with an example."""
EXITS = """## Exit statuses

| Status | Meaning | In Python |
|---|---|---|
| {SATISFIABLE}, {UNSATISFIABLE} | `solve`: satisfiable, unsatisfiable | |
| {SUCCESS} | Success; `solve`: unknown | |
| {NEGATIVE} | A negative answer, such as a rejected proof | The result says so |
| {NEGATIVE} | No answer in time, from a command other than `solve` | `OutOfTimeError` |
| {CALLERS_MISTAKE} | Your mistake: usage, a bad file, an unmet precondition | `InputError` |
| {OUR_FAULT} | A bug in hyperunit: a contract broke, or Z3 disagreed | `InternalError` |
| 130 | Interrupted | `KeyboardInterrupt` |
| {CLOSED_PIPE} | The output pipe was closed | |"""


def table(head, rows):
    cells = [head, ["---"] * len(head), *rows]
    return "\n".join(f"| {' | '.join(c.replace('|', chr(92) + '|') for c in r)} |" for r in cells)


def code(names):
    return ", ".join(f"`{name}`" for name in names)


def summary(text):
    return " ".join(text.split("\n\n")[0].split())


def option(parameter):
    return f"{', '.join(parameter.opts)} {parameter.metavar or ''}".strip()


def options_of(name):
    options = [p for p in surface.command(name).params if p.param_type_name == "option"]
    return [(f"`{option(p)}`", p.help + default(p)) for p in options]


def default(parameter):
    return f" Default: `{parameter.default}`." if parameter.show_default else ""


def shared_options():
    """The options that mean the same to three commands or more."""
    users = defaultdict(list)
    for name in surface.COMMANDS:
        for row in options_of(name):
            users[row].append(name)
    return {row: names for row, names in users.items() if len(names) >= 3}


def command_section(name, shared):
    command = surface.command(name)
    arguments = [p.metavar for p in command.params if p.param_type_name == "argument"]
    usage = " ".join(["hyperunit", name, *arguments])
    yield f"## {name}\n\n`{usage}`: {summary(command.help)} [More]({TOPICS[name]})."
    if own := [row for row in options_of(name) if row not in shared]:
        yield table(["Option", "Meaning"], own)
    common = [row[0].strip("`").split()[0].rstrip(",") for row in shared if name in shared[row]]
    yield f"[Shared options](#shared-options): {code(common)}."
    objects = defaultdict(list)
    for path in surface.json_keys(name):
        parent, _, key = path.rpartition(".")
        objects[parent].append(key)
    yield "\n".join(
        f"- {f'In `{parent}`' if parent else 'JSON keys'}: {code(keys)}"
        for parent, keys in sorted(objects.items())
    )


def function_entry(name, function):
    short = name.rpartition(".")[2]
    return f"- [`{name}`]({TOPICS[short]})`{surface.signature(function)}`"


def class_row(name, kind):
    if issubclass(kind, BaseException):
        return f"`{name}`", f"An error; a kind of {code(b.__name__ for b in kind.__bases__)}"
    return f"`{name}`", code(surface.members(kind))


def page():
    shared = shared_options()
    parts = [OPENING.format(commands=" · ".join(f"[{n}](#{n})" for n in surface.COMMANDS))]
    parts += ["## Shared options", table(["Option", "Meaning"], shared)]
    for name in surface.COMMANDS:
        parts += command_section(name, shared)
    parts += [EXITS.format_map(vars(surface.exits)), "## Functions"]
    parts.append("\n".join(function_entry(*item) for item in surface.functions().items()))
    parts += ["## Types", "A type with no prefix is not exported; results hold it in a field."]
    parts.append(table(["Type", "Members"], [class_row(*i) for i in surface.classes().items()]))
    return "\n\n".join(parts) + "\n"


if __name__ == "__main__":
    PATH.write_text(page(), encoding="utf-8")
