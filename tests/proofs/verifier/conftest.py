import itertools
import textwrap
from types import SimpleNamespace

import pytest

_IMPORTS = """\
import functools
from dataclasses import dataclass
from typing import NamedTuple
from librt.vecs import append, pop, vec
from mypy_extensions import i32, i64
from hyperunit_proofs.language import *
from hyperunit_reference.logic.clauses import *
from hyperunit_reference.logic.semantics import equivalent, implies, satisfiable
from hyperunit_reference.runtime.choosers import *
from hyperunit_reference.runtime.contracts import *
from hyperunit_reference.runtime.events import Conflict, Satisfied
from hyperunit_reference.runtime.giving_up import GiveUp
from hyperunit_reference.runtime.limits import paced
from hyperunit_reference.runtime.run import counted, emit, tally
"""


@pytest.fixture
def load(tmp_path):
    """Runs source text from a file of its own, and returns its names."""
    numbers = itertools.count()

    def run(text):
        path = tmp_path / f"case{next(numbers)}.py"
        path.write_text(_IMPORTS + textwrap.dedent(text))
        names = {"__name__": path.stem}
        exec(compile(path.read_text(), str(path), "exec"), names)
        return SimpleNamespace(**names)

    return run
