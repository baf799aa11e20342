import pickle

import numpy as np
import pytest
from pysat.formula import CNF, CNFPlus

from hyperunit.base.cnf import MAX_VARIABLE, as_cnf
from hyperunit_reference.errors import InputError

ROWS = [[1, -2], [2, 3]]


@pytest.mark.parametrize(
    "build",
    [
        list,
        lambda rows: tuple(map(tuple, rows)),
        lambda rows: (iter(row) for row in rows),
        np.array,
        lambda rows: list(np.array(rows, dtype=np.int8)),
        lambda rows: CNF(from_clauses=rows),
        as_cnf,
    ],
)
def test_any_iterable_of_iterables_gives_plain_integers(build):
    cnf = as_cnf(build(ROWS))
    assert (cnf.variables, len(cnf), cnf.literal_count) == (3, 2, 4)
    assert cnf.clauses == ((1, -2), (2, 3))
    assert {type(literal) for clause in cnf for literal in clause} == {int}


def test_sets_are_clauses():
    clauses = set(map(frozenset, ROWS))
    assert set(map(frozenset, as_cnf(clauses))) == clauses


def test_nothing_is_simplified_and_nothing_is_shared():
    clauses = [[1, 1, -1], [], []]
    cnf = as_cnf(clauses)
    assert clauses == [[1, 1, -1], [], []]
    clauses[0].clear()
    assert cnf.clauses == ((1, 1, -1), (), ())


def test_pysat_declares_its_variables():
    formula = CNF(from_clauses=ROWS)
    formula.nv = 9
    assert as_cnf(formula).variables == 9


def test_cardinality_constraints_are_not_dropped():
    formula = CNFPlus()
    formula.append([[1, 2, 3], 1], is_atmost=True)
    with pytest.raises(InputError, match="cardinality"):
        as_cnf(formula)


@pytest.mark.parametrize(
    "value", [0, True, False, 1.0, "1", None, [1], np.True_, np.float64(1), -MAX_VARIABLE - 1]
)
def test_a_bad_literal_is_named_with_its_clause(value):
    with pytest.raises(InputError) as caught:
        as_cnf([[MAX_VARIABLE], [2, value]])
    assert str(caught.value).startswith(f"clause 2 holds {value!r};")


@pytest.mark.parametrize("clauses", [None, "a.cnf", b"1 0", [1, 2], ["12"], [b"12"], [{1: False}]])
def test_what_is_no_collection_of_clauses_is_refused(clauses):
    with pytest.raises(InputError, match=r"expected (clauses|a collection)"):
        as_cnf(clauses)


def test_a_formula_survives_pickling():
    cnf = pickle.loads(pickle.dumps(as_cnf([[1, -2], []])))
    assert (cnf.variables, cnf.clauses) == (2, ((1, -2), ()))


@pytest.mark.parametrize(
    "clause", [memoryview(b"1 2"), np.array(1), 10**5000, [np.eye(2)], [10**5000]], ids=range(5)
)
def test_odd_clauses_get_one_line(clause):
    with pytest.raises(InputError, match=r"^clause 1 [^\n]*$"):
        as_cnf([clause])
