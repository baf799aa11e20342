"""A wrong counter gets no count out, and its input is saved."""

import builtins
from pathlib import Path
from types import ModuleType

import pytest
from librt.vecs import vec
from mypy_extensions import i32

from hyperunit import ContractError, CrossCheckError, count, read_dimacs
from hyperunit.jobs.count import counter
from support.command import hyperunit

PATH = [[v, v + 1] for v in range(1, 11)]
PACKAGE = f"{counter.__name__}."
DOUBLING = "search", "return root.product", "return 2 * root.product"


@pytest.fixture
def break_counter(monkeypatch):
    """Run the counter from its source, with one edit in one of its modules."""

    def install(broken, old, new):
        modules = {}

        def load(name, *rest):
            if not name.startswith(PACKAGE):
                return __import__(name, *rest)
            if name not in modules:
                path = Path(counter.__file__).with_name(f"{name.removeprefix(PACKAGE)}.py")
                source = path.read_text(encoding="utf-8")
                if path.stem == broken:
                    assert source.count(old) == 1
                    source = source.replace(old, new)
                modules[name] = ModuleType(name)
                vars(modules[name])["__builtins__"] = vars(builtins) | {"__import__": load}
                exec(compile(source, f"<copy of {name}>", "exec"), vars(modules[name]))
            return modules[name]

        monkeypatch.setattr("hyperunit.jobs.count.count.Counter", load(f"{PACKAGE}counter").Counter)

    return install


@pytest.mark.parametrize(
    ("edit", "clauses", "message"),
    [
        (("search", "return root.product", "return 0"), PATH, "Z3 answers SAT"),
        (("search", "frame.total += ", "frame.total = "), PATH, r"but Z3 finds at least"),
        (DOUBLING, [[1, 2]], "we counted 6, but Z3 finds 3"),
    ],
)
def test_z3_catches_a_wrong_count(break_counter, edit, clauses, message):
    break_counter(*edit)
    with pytest.raises(CrossCheckError, match=message):
        count(clauses, contracts=False)


def test_z3_catches_a_wrong_weight(break_counter):
    break_counter("extension", "product *= weights[literal + 1]", "product *= weights[literal]")
    with pytest.raises(CrossCheckError, match="weighted count"):
        count([[1, 2]], weights={1: 2, -1: 3})


def test_z3_catches_a_model_of_an_unsatisfiable_formula(monkeypatch):
    monkeypatch.setattr("hyperunit.jobs.count.count._count", lambda *_: (1, None))
    with pytest.raises(CrossCheckError, match="Z3 answers UNSAT"):
        count([[1], [-1]])


@pytest.mark.parametrize(
    ("codes", "message"), [(None, "does not reach"), (vec[i32](), "rejects our model")]
)
def test_the_checker_refuses_a_wrong_start(monkeypatch, codes, message):
    monkeypatch.setattr("hyperunit.jobs.count.count.cdcl", lambda *_: codes)
    with pytest.raises(CrossCheckError, match=message):
        count(PATH, contracts=False, z3=False)


def test_the_saved_input_keeps_the_variables_and_the_inputs(break_counter):
    break_counter(*DOUBLING)
    with pytest.raises(CrossCheckError) as caught:
        count([[1, 2]], inputs=[1, 4], variables=5, contracts=False)
    saved = read_dimacs(caught.value.saved_input)
    assert (saved.clauses, saved.variables, saved.inputs) == (((1, 2),), 5, (1, 4))


@pytest.mark.parametrize(
    ("contract", "edit"),
    [
        (
            "a count is from 1 to 2ⁿ",
            ("search", "return root.product", "return 2000 + root.product"),
        ),
        ("a count is from 1 to 2ⁿ", ("search", "return root.product", "return 0")),
        ("components partition", ("components", "leaders[i64(root)] = variable", "pass")),
        ("each component has a model", ("oracle", "self._note_model(variables)", "pass")),
        ("a leaf's count is Formula 1", ("extension", "total -= ", "total += ")),
    ],
)
def test_each_contract_trips(break_counter, contract, edit):
    break_counter(*edit)
    with pytest.raises(ContractError, match=contract):
        count([*PATH, [-1, 5, -9], [-2, -6, 11], [3, -7, -10], [-4, -8, -11]], z3=False)


def test_the_command_exits_3_with_no_count(break_counter, cnf_file, tmp_path):
    break_counter(*DOUBLING)
    outcome = hyperunit("count", cnf_file([[1, 2]]), "--json")
    [saved] = tmp_path.glob("hyperunit-failure-*.cnf")
    assert (outcome.status, outcome.out) == (3, "")
    assert str(saved) in outcome.err
