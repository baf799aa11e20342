"""What a trace and a report say of an algorithm, checked against the run and the definitions."""

import re
from dataclasses import replace
from inspect import unwrap
from itertools import product
from random import Random

import pytest

from hyperunit import solve
from hyperunit.jobs.solve.algorithms import ALGORITHMS
from hyperunit.jobs.solve.monitoring.contract_names import reference_contracts
from hyperunit.jobs.solve.report.meanings import meaning
from hyperunit.jobs.solve.report.proofs import proofs_of
from hyperunit.jobs.solve.trace.ideas import IDEAS, explain
from hyperunit.jobs.solve.trace.text import trace_text
from hyperunit_proofs.auditing.discovery import PAPERS, catalogue, find
from hyperunit_proofs.verifier.prover import prove
from hyperunit_reference.notation import show
from hyperunit_reference.vlcek.lookahead.slur import slur
from support.command import hyperunit

PIGEONS = [[1, 2], [3, 4], [5, 6], [-1, -3], [-1, -5], [-3, -5], [-2, -4], [-2, -6], [-4, -6]]
RULES = [[1], [-1, 2], [-1, -2, 3], [-4, 5]]


def inputs(algorithm):
    if algorithm == "unicorn":
        return [[[1, 2], [1, 2, -3], [4, 5]], []]
    if "horn" in algorithm:
        return [RULES, [*RULES, [-2, -3]], [], [[]]]
    return [PIGEONS[1:], PIGEONS, [[1], [-1]], [], [[]]]


def steps_of(clauses, algorithm, **options):
    return solve(
        clauses, algorithm=algorithm, trace=True, z3=False, contracts=False, **options
    ).trace


def cells(clauses, algorithm, title):
    tables = explain(algorithm, steps_of(clauses, algorithm)).tables
    return [row.cells for table in tables if table.title == title for row in table.rows]


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_each_algorithm_and_contract_is_put_in_words(algorithm):
    assert len(re.findall(r"\.( |$)", IDEAS[algorithm].summary)) == 2
    assert [name for name in reference_contracts(algorithm) if not meaning(name)] == []


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_a_trace_fits_the_terminal_and_uses_every_column(algorithm):
    for number, clauses in enumerate(inputs(algorithm)):
        steps = steps_of(clauses, algorithm)
        tables = explain(algorithm, steps).tables
        assert tables or number > 1 or not clauses
        assert all(any(c) for t in tables for c in zip(*(r.cells for r in t.rows), strict=True))
        text = trace_text(algorithm, steps, 78)
        assert max(map(len, text.splitlines())) <= 78
        step_table = text.split("\n\n")[1]
        assert all(show(c) in step_table for step in steps for c in step.formula or ())


def test_the_command_takes_the_width_of_the_terminal(cnf_file, monkeypatch):
    monkeypatch.setenv("COLUMNS", "70")
    out = hyperunit("solve", cnf_file(PIGEONS), "--algorithm", "dpll", "--trace").out
    assert 60 < max(map(len, out.splitlines())) <= 70
    assert "Davis-Putnam" in out
    assert re.search(r"F is a formula +No clause holds", out)


def test_only_a_long_formula_is_cut():
    text = trace_text(
        "unicorn", steps_of([[v, v + 1] for v in range(1, 300, 2)], "unicorn")[:1], 98
    )
    assert "--json has them whole" in text


def test_ers_running_sum_ends_at_the_number_of_falsifying_assignments():
    random, lumped = Random(1), set()
    for size in range(1, 16):
        clauses = [
            [v * random.choice([1, -1]) for v in random.sample(range(1, 6), 3)] for _ in range(size)
        ]
        variables = {abs(literal) for clause in clauses for literal in clause}
        assignments = list(product(*((v, -v) for v in variables)))
        false = sum(any(set(c).isdisjoint(a) for c in clauses) for a in assignments)
        rows = cells(clauses, "er", "The count")
        assert rows[-1][-1] == f"{false} of {len(assignments)}"
        assert sum(int(row[-2]) for row in rows) == false
        lumped.add(rows[-1][0] == "all later terms")
    assert lumped == {True, False}


def test_the_extension_rule_lists_maximum_terms():
    rows = cells([[1], [-1, 2]], "er", "The extension rule")
    assert rows[0] == ("P1", "(1)", "2^1 = 2", "(1 ∨ 2) (1 ∨ ¬2)")


def test_cier_shows_what_each_split_leaves():
    rows = cells(PIGEONS, "cier", "Splits")
    assert [row[:2] for row in rows if row[0] == "1"] == [("1", "¬1"), ("1", "1")]
    assert rows[0][2] == "(2) (¬2 ∨ ¬4) (¬2 ∨ ¬6) (3 ∨ 4) (¬3 ∨ ¬5) (¬4 ∨ ¬6) (5 ∨ 6)"


def test_slur_shows_both_look_aheads():
    trap = [[-1, a, b] for a in (2, -2) for b in (3, -3)]
    assert cells(trap, "slur", "Look-aheads") == [
        ("1", "1 forces nothing: no conflict", "not needed", "keep 1"),
        ("2", "2 forces 3: conflict", "¬2 forces 3: conflict", "both fail: give up"),
    ]
    assert cells([[-1, 2], [-1, -2]], "slur", "Look-aheads")[0][-1] == "keep ¬1"
    cut = steps_of(trap, "slur")[:2]
    assert explain("slur", cut).tables[0].rows[-1].cells[-1] == "not finished"


def test_horn_shows_its_derivation():
    rows = cells([*RULES, [-2, -3]], "horn", "Derivation")
    assert [row[2] for row in rows] == ["true → 1", "1 → 2", "1 ∧ 2 → 3", "2 ∧ 3 → false"]


def test_cdcl_shows_what_it_learns():
    assert cells(PIGEONS, "cdcl", "Conflicts")[0] == ("1", "(5 ∨ 6)", "(¬1)", "0", "¬1")


def test_a_contract_is_called_proved_only_while_a_claim_says_so(monkeypatch):
    proofs = proofs_of([unwrap(slur)])
    assert set(proofs.values()) == {"vlcek:algorithm-3"}
    assert {"slur", "look_ahead", "unit_propagation"} <= {f.__name__ for f in proofs}
    for statement in (s for paper in PAPERS for s in catalogue(paper).statements.values()):
        monkeypatch.setattr(statement, "claim", replace(statement.claim, status="bounded"))
    assert proofs_of([unwrap(slur)]) == {}


@pytest.mark.deep
@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_z3_proves_what_a_report_calls_proved(algorithm, tmp_path):
    solve(inputs(algorithm)[0], algorithm=algorithm, report=tmp_path / "out.html")
    page = (tmp_path / "out.html").read_text()
    for claim, function in set(re.findall(r'"claim": "([^"]+)", "function": "(\w+)"', page)):
        verdict = prove(find(claim))
        assert verdict.failure is None
        assert function in {target.__name__ for target in verdict.units}
