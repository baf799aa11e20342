import hyperunit

CLAUSES = [[1, 2], [-1, 2]]


def test_a_result_shows_its_main_points_and_the_start_of_its_model():
    shown = repr(hyperunit.solve([[1], [1000]], contracts=False))
    assert shown.startswith("Result(status='SAT', model=(1, -2, -3, ")
    assert "-12, ...), algorithm='horn'" in shown


def test_every_result_is_short_and_has_a_table():
    for result in [
        hyperunit.solve(CLAUSES),
        hyperunit.check(CLAUSES, [2]),
        hyperunit.propagate(CLAUSES),
        hyperunit.count(CLAUSES, variables=20_000),
        hyperunit.classify(CLAUSES),
        hyperunit.strengthen(CLAUSES),
        hyperunit.audit(["kusper:example-6.1"]),
        hyperunit.fuzz(cases=1),
    ]:
        assert len(repr(result)) < 300
        assert result._repr_html_().startswith(f"<table><caption>{type(result).__name__}<")


def test_markup_stays_text():
    assert "<b>" not in hyperunit.CheckResult(False, "<b>", "model")._repr_html_()


def test_an_assertion_on_a_result_can_fail():
    good, bad = [[1]], [[1, 2], [1, -2], [-1, 2], [-1, -2]]
    for ask in hyperunit.solve, hyperunit.count, lambda f: hyperunit.classify(f, classes=["pc"]):
        assert (bool(ask(good)), bool(ask(bad))) == (True, False)
    assert hyperunit.fuzz(cases=1)
    assert not hyperunit.fuzz(function="builtins:bool", cases=20)
