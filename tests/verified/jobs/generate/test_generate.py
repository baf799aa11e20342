import hashlib
import os

import pytest

from hyperunit import InputError, OutOfTimeError, generate, read_dimacs
from hyperunit.jobs.generate.families import FAMILIES
from hyperunit.jobs.generate.generate import settled_sizes
from support.command import hyperunit as run
from support.command import hyperunit_process


@pytest.mark.parametrize("name", FAMILIES)
def test_the_function_the_file_and_json_agree(name, tmp_path):
    cnf, path = generate(name, seed=5), tmp_path / "f.cnf"
    written = run("generate", name, "--seed", 5, "-o", path, "--json").json
    assert (written["clause_count"], written["clauses"]) == (len(cnf), None)
    back = read_dimacs(path, strict=True)
    assert (back.clauses, back.variables) == (cnf.clauses, cnf.variables)
    assert run("generate", name, "--seed", 5, "--json").json["clauses"] == list(map(list, cnf))
    assert run(*path.read_text().splitlines()[0].split()[2:]).out == path.read_text()
    assert (generate(name, seed=6).clauses != cnf.clauses) == FAMILIES[name].random


@pytest.mark.parametrize("name", FAMILIES)
@pytest.mark.parametrize("step", range(4))
def test_the_table_predicts_the_size(name, step):
    row = FAMILIES[name]
    sizes = settled_sizes(name, {row.sizes[0].name: row.sizes[0].least + step})
    cnf = generate(name, **sizes)
    largest = max((abs(l) for clause in cnf for l in clause), default=0)
    volume, bound = cnf.literal_count + len(cnf), row.volume(*sizes.values())
    assert largest <= cnf.variables
    assert volume <= bound
    assert row.random or (largest, volume) == (cnf.variables, bound)


def test_files_never_change():
    text = "".join(run("generate", name, "--seed", 1).out for name in FAMILIES)
    assert hashlib.sha256(text.encode()).hexdigest()[:16] == "6b5cb0f4c1589ab8"


def test_the_hash_seed_does_not_matter():
    arguments = "generate", "vlcek-construction-25", "--elements", 3
    outcome = hyperunit_process(*arguments, env=os.environ | {"PYTHONHASHSEED": "77"})
    assert (outcome.status, outcome.out) == (0, run(*arguments).out)


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("pigeons", "expected one of random, horn"),
        ("random --holes 3", "it takes variables, clauses, length"),
        ("random --variables 0", "variables is 0"),
        ("random --clauses -1", "clauses is -1"),
        ("random --variables 2 --length 3", "at most 2 for random with variables 2"),
        ("random --variables 100000000", "at most 20,000,000"),
        ("random --seed -1", "seed is -1"),
        ("random --timeout -1", "time-out"),
        ("xu --length 3 --shortest 4", "shortest is 4"),
        ("pigeonhole --holes 1000", "at most 20,000,000"),
        (f"all-clauses --variables {10**60}", "at most 19"),
        ("vlcek-construction-25 --triples 9", "at most 8"),
        ("vlcek-lemma-43 --level 1", "2 or more"),
    ],
)
def test_bad_sizes_get_one_line(line, words):
    assert run("generate", *line.split()).refused(words)


@pytest.mark.parametrize("value", [True, 2.0, "3"])
def test_a_size_is_a_whole_number(value):
    with pytest.raises(InputError, match="holes is"):
        generate("pigeonhole", holes=value)


def test_a_time_out_keeps_the_old_file(tmp_path):
    path = tmp_path / "f.cnf"
    path.write_text("old")
    large = "--variables", 1_000_000, "--timeout", 0.05
    outcome = run("generate", "random", *large, "-o", path, "--json")
    assert (outcome.status, outcome.json["clauses"], path.read_text()) == (1, None, "old")
    with pytest.raises(OutOfTimeError):
        generate("pigeonhole", holes=200, timeout=0.05)


def test_help_lists_every_family():
    text = run("generate", "--help").out
    assert "Example:" in text
    assert all(f"{name} --{row.sizes[0].name}" in text for name, row in FAMILIES.items())
