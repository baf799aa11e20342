"""Writes one random program, with one particular input, from a seed."""

import ast
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from random import Random
from typing import Final

from random_programs import grammar

_PART: Final = re.compile(r"<(@?)([a-z][a-z0-9]*|=)>")
_SMALL: Final = (-2, -1, 0, 0, 0, 1, 1, 1, 2, 2, 3)
_LOOP_VARIABLES: Final = {"i": "int", "x": "int", "y": "int", "row": "list"}
_INDENT: Final = "    "


@dataclass(frozen=True)
class Head:
    """The place of a loop's conditions."""

    indent: str
    state: tuple[str, ...]
    """Expressions that its invariant may speak of."""
    measure: str | None


@dataclass(frozen=True)
class Program:
    """A function that returns a tuple of integers, and the input that its precondition allows."""

    seed: int
    is_native: bool
    parameters: str
    arguments: str
    precondition: str
    body: tuple[str | Head, ...]
    results: int
    afterwards: tuple[str, ...]
    """Expressions that tell of the arguments after the call."""

    def text(
        self,
        name: str,
        postcondition: str | None = None,
        invariant: Callable[[int, Head], str | None] = lambda *_: None,
    ) -> str:
        """The function's source. With no postcondition it is plain Python, with no contract."""
        lines = [f"def {name}({self.parameters}) -> tuple[{', '.join(['int'] * self.results)}]:"]
        if postcondition:
            lines.insert(0, "@contracted")
            lines.append(f"{_INDENT}require(lambda: {self.precondition})")
            lines.append(f"{_INDENT}ensure(lambda result: {postcondition})")
        for place, line in enumerate(self.body):
            if isinstance(line, str):
                lines.append(line)
            elif postcondition:
                conditions = {"invariant": invariant(place, line), "decreases": line.measure}
                lines += [f"{line.indent}{w}(lambda: {c})" for w, c in conditions.items() if c]
        return "\n".join(lines) + "\n"


def program(seed: int, *, native: bool | None = None) -> Program:
    """The program of this seed. One in four has native integers, unless that is given."""
    is_native = seed % 4 == 0 if native is None else native
    return _Writer(Random(seed), is_native).program(seed)


