"""The axioms are true of real sets and tuples, as Python and as SMT-LIB, and give no `False`."""

import inspect
from itertools import product
from random import Random

import pytest
from hyperunit_proofs.kernel import axioms, prover
from hyperunit_proofs.kernel.sources import Source
from hyperunit_proofs.kernel.statements import add_axioms, instance, universal
from hyperunit_proofs.kernel.terms import (
    BOOL,
    CLAUSES,
    INT,
    LITERAL,
    LITERALS,
    Term,
    Theory,
    compound,
)

from support.smt_model import Model, parse, sample

_STACKS = [compound("sequence", item) for item in (INT, compound("record", LITERALS, LITERAL))]
_CASES = [
    *product(axioms.PLAIN_AXIOMS, [LITERALS]),
    *product(axioms.SET_AXIOMS, [LITERALS, CLAUSES]),
    *product(axioms.STACK_AXIOMS, _STACKS),
]


def test_every_function_in_the_file_is_listed():
    functions = [f for _, f in inspect.getmembers(axioms, inspect.isfunction)]
    assert {f for f in functions if f.__module__ == axioms.__name__} == {f for f, _ in _CASES}


@pytest.mark.parametrize(("axiom", "sort"), _CASES, ids=lambda x: getattr(x, "name", None))
def test_an_axiom_holds_of_concrete_values(axiom, sort):
    theory, random, source = Theory(), Random(0), Source(axiom)
    generic = {"Set": sort, "Stack": sort, "Item": sort.parts[0]}
    _, bound, body = parse(universal(theory, axiom, **generic)[0].text)
    sorts = [generic.get(a.annotation.id) or source.sort(a.arg) for a in source.node.args.args]
    model = Model(theory)
    for _ in range(200):
        values = [sample(each, random) for each in sorts]
        assert axiom(*values) is True, values
        assert model.value(body, dict(zip(dict(bound), values, strict=True))), values


def _all_axioms(*extra):
    """Every axiom, whether or not a query would pick it, and terms that trigger them."""
    theory, seen = Theory(), []
    for axiom, sort in _CASES:
        generic = {"Set": sort, "Stack": sort, "Item": sort.parts[0]}
        source = Source(axiom)
        values = {
            a.arg: theory.apply(f"{a.arg}.{each.name}!", each)
            for a in source.node.args.args
            for each in [generic.get(a.annotation.id) or source.sort(a.arg)]
        }
        _, _, triggers = instance(theory, source, values)
        seen += [theory.apply("seen", BOOL, term) for terms in triggers for term in terms]
    add_axioms(theory)
    facts = [fact for fact, _ in theory.rules] + [universal(theory, f)[0] for f in extra]
    return theory.query(facts + seen, Term("false"), frozenset({...}))


def test_false_does_not_follow():
    assert not prover.holds(_all_axioms())


def test_false_follows_with_a_wrong_axiom(load):
    wrong = load("""
        def wrong(a: Literals, b: Literals) -> bool:
            whenever(lambda: a | b)
            return len(a - b) < len(a - a)
    """).wrong
    assert prover.holds(_all_axioms(wrong))
