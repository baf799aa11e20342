"""With 1 GB and ten seconds of CPU, each command refuses an outsize file or answers rightly."""

import bz2
import gzip
import io
import lzma
import re
import resource
import subprocess
import tracemalloc
from collections import deque
from functools import partial
from random import Random

import pytest

from hyperunit import InputError, read_dimacs
from hyperunit.formats.compression import decompressed
from hyperunit.formats.source import byte_chunks
from support.command import COMMAND, hyperunit, hyperunit_process

LONG = "7" * 10**6
COMMANDS = ["solve", "check", "propagate", "count", "classify", "strengthen", "fuzz"]
REFUSED = {
    "variables": (f"p cnf {10**12} 1\n1 0\n", "limit of 100,000,000"),
    "clauses": (f"p cnf 1 {10**17}\n1 0\n", "1 found"),
    "variable": (f"p cnf 1 1\n{2**32 + 1} 0\n", "limit of 100,000,000"),
    "long literal": (f"p cnf 1 1\n-{LONG} 0\n", "limit of 100,000,000"),
    "long header": (f"p cnf 1 {LONG}\n1 0\n", "limit of"),
    "long input": (f"p cnf 1 1\nc p show {LONG} 0\n1 0\n", "to 100,000,000"),
}
LARGEST = "p cnf 100000000 2\n100000000 1 0\n-1 0\n"
deep = pytest.mark.deep


def cap():
    resource.setrlimit(resource.RLIMIT_AS, (1 << 30, 1 << 30))
    resource.setrlimit(resource.RLIMIT_CPU, (10, 10))


def capped(*arguments):
    return hyperunit_process(*arguments, preexec_fn=cap)