class _Writer:
    def __init__(self, random: Random, is_native: bool) -> None:
        self._random, self._is_native = random, is_native
        self._theme = random.choice(grammar.NATIVE_THEMES if is_native else grammar.THEMES)
        self._variables: dict[str, str] = {}
        self._lines: list[str | Head] = []
        self._loops = 0
        self._shown: list[str] = []

    def program(self, seed: int) -> Program:
        given = self._declare()
        self._shown = [
            form.replace("<=>", name)
            for name, kind in self._variables.items()
            for form in grammar.OBSERVATIONS[kind]
        ]
        self._block(1, self._random.randint(1, 4), in_loop=False)
        self._lines.append(self._return(_INDENT))
        kinds = {name: self._variables[name] for name in given}
        facts = [_pinned(name, kinds[name], value) for name, value in given.items()]
        return Program(
            seed,
            self._is_native,
            ", ".join(f"{name}: {grammar.ANNOTATIONS[kinds[name]]}" for name in given),
            ", ".join(f"{name}={value}" for name, value in given.items()),
            " and ".join(facts) or "True",
            tuple(self._lines),
            len(self._shown),
            tuple(o.replace("<=>", n) for n in given for o in grammar.OBSERVATIONS[kinds[n]]),
        )

    def _declare(self) -> dict[str, str]:
        """Make the variables. Returns the values of those that are parameters."""
        given = {}
        for kind in ("int", "bool", *self._theme):
            for number in range(1 if kind == "bool" else self._random.randint(1, 2)):
                name, value = f"{kind}_{'ab'[number]}", self._constant(kind)
                if kind != "box" and self._chance(0.4):
                    given[name] = value
                else:
                    value = self._expression(kind, 1) if number and self._chance(0.5) else value
                    self._lines.append(f"{_INDENT}{name}: {grammar.ANNOTATIONS[kind]} = {value}")
                self._variables[name] = kind
        return given

    def _block(self, level: int, length: int, *, in_loop: bool) -> None:
        indent = _INDENT * level
        for _ in range(length):
            roll = self._random.random() if level < 3 else 1
            if roll < 0.15:
                self._branch(level, in_loop=in_loop)
            elif roll < 0.3:
                self._loop(level)
            elif self._chance(0.3):
                kind = self._random.choice(["int", "bool", *self._theme * 2])
                self._lines.append(indent + self._filled(f"<@{kind}> = <{kind}>", 2))
            else:
                self._lines.append(indent + self._filled(self._form(grammar.STATEMENTS), 1))

    def _branch(self, level: int, *, in_loop: bool) -> None:
        indent = _INDENT * level
        self._lines.append(f"{indent}if {self._expression('bool', 2)}:")
        self._block(level + 1, 1, in_loop=in_loop)
        if in_loop and self._chance(0.6):
            self._lines.append(indent + _INDENT + self._random.choice(("break", "continue")))
        elif self._chance(0.15):
            self._lines.append(self._return(indent + _INDENT))
        elif self._chance(0.5):
            self._lines.append(f"{indent}else:")
            self._block(level + 1, 1, in_loop=in_loop)

    def _loop(self, level: int) -> None:
        indent, inner, outer = _INDENT * level, _INDENT * (level + 1), dict(self._variables)
        self._loops += 1
        known = [(n, k) for n, k in outer.items() if not re.fullmatch(r"(x|y|row)\d+", n)]
        state = [grammar.OBSERVATIONS[kind][0].replace("<=>", name) for name, kind in known]
        if self._chance(0.3):
            count = f"n{self._loops}"
            guard = f" and {self._expression('bool', 1)}" * self._chance(0.3)
            self._lines += [
                f"{indent}{count} = {self._small()}",
                f"{indent}while {count} > 0{guard}:",
            ]
            self._lines += [Head(inner, (count, *state), count), f"{inner}{count} -= 1"]
        else:
            targets, _, items = self._form(grammar.LOOPS).removeprefix("for ").partition(" in ")
            names = {f"{t}{self._loops}": _LOOP_VARIABLES[t] for t in targets.split(", ")}
            self._lines.append(f"{indent}for {', '.join(names)} in {self._filled(items, 1)}:")
            self._lines.append(Head(inner, (*(n for n in names if n[0] == "i"), *state), None))
            self._variables |= {} if self._is_native else names
        self._block(level + 1, self._random.randint(1, 2), in_loop=True)
        self._variables = outer

    def _return(self, indent: str) -> str:
        return f"{indent}return ({', '.join(self._shown)})"

    def _expression(self, kind: str, depth: int) -> str:
        if depth and self._chance(0.6) and (forms := self._usable(grammar.EXPRESSIONS[kind])):
            return self._filled(self._form(forms), depth - 1)
        is_number = kind in ("int", "i32", "i64")
        return self._constant(kind) if is_number and self._chance(0.35) else self._variable(kind)

    def _usable(self, forms: Sequence[str]) -> list[str]:
        have = {"k", "=", *self._variables.values()}
        return [form for form in forms if all(kind in have for _, kind in _PART.findall(form))]

    def _form(self, forms: Sequence[str]) -> str:
        """Mostly a form that has to do with the program's own types."""
        usable = self._usable(forms)
        themed = [f for f in usable if any(kind in self._theme for _, kind in _PART.findall(f))]
        return self._random.choice(themed if themed and self._chance(0.7) else usable)

    def _filled(self, form: str, depth: int) -> str:
        parts: list[str] = []

        def part(found: re.Match[str]) -> str:
            is_variable, kind = found.groups()
            if kind in ("=", "k"):
                parts.append(parts[0] if kind == "=" else self._small())
            else:
                parts.append(self._variable(kind) if is_variable else self._expression(kind, depth))
            return parts[-1]

        return _PART.sub(part, form)

    def _variable(self, kind: str) -> str:
        return self._random.choice([name for name, own in self._variables.items() if own == kind])

    def _small(self) -> str:
        return str(self._random.choice(_SMALL))

    def _constant(self, kind: str) -> str:
        random = self._random
        numbers = [random.choice(_SMALL) for _ in range(random.choice((0, 1, 2, 2, 3, 3)))]
        match kind:
            case "i32" | "i64" | "int" if self._is_native and self._chance(0.25):
                top = 2 ** (31 if kind == "i32" else random.choice((31, 63)))
                return str(random.choice((top - 1, top - 2, 1 - top, top // 2, 46341, 31, 32)))
            case "i32" | "i64" | "int":
                return self._small()
            case "bool" | "maybe":
                return repr(random.choice((True, False) if kind == "bool" else (None, 0, 2)))
            case "rows" | "table":
                rows = [self._constant("list") for _ in range(2)]
                return f"[{rows[0]}, {rows[1]}]" if kind == "rows" else f"{{0: {rows[0]}}}"
            case "box":
                return f"Box({self._small()})"
            case "vec":
                return f"vec[i32]({numbers})" if numbers else "vec[i32]()"
        values = {
            "list": numbers,
            "set": set(numbers),
            "dict": dict(enumerate(numbers)),
            "pair": (random.choice(_SMALL), random.choice(_SMALL)),
            "tuple": tuple(numbers),
            "bytes": bytes(n % 256 for n in numbers),
        }
        return repr(values[kind])

    def _chance(self, probability: float) -> bool:
        return self._random.random() < probability


def _pinned(name: str, kind: str, value: str) -> str:
    """A condition that only this value meets."""
    if kind in ("vec", "bytes", "list", "tuple", "rows"):
        items = ast.literal_eval(value.removeprefix("vec[i32]"))
        inner = "list" if kind == "rows" else "int"
        each = [_pinned(f"{name}[{k}]", inner, repr(item)) for k, item in enumerate(items)]
        return " and ".join([f"len({name}) == {len(items)}", *each])
    if value in ("set()", "{}"):
        return f"len({name}) == 0"
    return f"{name} is None" if value == "None" else f"{name} == {value}"
