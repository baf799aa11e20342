"""A run that stops says how far it got, and what suits the formula."""

import re

import pytest

from hyperunit import solve
from hyperunit.cli import waiting
from hyperunit_reference.families import all_n_clauses, pigeonhole
from hyperunit_reference.runtime.limits import advising, time_limit
from hyperunit_reference.runtime.run import running, tally


def reason(clauses, **options):
    result = solve(clauses, z3=False, **options)
    assert result.status == "UNKNOWN"
    return result.reason


def test_er_says_how_many_terms_it_summed_and_how_few_clauses_clash():
    text = reason([[-v, -v - 1] for v in range(1, 80)], algorithm="er", timeout=0.5)
    assert re.match(r"the time limit was reached when er had got this far \(terms: [1-9]", text)
    assert "clauses mostly clash, and in a sample of this one 0% of the pairs do" in text
    assert "this formula is Horn, so --algorithm horn" in text


@pytest.mark.parametrize(
    ("options", "advice"),
    [
        ({"algorithm": "dpll", "engine": "compiled"}, "--algorithm cdcl suits"),
        ({"algorithm": "cdcl", "engine": "reference"}, "--engine compiled"),
        ({}, "needs more time"),
    ],
)
def test_a_hard_search_names_the_better_choice(options, advice):
    assert advice in reason(pigeonhole(11), timeout=0.5, contracts=False, **options)


@pytest.mark.parametrize(
    "options",
    [
        {"algorithm": "slur"},
        {"algorithm": "slur", "engine": "compiled"},
        {"algorithm": "slur-tuple"},
    ],
)
def test_giving_up_does_not_read_as_a_verdict(options):
    text = reason(all_n_clauses(4), **options)
    assert text.startswith(f"{options['algorithm']} gave up, which is no verdict")
    assert "--algorithm cdcl" in text


def test_small_operations_are_reported_as_progress():
    with time_limit(None) as limit, running():
        for _ in range(1024):
            tally("terms")
    assert limit.progress == "1,024 terms"


def test_a_terminal_is_given_the_advice_once(monkeypatch, capsys):
    class AfterThreeRefreshes:
        waits = 0

        def wait(self, _):
            self.waits += 1

        def is_set(self):
            return self.waits > 3

    monkeypatch.setattr(waiting, "_ADVICE_SECONDS", -1)
    with time_limit(None) as limit, time_limit(None), advising(lambda: "try another"):
        waiting._show_progress(limit, AfterThreeRefreshes())
    assert capsys.readouterr().err.count("still running: try another\n") == 1
    assert limit.advice is None
