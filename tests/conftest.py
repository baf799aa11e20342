import gc
import signal
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

from hyperunit.build import is_compiled, staleness
from support.files import dimacs

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=HealthCheck
)
settings.load_profile("seeded")


def pytest_addoption(parser):
    parser.addoption("--corpus", type=Path, help="a folder of public files with an EXPECTED.tsv")


def pytest_configure():
    if reason := staleness():
        raise pytest.UsageError(f"{reason}; run `make build`")
    # A background job ignores SIGINT and `nohup` SIGHUP. So would each process that a test signals.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    signal.signal(signal.SIGHUP, signal.SIG_DFL)


def pytest_collection_finish():
    # Otherwise each search for garbage goes through all the tests and their modules.
    gc.freeze()
    gc.set_threshold(50_000, 20, 100)


def pytest_report_header():
    return f"engine: {'compiled' if is_compiled() else 'interpreted'}"


def pytest_ignore_collect(collection_path, config):
    if collection_path.name == "corpus" and config.getoption("corpus") is None:
        return True
    return None


@pytest.fixture(autouse=True)
def saved_failures_stay_in_the_test(tmp_path, monkeypatch):
    monkeypatch.setenv("TMPDIR", str(tmp_path))
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path))


@pytest.fixture(autouse=True)
def traces_do_not_depend_on_the_terminal(monkeypatch):
    monkeypatch.setenv("COLUMNS", "100")


@pytest.fixture
def cnf_file(tmp_path):
    """Writes clauses to a file, and returns its path."""

    def write(clauses, variables=None, name="formula.cnf"):
        path = tmp_path / name
        path.write_text(dimacs(clauses, variables))
        return path

    return write
