"""Evaluates the verifier's terms over real sets, tuples and dictionaries, with no solver.

Each operation has its intended meaning. Where Python would raise, the logic promises nothing, so
the value is an arbitrary one: a fact that depends on it shows as false.
"""

import math
import operator
from functools import cache, partial
from itertools import product
from random import Random

from hyperunit_proofs.verifier.logic import primitives
from hyperunit_proofs.verifier.logic.terms import Apply, Constant, Copy, Quantifier, Variable
from hyperunit_proofs.verifier.logic.types import Kind
from hyperunit_proofs.verifier.lowering import ranges
from hyperunit_reference.logic.semantics import satisfiable, some_model
from hyperunit_reference.logic.subsets import subsets

LITERALS = (1, -1, 2, -2)
INTEGERS = range(-6, 13)
NONE = object()
"""An option with no value. One with a value is a tuple of it."""


def _defined(condition):
    if not condition:
        raise ValueError


def _indexed(function, room=0):
    """The logic has no negative index."""

    def checked(whole, index, *more):
        _defined(isinstance(whole, dict) or 0 <= index < len(whole) + room)
        return function(whole, index, *more)

    return checked


_MEANINGS = {
    **{"=": operator.eq, "<": operator.lt, "<=": operator.le, "not": operator.not_},
    **{"+": operator.add, "-": operator.sub, "*": lambda *parts: math.prod(parts)},
    **{"union": operator.or_, "meet": operator.and_, "minus": operator.sub, "len": len},
    **{"equal": operator.eq, "subset": operator.le, "disjoint": frozenset.isdisjoint},
    **{"negation": operator.neg, "variable": abs, "positive": lambda l: l > 0, "number": int},
    **{"rest": lambda t: t[1:], "front": lambda t: t[:-1], "push": lambda t, x: (*t, x)},
    **{"concat": operator.add, "merge": operator.or_, "bitand": operator.and_},
    **{"keys": frozenset, "elements": frozenset, "subsets": subsets, "index": tuple.index},
    **{"put": primitives.put, "dropped": primitives.dropped, "at": _indexed(operator.getitem)},
    **{"update": _indexed(primitives.update), "without": _indexed(primitives.without)},
    "inserted": _indexed(primitives.inserted, room=1),
    "div": lambda a, b: a // b if b > 0 else -(a // -b),
    "mod": lambda a, b: a % abs(b),
    "power": lambda b, n: _defined(n >= 0) or b**n,
    "literal": lambda n: _defined(n != 0) or n,
    "flip": lambda k: k ^ 1,
    "in": lambda x, s: x in s,
    "single": lambda x: frozenset({x}),
    "slice": lambda t, i, j: t[i:j],
    "repeated": lambda x, n: (x,) * n,
    "reversed": lambda t: t[::-1],
    "sorted": lambda t: tuple(sorted(t)),
    "apply": lambda f, x: f(x),
    "sum": lambda f, a, b: sum(map(f, range(a, b))),
    "sum_over": lambda f, s: sum(map(f, s)),
    "satisfiable": satisfiable,
    "some_model": some_model,
}


def sample(kind, random):
    """A random value of a type, as the model holds it."""
    parts = kind.parts
    match kind.family:
        case "set":
            return frozenset(sample(parts[0], random) for _ in range(random.randrange(4)))
        case "sequence":
            return tuple(sample(parts[0], random) for _ in range(random.randrange(5)))
        case "map":
            pairs = range(random.randrange(4))
            return {sample(parts[0], random): sample(parts[1], random) for _ in pairs}
        case "option":
            return random.choice([NONE, (sample(parts[0], random),)])
        case "record":
            return tuple(sample(part, random) for part in parts)
        case "summand":
            values, salt = random.choice([(0, 1), (-1, 0, 1, 2), (0, 0, 0, 3)]), random.randrange(3)
            return partial(_pick, values, salt)
    return random.choice(
        {"Bool": (False, True), "Int": range(-2, 5), "Literal": LITERALS}[kind.family]
    )


def _pick(values, salt, x):
    return values[hash((salt, x)) % len(values)]


def as_python(value, kind):
    """The model's value as the object that Python code expects."""
    if kind.family == "option":
        return None if value is NONE else as_python(value[0], kind.item)
    if kind.family == "record":
        parts = map(as_python, value, kind.parts)
        return kind.origin(*parts) if kind.origin else tuple(parts)
    if kind.family == "map":
        return {key: as_python(item, kind.item) for key, item in value.items()}
    if kind.family in ("set", "sequence"):
        made = {Kind.LIST: list, Kind.SET: set}.get(kind.kind, type(value))
        return made(as_python(item, kind.item) for item in value)
    return value


