"""The translator against Python itself: a translated definition has the value that it returns."""

import ast
import importlib
import inspect
import pkgutil
from random import Random
from typing import NamedTuple, get_args, get_origin

import pytest
from hyperunit_proofs.kernel import expressions
from hyperunit_proofs.kernel.axioms import PRIMITIVES
from hyperunit_proofs.kernel.calls import Translator
from hyperunit_proofs.kernel.sources import Refusal, Source
from hyperunit_proofs.kernel.terms import CHOOSER, Theory

import hyperunit_reference
from hyperunit_proofs.language import Clauses, Literals
from hyperunit_reference.logic.clauses import EMPTY, Literal, propagate
from support.smt_model import Model, parse, sample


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


def _translated(function):
    source, theory = Source(function), Theory()
    formals = {name: theory.fresh(name, sort) for name, sort in source.parameter_sorts().items()}
    translator = Translator(theory, source, formals)
    return translator, translator.apply(source.node, source, formals)


def _definitions():
    for found in pkgutil.walk_packages(hyperunit_reference.__path__, "hyperunit_reference."):
        for function in list(vars(importlib.import_module(found.name)).values()):
            if inspect.isfunction(function) and function.__module__ == found.name:
                try:
                    sorts = [t.sort for t in _translated(function)[0].values.values()]
                except Refusal:
                    continue
                if function not in PRIMITIVES and CHOOSER not in sorts:
                    yield function


def _named(value, kind):
    """The value, with named tuples where the annotation has them."""
    if hasattr(kind, "_fields"):
        return kind(*value)
    if get_origin(kind) is tuple and ... in get_args(kind):
        return tuple(_named(item, get_args(kind)[0]) for item in value)
    return value


def _disagreement(function, cases):
    translator, term = _translated(function)
    model, random, compared = Model(translator.theory), Random(0), 0
    formals, kinds = translator.values, inspect.get_annotations(function, eval_str=True)
    demands, value = [parse(e.fact.text) for e in translator.effects], parse(term.text)
    for _ in range(50 * cases):
        arguments = {name: sample(formal.sort, random) for name, formal in formals.items()}
        names = {formals[name].text: argument for name, argument in arguments.items()}
        if all(model.value(demand, names) for demand in demands):  # Then Python must not raise.
            expected = function(*(_named(v, kinds[name]) for name, v in arguments.items()))
            if model.value(value, names) != expected:
                return arguments
            if (compared := compared + 1) == cases:
                return None
    return f"it was defined in only {compared} cases"


_DEFINITIONS = list(_definitions())


@pytest.mark.parametrize("cases", [12, pytest.param(300, marks=pytest.mark.deep)])
@pytest.mark.parametrize("function", [*_DEFINITIONS, orders, arithmetic, slices, folds, records])
def test_a_translated_definition_has_the_value_that_python_returns(function, cases):
    assert _disagreement(function, cases) is None


def test_the_central_definitions_are_among_them():
    names = {function.__name__ for function in _DEFINITIONS}
    assert names >= {"propagate", "resolvent", "resolution_free", "minimal_clauses", "length"}


def test_a_wrong_translation_shows(monkeypatch):
    monkeypatch.setitem(expressions._SET_OPERATORS, ast.Sub, "meet")
    assert isinstance(_disagreement(propagate, 100), dict)
