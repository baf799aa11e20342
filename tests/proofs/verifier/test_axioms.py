"""The axioms are true of real values, as Python and as terms, and give no `False`."""

import importlib
import inspect
import pkgutil
from random import Random

import pytest

from hyperunit_proofs.verifier.logic import axioms, types
from hyperunit_proofs.verifier.logic.axioms import literals
from hyperunit_proofs.verifier.logic.terms import FALSE, declared
from hyperunit_proofs.verifier.logic.theory import Tier
from hyperunit_proofs.verifier.logic.types import BOOL, CLAUSES, INT, LITERAL, LITERALS, Kind, of
from hyperunit_proofs.verifier.lowering.proofs.axioms import groups, new_context
from hyperunit_proofs.verifier.lowering.proofs.lemmas import instance, universal
from hyperunit_proofs.verifier.pipeline import Pipeline
from hyperunit_proofs.verifier.prover import prove
from hyperunit_proofs.verifier.reading.annotations import type_in
from hyperunit_proofs.verifier.reading.sources import Source
from hyperunit_proofs.verifier.search.strategies import LONG, QUICK
from hyperunit_proofs.verifier.solver import answer
from support.smt_model import Model, as_python, sample, watch_comprehensions

_TYPES = [
    *(INT, LITERAL, LITERALS, CLAUSES, of(Kind.DICT, LITERAL, INT)),
    *(of(Kind.TUPLE, item) for item in (INT, LITERAL, of(Kind.RECORD, types.BOOL, LITERAL))),
    *(of(Kind.SUMMAND, item) for item in (INT, LITERAL)),
]
_CASES = [
    *((axiom, {}) for axiom in literals.SATISFIABILITY),
    *((a, generics) for kind in _TYPES for group, _, generics in groups(kind.sort) for a in group),
]


def test_every_function_among_the_axioms_is_listed():
    names = (f"{axioms.__name__}.{each.name}" for each in pkgutil.iter_modules(axioms.__path__))
    functions = {
        function
        for module in map(importlib.import_module, names)
        for name, function in inspect.getmembers(module, inspect.isfunction)
        if function.__module__ == module.__name__ and name != "__annotate__"
    }
    assert functions == {axiom for axiom, _ in _CASES}


def _counterexample(axiom, generics, cases, shapes):
    context, random, source = new_context(Pipeline()), Random(0), Source(axiom)
    fact = universal(context, axiom, generics)
    model = Model(context.theory, shapes)
    kinds = [type_in(source, name, generics) for name in source.parameters]
    for _ in range(cases):
        values = [sample(kind, random) for kind in kinds]
        names = {each.name: value for each, value in zip(fact.bound, values, strict=True)}
        if not (model.value(fact.body, names) and axiom(*map(as_python, values, kinds)) is True):
            return values
    return None


@pytest.mark.parametrize("cases", [40, pytest.param(3000, marks=pytest.mark.deep)])
def test_each_axiom_holds_of_concrete_values(monkeypatch, cases):
    shapes = watch_comprehensions(monkeypatch)
    found = {axiom.__name__: _counterexample(axiom, each, cases, shapes) for axiom, each in _CASES}
    assert {name: values for name, values in found.items() if values is not None} == {}


def test_an_axiom_that_leans_on_a_negative_index_shows(load):
    wrong = load("""
        def wrong(t: tuple[int, ...], k: int) -> bool:
            return not -len(t) <= k < 0 or t[k] == t[len(t) + k]
    """).wrong
    assert _counterexample(wrong, {}, 150, {}) is not None


def _with_all_triggers(kind, *extra):
    """The axioms of a type, and terms that trigger each of them."""
    context, seen = new_context(Pipeline()), []
    for group, _, generics in groups(kind.sort):
        for source in map(Source, group):
            values = {
                name: declared(name, type_in(source, name, generics)) for name in source.parameters
            }
            triggers = instance(context, source, values).triggers
            seen += [declared("seen", BOOL, term) for terms in triggers for term in terms]
    facts = [*seen, *(universal(context, each) for each in extra)]
    return context.theory.query(facts, FALSE, frozenset({...}), Tier.DEEP)


@pytest.mark.parametrize("options", [QUICK, pytest.param(LONG, marks=pytest.mark.deep)])
@pytest.mark.parametrize("kind", _TYPES, ids=str)
def test_false_does_not_follow(kind, options):
    assert answer(_with_all_triggers(kind), options) != "proved"


def test_false_follows_with_a_wrong_axiom(load):
    wrong = load("""
        def wrong(a: Literals, b: Literals) -> bool:
            whenever(lambda: a | b)
            return len(a - b) < len(a - a)
    """).wrong
    assert answer(_with_all_triggers(LITERALS, wrong), QUICK) == "proved"


@pytest.mark.parametrize("outer", ["list[{}]", "dict[int, {}]", "tuple[{}, int]", "{} | None"])
@pytest.mark.parametrize("inner", ["list[int]", "set[int]", "dict[int, int]", "bytes", "vec[i32]"])
def test_each_nesting_of_collections_has_its_axioms(load, outer, inner):
    kind = f"list[{outer.format(inner)}]"
    module = load(f"def f(t: {kind}) -> bool:\n    return len(t[1:]) <= len(t)")
    assert prove(module.f).failure is None
