"""Evaluates the kernel's SMT-LIB over real sets and tuples of a few literals, with no solver.

The symbols of the axioms get their intended meanings. Every other function gets the one value that
the kernel's own rules allow, so a rule that is wrong, or too weak to fix the value, shows.
"""

import math
import operator
import re
from itertools import product

from hyperunit_proofs.kernel.axioms import PRIMITIVES

from hyperunit_reference.logic.subsets import subsets

LITERALS = (1, -1, 2, -2)
DOMAINS = {
    "Literal": LITERALS,
    "Literals": sorted(subsets(frozenset(LITERALS)), key=sorted),
    "Int": range(-10, 20),
}
_MEANINGS = {
    **{"=": operator.eq, "<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge},
    **{"not": operator.not_, "+": operator.add, "*": lambda *parts: math.prod(parts)},
    **{"union": operator.or_, "meet": operator.and_, "minus": operator.sub, "len": len},
    **{"equal": operator.eq, "subset": operator.le, "disjoint": frozenset.isdisjoint},
    **{"negation": operator.neg, "variable": abs, "positive": lambda l: l > 0},
    **{"rest": lambda t: t[1:], "front": lambda t: t[:-1], "push": lambda t, x: (*t, x)},
    "-": lambda a, b=None: -a if b is None else a - b,
    "in": lambda x, s: x in s,
    "single": lambda x: frozenset({x}),
    "at": lambda t, k: t[k] if 0 <= k < len(t) else {}[k],
}


def sample(sort, random):
    """A random value of a sort."""
    if sort.kind == "set":
        return frozenset(sample(sort.parts[0], random) for _ in range(random.randrange(4)))
    if sort.kind == "sequence":
        return tuple(sample(sort.parts[0], random) for _ in range(random.randrange(3)))
    if sort.kind == "option":
        return random.choice([None, sample(sort.parts[0], random)])
    if sort.kind == "record":
        return tuple(sample(part, random) for part in sort.parts)
    return random.choice(
        {"Bool": (False, True), "Int": range(-1, 4), "Literal": LITERALS}[sort.name]
    )


def parse(text):
    stack = [[]]
    for word in re.findall(r"[()]|[^\s()]+", text):
        if word == "(":
            stack.append([])
        else:
            item = stack.pop() if word == ")" else word
            stack[-1].append(item)
    return stack[0][0]


class Model:
    def __init__(self, theory):
        self.theory, self.values, self.rules = theory, {}, {}
        for fact, use in theory.rules:
            self.rules.setdefault(min(use.triggers[0], default=""), []).append(parse(fact.text))

    def value(self, term, names):
        if isinstance(term, str):
            return names[term] if term in names else self._apply(term, ())
        head, *parts = term
        match head:
            case "!":
                return self.value(parts[0], names)
            case "and" | "or":
                return (all if head == "and" else any)(self.value(p, names) for p in parts)
            case "=>":
                return not self.value(parts[0], names) or self.value(parts[1], names)
            case "ite":
                return self.value(parts[1 if self.value(parts[0], names) else 2], names)
            case "let":
                return self.value(parts[1], names | {n: self.value(v, names) for n, v in parts[0]})
            case "forall" | "exists":
                cases = (self.value(parts[1], each) for each in _extended(names, parts[0]))
                return (all if head == "forall" else any)(cases)
        return self._apply(head, tuple(self.value(part, names) for part in parts))

    def _apply(self, symbol, arguments):
        word, _, sort = symbol.partition(".")
        if "!" in symbol:
            if (symbol, arguments) not in self.values:
                self.values[symbol, arguments] = self._solve(symbol, arguments)
            return self.values[symbol, arguments]
        if word in _MEANINGS:
            return _MEANINGS[word](*arguments)
        if word == "make":
            return arguments[0] if sort.startswith("option") else arguments
        if word.startswith("part"):
            return arguments[0] if sort.startswith("option") else arguments[0][int(word[4:])]
        empty = () if sort.startswith("sequence") else frozenset()
        constants = {"true": True, "false": False, "none": None, "empty": empty}
        return constants[word] if word in constants else int(word)

    def _solve(self, symbol, arguments):
        if symbol not in self.rules:
            [primitive] = [f for f in PRIMITIVES if symbol.startswith(f"{f.__name__}!")]
            return primitive(*arguments)
        rules = [_opened(rule, arguments) for rule in self.rules[symbol]]
        names, bound, fact = rules[0]
        sort = parse(self.theory.declarations[symbol])[-1]
        if "." not in symbol:  # A definition: (= (f ...) body).
            return self.value(fact[2], names)
        if sort == "Int":
            candidates = DOMAINS[sort]
        elif sort.startswith("sequence"):  # (= (len (f ...)) size), (=> ... (= (at ...) item))
            _, [[k, _]], (_, _, (_, _, item)) = rules[1]
            size = self.value(fact[2], names)
            candidates = [tuple(self.value(item, names | {k: n}) for n in range(size))]
        else:  # (= (in y (f ...)) condition)
            members = (each for each in _extended(names, bound) if self.value(fact[2], each))
            candidates = [frozenset(each[bound[0][0]] for each in members)]
        [found] = [value for value in candidates if self._fits(symbol, arguments, value, rules)]
        return found

    def _fits(self, symbol, arguments, value, rules):
        self.values[symbol, arguments] = value
        try:
            cases = ((f, each) for names, bound, f in rules for each in _extended(names, bound))
            return all(self.value(*case) for case in cases)
        finally:
            del self.values[symbol, arguments]


def _opened(rule, arguments):
    """A rule's formals with their values, its other variables, and its body."""
    bound, body = rule[1:] if rule[0] == "forall" else ([], rule)
    names = {name: value for (name, _), value in zip(bound, arguments, strict=False)}
    return names, bound[len(arguments) :], body[1] if body[0] == "!" else body


def _extended(names, bound):
    for values in product(*(DOMAINS[sort] for _, sort in bound)):
        yield names | {name: value for (name, _), value in zip(bound, values, strict=True)}