def archive(unit, mebibytes):
    return gzip.compress(unit * ((1 << 20) // len(unit))) * mebibytes


@pytest.fixture
def line(tmp_path):
    """The command line by which a command reads this formula."""

    def make(command, content, certificate=b"v 100000000 -1 0\n"):
        formula, other = tmp_path / "formula.cnf", tmp_path / "certificate"
        formula.write_bytes(content.encode() if isinstance(content, str) else content)
        other.write_bytes(certificate)
        if command == "fuzz":
            return [command, "--replay", formula, "--jobs", 1]
        return [command, formula, *[other] * (command == "check")]

    return make


@pytest.mark.parametrize("run", [hyperunit, pytest.param(capped, marks=deep)])
@pytest.mark.parametrize("fault", REFUSED)
@pytest.mark.parametrize("command", COMMANDS)
def test_outsize_numbers_are_refused(line, command, fault, run):
    content, cause = REFUSED[fault]
    outcome = run(*line(command, content))
    assert outcome.refused("formula.cnf:", cause)
    assert len(outcome.err) < 500


@pytest.mark.parametrize("command", COMMANDS[:-1])
def test_an_archive_is_read_only_up_to_the_limit(line, command):
    arguments = line(command, archive(b"1 0\n", 5000))
    assert capped(*arguments, "--max-bytes", 10**6).refused("more than 1,000,000 bytes")


@pytest.mark.parametrize("pack", [gzip.compress, bz2.compress, lzma.compress])
def test_an_archive_that_expands_unusually_is_measured_before_it_is_parsed(line, pack):
    arguments = line("solve", pack(b"stray\n" * 10**5) * 4)
    assert hyperunit(*arguments, "--max-bytes", 2 * 10**6).refused("more than 2,000,000 bytes")
    assert hyperunit(*arguments).refused("'stray'")


@pytest.mark.parametrize("pack", [gzip.compress, bz2.compress, partial(lzma.compress, preset=0)])
def test_an_archive_that_expands_late_is_measured_from_there_on(pack):
    ordinary, unusual = pack(Random(0).randbytes(600_000)), pack(bytes(1 << 20))
    stream = io.BytesIO(ordinary + unusual * 10 + ordinary * 2 + unusual * 30)
    handed_on = 0
    with pytest.raises(InputError, match="more than 40,000,000 bytes"):
        for chunk in byte_chunks(stream, 40_000_000):
            handed_on += len(chunk)
    assert 600_000 < handed_on < 20_000_000


@pytest.fixture(params=["path", "stream"])
def as_source(request, tmp_path, monkeypatch):
    """The copy of a stream soon moves to a file."""
    monkeypatch.setattr("hyperunit.formats.source._KEPT_IN_MEMORY", 1 << 18)

    def make(content):
        (tmp_path / "archive").write_bytes(content)
        return tmp_path / "archive" if request.param == "path" else io.BytesIO(content)

    return make


def test_a_long_ordinary_start_is_unpacked_once_and_the_rest_only_measured(as_source, monkeypatch):
    sizes = []

    def noting(*arguments):
        for chunk in decompressed(*arguments):
            sizes.append(len(chunk))
            yield chunk

    monkeypatch.setattr("hyperunit.formats.source.decompressed", noting)
    start = gzip.compress(Random(0).randbytes(1 << 20), 0) * 70
    handed_on = 0
    with pytest.raises(InputError, match="more than 104,857,600 bytes of content"):
        for chunk in byte_chunks(as_source(start + archive(b" ", 100)), 100 << 20):
            handed_on += len(chunk)
    assert 70 << 20 < handed_on < 80 << 20
    assert sum(sizes) < 101 << 20


def test_an_archive_is_whole_however_often_it_is_measured(as_source):
    parts = [part for n in range(3) for part in (Random(n).randbytes(1_300_000), bytes(12 << 20))]
    source = as_source(b"".join(gzip.compress(part, 4) for part in parts))
    assert b"".join(byte_chunks(source)) == b"".join(parts)


def test_padding_counts_against_the_limit(as_source, monkeypatch):
    monkeypatch.setattr("hyperunit.formats.source._MOST_OVERHEAD", 1 << 18)
    with pytest.raises(InputError, match="more than 100 bytes of archive"):
        read_dimacs(as_source(gzip.compress(b"1 0\n") + bytes(1 << 20)), max_bytes=100)


def test_little_is_kept_of_a_long_ordinary_archive(monkeypatch):
    monkeypatch.setattr("hyperunit.formats.source._KEPT_IN_MEMORY", 1 << 20)
    stream = io.BytesIO(gzip.compress(Random(0).randbytes(1 << 20), 0) * 40)
    tracemalloc.start()
    try:
        assert sum(map(len, byte_chunks(stream))) == 40 << 20
        assert tracemalloc.get_traced_memory()[1] < 12 << 20
    finally:
        tracemalloc.stop()


def test_an_ordinary_archive_is_not_read_far_ahead():
    stream = io.BytesIO(gzip.compress(b"stray\n" + Random(0).randbytes(4 << 20), 1))
    with pytest.raises(InputError, match="'stray'"):
        read_dimacs(stream)
    assert stream.tell() < 1 << 20


@deep
@pytest.mark.parametrize("unit", [b" ", b"\n", b"1 0\n", b"c\n", b"c i 1 0\n"])
@pytest.mark.parametrize("command", COMMANDS)
def test_an_archive_past_the_default_limit(line, command, unit):
    assert capped(*line(command, archive(unit, 5000))).refused("1,073,741,824 bytes")


@deep
@pytest.mark.parametrize("options", [[], ["--json"]])
def test_the_largest_model_is_printed_whole(line, options):
    arguments = [*COMMAND, *line("solve", LARGEST), *options]
    with subprocess.Popen(arguments, stdout=subprocess.PIPE, preexec_fn=cap) as solver:
        end = b"".join(deque(iter(lambda: solver.stdout.read(1 << 20), b""), maxlen=2))
    assert solver.returncode == 10
    assert re.search(rb" -99999999,? 100000000( 0\n|\], )", end)


@deep
@pytest.mark.parametrize("unit", [b" ", b"\n", b"7", b"c a comment, as a solver prints them\n"])
def test_a_certificate_past_the_default_limit(line, unit):
    assert capped(*line("check", LARGEST, archive(unit, 5000))).refused("--max-bytes")


@pytest.mark.parametrize(
    "text", [f"v {LONG} 0\n", f"{LONG} 0\n", f"3 1 0 {LONG} 0\n", f"a{'ÿ' * 10**6}\0"], ids=range(4)
)
def test_a_long_number_in_a_certificate_is_rejected(line, text):
    outcome = capped(*line("check", LARGEST, text.encode("latin-1")))
    assert (outcome.status, outcome.err) == (1, "")
    assert "found" in outcome.out
    assert len(outcome.out) < 500


@pytest.mark.parametrize(
    ("command", "options", "status", "expected"),
    [
        ("solve", ["--assume", "-100000000"], 20, "s UNSATISFIABLE"),
        ("check", [], 0, "s VERIFIED"),
        ("propagate", [], 0, "literals: -1 100000000"),
        ("count", ["--inputs", "1-3 100000000"], 0, "\n4\n"),
        ("classify", ["--class", "pc"], 0, "pc: yes"),
        ("strengthen", [], 0, "\n100000000 0\n"),
    ],
)
def test_the_largest_variable_gets_its_answer(line, command, options, status, expected):
    outcome = capped(*line(command, LARGEST), *options)
    assert (outcome.status, outcome.err) == (status, "")
    assert expected in outcome.out
