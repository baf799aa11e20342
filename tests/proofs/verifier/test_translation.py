"""The lowering against Python itself: a definition's term has the value that it returns.

The rules that describe comprehensions are no axioms of their own, so they are run here.
"""

import ast
import importlib
import inspect
import pkgutil
from random import Random
from typing import NamedTuple

import pytest

import hyperunit_reference
from hyperunit_proofs.language import Clauses, Literals
from hyperunit_proofs.verifier.logic.primitives import UNREAD
from hyperunit_proofs.verifier.logic.terms import Quantifier
from hyperunit_proofs.verifier.lowering import definitions, ranges
from hyperunit_proofs.verifier.lowering.expressions import collections
from hyperunit_proofs.verifier.lowering.proofs.axioms import new_context
from hyperunit_proofs.verifier.lowering.scope import Scope
from hyperunit_proofs.verifier.pipeline import Pipeline
from hyperunit_proofs.verifier.reading.contracts import contract_of
from hyperunit_proofs.verifier.reading.sources import Refusal, Source
from hyperunit_reference.logic.clauses import EMPTY, Literal, propagate
from hyperunit_reference.vlcek.families import lemma_45
from support.smt_model import Model, as_python, sample, watch_comprehensions


class Pair(NamedTuple):
    number: int
    items: Literals


def orders(a: Literals, b: Literals, l: Literal) -> tuple[bool, bool, bool, bool, bool, bool]:
    return a < b, a > b, a >= b, a != {l, -l}, l < 0, abs(l) not in a & b


def arithmetic(m: int, n: int) -> tuple[int, bool, bool]:
    return -m + 2 * n - (m if m >= n else -3), 0 <= m < n <= 2, m > n


def slices(t: tuple[int, ...], k: int) -> tuple[tuple[int, ...], tuple[int, ...], int]:
    return (*t[1:], k, 1), t[:-1], t[-1] - t[k]


def folds(s: Clauses, t: tuple[int, ...], n: int) -> tuple[int, int, tuple[int, ...], bool]:
    total = sum(len(c) - n for c in s)
    return total, min(k for k in t), tuple(k + n for k in range(n)), any(k == n for k in t)


def records(p: Pair, z: Literals | None) -> Pair | None:
    number, items = p
    if z is None:
        return None if number == p[0] + len(p.items) else p
    return Pair(number + 1, items - z | EMPTY)


def division(m: int, n: int) -> tuple[int, int, int, int, int, int]:
    return m // n, m % n, m & -6, m | 5, m ^ n, (m << 2) >> abs(n)


def comprehensions(t: list[int], n: int) -> tuple[list[int], set[int], dict[int, int], int]:
    kept = [x + k for k, x in enumerate(t) if x != n]
    return kept, {x - 1 for x in t[1:]}, {x: n - x for x in t}, max(t[n:], default=n)


def steps(t: list[int], u: list[int], n: int) -> tuple[list[int], list[int], list[int], int]:
    downwards = [k for k in range(n, -2, -2) if k not in u]
    sums = [x + y for x, y in zip(t, reversed(u), strict=False)]
    return downwards, sums, sorted(t + u)[::-1], next((x for x in t if x > n), u.count(n))


_LEFT_OUT = (*UNREAD, lemma_45)
"""The last has literals beyond those that the model's quantifiers run through."""
_OWN = [orders, arithmetic, slices, folds, records, division, comprehensions, steps]


def _lowered(function):
    source, context = Source(function), new_context(Pipeline())
    scope = Scope(context, source, {})
    return context, definitions.symbol(scope, source.node, contract_of(source))


def _is_small(kind):
    """The model can run through all values of its sets' members."""
    members = [each.item for each in kind.within() if each.family == "set"]
    is_known = not any(each.family == "Chooser" or each.kind == "object" for each in kind.within())
    return is_known and all(
        str(item) in ("int", "Literal", "frozenset[Literal]") for item in members
    )


def _definitions():
    for found in pkgutil.walk_packages(hyperunit_reference.__path__, "hyperunit_reference."):
        for function in list(vars(importlib.import_module(found.name)).values()):
            if inspect.isfunction(function) and function.__module__ == found.name:
                try:
                    if not definitions.is_definition(contract_of(Source(function))):
                        continue
                    context, (formals, value, _) = _lowered(function)
                except Refusal:
                    continue
                rules = "".join(each.fact.text for each in context.theory.rules)
                is_cheap = "subsets" not in rules and len(rules) < 12_000
                is_unfolded = is_cheap and not context.uses and function not in _LEFT_OUT
                if is_unfolded and all(_is_small(each.type) for each in (*formals, value)):
                    yield function


def _disagreement(function, cases, shapes):
    context, (formals, value, demands) = _lowered(function)
    model, random, compared = Model(context.theory, shapes), Random(0), 0
    for _ in range(50 * cases):
        names = {each.name: sample(each.type, random) for each in formals}
        if all(model.value(demand.fact, names) for demand in demands):  # Then Python may not raise.
            expected = function(*(as_python(names[each.name], each.type) for each in formals))
            if as_python(model.value(value, names), value.type) != expected:
                return names
            if (compared := compared + 1) == cases:
                return None
    return f"it was defined in only {compared} cases"


def _false_rule(function, cases, shapes):
    context, _ = _lowered(function)
    model, random = Model(context.theory, shapes), Random(0)
    for fact in (rule.fact for rule in context.theory.rules if "lifted" in rule.fact.text):
        bound, body = (fact.bound, fact.body) if isinstance(fact, Quantifier) else ((), fact)
        for _ in range(cases):
            if not model.value(body, {each.name: sample(each.type, random) for each in bound}):
                return fact.text
    return None


@pytest.fixture
def shapes(monkeypatch):
    return watch_comprehensions(monkeypatch)


@pytest.mark.deep
def test_each_definition_of_the_papers_has_the_value_that_python_returns(shapes):
    found = {each.__name__: _disagreement(each, 200, shapes) for each in _definitions()}
    assert found.keys() >= {"propagate", "resolvent", "resolution_free", "length"}
    assert {name: fault for name, fault in found.items() if fault} == {}


@pytest.mark.parametrize("cases", [25, pytest.param(1000, marks=pytest.mark.deep)])
@pytest.mark.parametrize("function", _OWN)
def test_an_expression_has_the_value_that_python_gives_and_its_rules_hold(shapes, function, cases):
    assert _disagreement(function, cases, shapes) is None
    assert _false_rule(function, cases, shapes) is None


def test_a_wrong_lowering_shows(shapes, monkeypatch):
    monkeypatch.setitem(collections._SET_OPERATORS, ast.Sub, "meet")
    assert isinstance(_disagreement(propagate, 100, shapes), dict)


def test_a_wrong_rule_shows(shapes, monkeypatch):
    monkeypatch.setattr(ranges, "_most_elements", lambda items: ranges.ONE)
    assert _false_rule(comprehensions, 100, shapes) is not None