@cache
def _domain(kind):
    if kind.family == "set":
        return subsets(frozenset(_domain(kind.item)))
    if kind.family == "record":
        return list(product(*map(_domain, kind.parts)))
    return {"Bool": (False, True), "Int": INTEGERS, "Literal": LITERALS}[kind.family]


def watch_comprehensions(monkeypatch):
    """From now on, note what each comprehension's function stands for."""
    shapes, lifted = {}, ranges._lifted

    def noting(theory, stem, result, items, rules):
        def note(know, value, general):
            shapes[value.function] = stem, value.arguments, general
            rules(know, value, general)

        return lifted(theory, stem, result, items, note)

    monkeypatch.setattr(ranges, "_lifted", noting)
    return shapes


class Model:
    def __init__(self, theory, shapes):
        self.shapes, self.definitions, self.known = shapes, {}, {}
        for rule in theory.rules:
            fact = rule.fact.body if isinstance(rule.fact, Quantifier) else rule.fact
            if rule.defines and fact.operator == "=":
                self.definitions.setdefault(fact.arguments[0].function, fact.arguments)

    def value(self, term, names):
        match term:
            case Constant(value=value):
                return value
            case Variable(name=name):
                return names[name]
            case Copy(value=inner):
                return self.value(inner, names)
            case Quantifier(word=word, bound=bound, body=body):
                cases = (self.value(body, each) for each in _extended(names, bound))
                return (all if word == "forall" else any)(cases)
            case Apply(operator="and" | "or" as word, arguments=parts):
                return (all if word == "and" else any)(self.value(p, names) for p in parts)
            case Apply(operator="=>", arguments=(premise, conclusion)):
                return not self.value(premise, names) or self.value(conclusion, names)
            case Apply(operator="ite", arguments=(test, first, second)):
                return self.value(first if self.value(test, names) else second, names)
        arguments = tuple(self.value(part, names) for part in term.arguments)
        try:
            return self._apply(term, arguments)
        except (ValueError, LookupError, ZeroDivisionError):
            return sample(term.type, Random(f"{term.function}{arguments}"))

    def _apply(self, term, arguments):
        name = term.operator
        if name in self.definitions or name.endswith("!lifted"):
            key = name, repr(arguments)
            if key not in self.known:
                self.known[key] = self._call(name, arguments)
            return self.known[key]
        if term.position is not None:
            _defined(arguments[0] is not NONE)
            return arguments[0][term.position]
        if name == "empty":
            return {"set": frozenset(), "sequence": (), "map": {}}[term.type.family]
        if name in ("make", "none"):
            return arguments if name == "make" else NONE
        assert name.partition("!")[0] in _MEANINGS, name
        return _MEANINGS[name.partition("!")[0]](*arguments)

    def _call(self, name, arguments):
        """Of a definition, or of the function for a comprehension."""
        if name in self.definitions:
            call, body = self.definitions[name]
            return self.value(body, _given(call.arguments, arguments))
        word, _, inner = name.partition(".")
        _, formals, items = self.shapes[inner if word in ("origin", "position") else name]
        names = _given(formals, arguments[: len(formals)])
        if word == "summand":
            return cache(lambda x: self.value(items.element, names | {items.bound[0].name: x}))
        cases = _extended(names, items.bound)
        if items.whole or items.span:  # Its values may lie outside the usual domain.
            ends = [self.value(each, names) for each in items.span or [items.whole]]
            values = range(*ends) if items.span else ends[0]
            cases = (names | {items.bound[0].name: value} for value in values)
        cases = [each for each in cases if self.value(items.guard, each)]
        if word in ("origin", "position"):
            origins = tuple(each[items.bound[0].name] for each in cases)
            return _MEANINGS["at" if word == "origin" else "index"](origins, arguments[-1])
        fold = {"set": frozenset, "sequence": tuple, "dict": dict, "min": min, "max": max}[word]
        return fold(self.value(items.element, each) for each in cases)


def _given(formals, values):
    return {formal.name: value for formal, value in zip(formals, values, strict=True)}


def _extended(names, bound):
    for values in product(*(_domain(each.type) for each in bound)):
        yield names | _given(bound, values)
