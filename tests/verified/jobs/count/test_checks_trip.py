"""A wrong counter gets no count out, and its input is saved."""

import pytest

from hyperunit import ContractError, CrossCheckError, count, read_dimacs
from hyperunit.jobs.count import search, steps
from support.command import hyperunit
from support.mutation import mutant

PATH = [[1, 2], [2, 3], [3, 4], [4, 5], [5, 6], [6, 7]]


@pytest.fixture
def break_search(monkeypatch):
    def install(old, new):
        monkeypatch.setattr("hyperunit.jobs.count.count.search", mutant(search.search, old, new))

    return install


@pytest.mark.parametrize(
    ("edit", "clauses", "message"),
    [
        (("product = prod(", "product = 0 * prod("), PATH, "Z3 answers SAT"),
        (
            ('"conflicts")\n        return 0', '"conflicts")\n        return 1'),
            [[]],
            "answers UNSAT",
        ),
        (("total and not counted", "total"), PATH, r"we counted \d+, but Z3 finds at least"),
        (("return product", "return 2 * product"), [[1, 2]], "we counted 6, but Z3 finds 3"),
    ],
)
def test_z3_catches_a_wrong_count(break_search, edit, clauses, message):
    break_search(*edit)
    with pytest.raises(CrossCheckError, match=message):
        count(clauses, contracts=False)


def test_the_saved_input_keeps_the_variables_and_the_inputs(break_search):
    break_search("return product", "return 2 * product")
    with pytest.raises(CrossCheckError) as caught:
        count([[1, 2]], inputs=[1, 4], variables=5)
    saved = read_dimacs(caught.value.saved_input)
    assert (saved.clauses, saved.variables, saved.inputs) == (((1, 2),), 5, (1, 4))


def test_the_bound_trips(break_search):
    break_search("    total = 0\n", "    total = 1000\n")
    with pytest.raises(ContractError, match="a count is at most 2ⁿ"):
        count(PATH)


def test_the_partition_trips(monkeypatch):
    broken = mutant(steps.components, " + occurrences[-variable]", " + occurrences[-variable][:1]")
    monkeypatch.setattr(search, "components", broken)
    with pytest.raises(ContractError, match="components partition"):
        count([[-1, 2], [-1, 3], [-1, 4]])


def test_the_command_exits_3_with_no_count(break_search, cnf_file, tmp_path):
    break_search("total and not counted", "total")
    outcome = hyperunit("count", cnf_file(PATH), "--json")
    [saved] = tmp_path.glob("hyperunit-failure-*.cnf")
    assert (outcome.status, outcome.out) == (3, "")
    assert str(saved) in outcome.err
