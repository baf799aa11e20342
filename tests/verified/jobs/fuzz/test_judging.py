from hyperunit.jobs.fuzz.judging import expected
from hyperunit_proofs.cases.formulas.case import Case


def test_z3_is_not_given_huge_variable_numbers():
    huge = 2**40
    assert expected(Case(((huge,), (-huge, 5)), huge)) is True
    assert expected(Case(((huge,), (-huge, 5), (-5,)), huge)) is False
