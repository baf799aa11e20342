"""The bound is exactly what was enumerated, and generated cases reach the corners."""

import typing
from math import comb
from random import Random

import pytest

from hyperunit import spec
from hyperunit_proofs.cases.generator import complete
from hyperunit_proofs.cases.kinds import NAMED, is_described, kind_of, kinds_of
from hyperunit_proofs.cases.large_cases import extreme_cases, larger_cases
from hyperunit_proofs.cases.small_cases import small_cases
from hyperunit_proofs.cases.smaller import CaseShrinker
from hyperunit_proofs.cases.values import fits, in_python
from hyperunit_reference.logic import clauses
from hyperunit_reference.logic.clauses import EMPTY, Clause, Literal, is_formula, variables


class Pair(typing.NamedTuple):
    key: int
    rest: "list[Literal] | None"


def kinds_in(text):
    return {
        name: kind_of(kind, vars(spec) | globals())
        for name, kind in zip("abc", text.split(), strict=False)
    }


def up_to(members, size):
    return sum(comb(members, k) for k in range(size + 1))


@pytest.mark.parametrize(
    ("kinds", "bound", "count"),
    [
        (
            "Formula",
            " over 2 variables, and over 3 variables with at most 3 clauses in a formula",
            2**9 + up_to(27, 3) - up_to(9, 3),
        ),
        ("Formula Clause", " over 2 variables", 2**9 * 9),
        ("Clause Literal Chooser", " over 5 variables", 3**5 * 10),
        ("Literals Variables", " over 4 variables", 4**4 * 2**4),
        ("int bool", ", for a from 0 to 3", 8),
        ("tuple[Clause,...]", " over 3 variables, for tuples of at most 2 items", 1 + 27 + 27**2),
        (
            "dict[bool,i32]|None",
            ", for the integers in a from 0 to 3, for collections of at most 5 items",
            1 + 2 * 4 + 2 * 4**2 + 1,
        ),
        ("list[Literal]", " over 2 variables, for collections of at most 5 items", 4**6 // 3),
    ],
)
def test_the_bound_names_exactly_the_cases(kinds, bound, count):
    kinds = kinds_in(kinds)
    domain = small_cases(kinds, 5000)
    cases = [tuple(map(in_python, kinds.values(), case.values())) for case in domain.cases()]
    assert (domain.bound, len(cases), len(set(cases))) == (f"every case{bound}", count, count)


def test_small_formulas_are_within_their_bound():
    for case in small_cases({"s": NAMED["Formula"]}, 5000).cases():
        s = case["s"]
        assert is_formula(s)
        assert variables(s) <= ({1, 2, 3} if len(s) <= 3 else {1, 2})


def test_a_budget_that_fits_nothing_gives_no_bound():
    assert small_cases(kinds_in("Formula Formula Formula"), 10) is None


def test_generated_cases_are_well_formed_correlated_and_reach_the_corners():
    kinds = NAMED
    cases = [complete(kinds, {}, Random(seed)) for seed in range(500)]
    assert cases[:20] == [complete(kinds, {}, Random(seed)) for seed in range(20)]
    assert all(fits(kind, case[name]) for case in cases for name, kind in kinds.items())
    assert sum(c["Clause"] in c["Formula"] and c["Literal"] in c["Clause"] for c in cases) > 50
    assert any(not c["Formula"] for c in cases)
    assert any(EMPTY in c["Formula"] for c in cases)
    assert any(not is_formula(c["Clauses"]) for c in cases)


def test_annotations_are_told_apart_however_they_are_written():
    def statement(a: Literal, b: int, c: "Clause", d: clauses.Assignment, e: frozenset[int], f): ...

    assert list(map(str, kinds_of(statement).values())) == [
        *("Literal", "int", "Clause", "Assignment", "frozenset[int]", "")
    ]


def test_a_type_that_only_shares_our_name_is_not_taken_for_ours():
    Variables, Literal, Cnf = frozenset[clauses.Literal], int, clauses.Formula

    class Clause: ...

    def statement(a: Variables, b: Literal, c: tuple[Cnf, ...], d: Clause, e: "Formula"): ...  # noqa: F821

    *ours, d, e = kinds_of(statement).values()
    assert list(map(str, ours)) == ["Literals", "int", "tuple[Formula, ...]"]
    assert not is_described(d)
    assert not is_described(e)


class _Alias:
    """It prints as `type Clause = ...` does."""

    def __repr__(self):
        return "Clause"


@pytest.mark.parametrize("kind", [typing.Literal, _Alias(), tuple[_Alias(), ...]])
def test_a_type_that_only_prints_as_ours_is_not_taken_for_ours(kind):
    def statement(a: kind): ...

    assert not is_described(kinds_of(statement)["a"])


NESTED = [
    "list[list[Literal]]",
    "dict[tuple[int,bool],set[Literal]]",
    "vec[vec[i32]]",
    "tuple[bytes,i64,str]",
    "frozenset[tuple[int,...]]",
    "list[Pair]",
]


@pytest.mark.parametrize("text", NESTED)
def test_values_of_any_annotation_are_well_typed_and_spelt_as_python(text):
    kinds, random = kinds_in(text), Random(0)
    cases = [complete(kinds, {}, random) for _ in range(30)]
    cases += [*larger_cases(kinds, [17], 30, random), *extreme_cases(kinds, [17], 30, random)]
    assert all(fits(kinds["a"], case["a"]) for case in cases)
    texts = [in_python(kinds["a"], case["a"]) for case in cases]
    assert len(set(texts)) > 30
    if "vec" not in text:
        assert [eval(each) for each in texts] == [case["a"] for case in cases]


@pytest.mark.parametrize(
    ("text", "start", "fails", "smallest"),
    [
        ("int", [2**70], lambda a: a >= 1234, [1234]),
        (
            "list[list[int]]",
            [[[9, 5], [7, -8, 2]]],
            lambda a: min(map(sum, a), default=9) < 2,
            [[[]]],
        ),
        (
            "dict[int,bytes]",
            [{4: b"abc", 9: b""}],
            lambda a: any(b"b" in v for v in a.values()),
            [{0: b"b"}],
        ),
        (
            "list[int] list[bool]",
            [[5, 6, 7], [True] * 3],
            lambda a, b: len(a) == len(b) > 0,
            [[0], [False]],
        ),
        ("Pair", [Pair(3, [4, -2])], lambda a: a.key > 1, [Pair(2, None)]),
        (
            "list[list[Literal]]",
            [[[7, 3], [-7, 3], [5], [-3]]],
            lambda a: not spec.satisfiable(a),
            [[[]]],
        ),
    ],
)
def test_a_case_of_any_type_shrinks(text, start, fails, smallest):
    shrinker = CaseShrinker(dict(zip("ab", start, strict=False)), kinds_in(text))
    shrinker.run(lambda case: fails(**case))
    assert list(shrinker.case.values()) == smallest
