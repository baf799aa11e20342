"""`hyperunit strengthen`, as a user runs it."""

import pytest

from hyperunit import read_dimacs
from support.command import hyperunit

TEXT = "p cnf 9 2\nc p show 2 7 0\n2 7 4 0\n2 7 -4 0\n"


@pytest.fixture
def source(tmp_path):
    path = tmp_path / "in.cnf"
    path.write_text(TEXT)
    return path


@pytest.mark.parametrize(
    ("options", "inputs"),
    [
        ([], (2, 7)),
        (["--project"], (2, 7)),
        (["--inputs", "all"], (2, 7)),
        (["--inputs", "1-2", "--inputs", "7", "--project"], (1, 2, 7)),
    ],
)
def test_keeps_the_numbering_and_the_input_line(source, options, inputs):
    output = source.with_name("out.cnf")
    outcome = hyperunit("strengthen", source, *options, "-o", output, "--json")
    assert (outcome.json["clauses_before"], outcome.json["clauses_after"]) == (2, 1)
    written = read_dimacs(output, strict=True)
    assert (written.variables, written.inputs, written.clauses) == (9, inputs, ((2, 7),))
    assert hyperunit("strengthen", source, *options).out == output.read_text()


def test_says_that_the_files_inputs_were_used(source):
    assert "inputs: from the file" in hyperunit("strengthen", source).out


def test_a_time_out_leaves_the_output_alone(source):
    output = source.with_name("out.cnf")
    output.write_text("earlier")
    outcome = hyperunit("strengthen", source, "-o", output, "--timeout", 0, "--json")
    assert (outcome.status, outcome.json["clauses_after"]) == (1, None)
    assert output.read_text() == "earlier"


def test_refusals(source):
    assert hyperunit("strengthen", source, "--to", "horn").refused("pc, uc, canonical")
    assert hyperunit("strengthen", source, "--inputs", "7-2").refused("reversed", "1 to 9")
    assert hyperunit("strengthen", source, "-o", source).refused("in.cnf")
    assert source.read_text() == TEXT
