"""From the steps of a run to a checked proof, its core and its failed assumptions."""

import os
import tempfile
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import PurePath
from typing import IO, Final, Literal

from hyperunit.base.cnf import Cnf
from hyperunit.engine.proof.records import Records, scratch_error
from hyperunit.engine.proof.text import write_drat, write_lrat
from hyperunit.engine.proof.trimming import Trimmed, refutes_core
from hyperunit.engine.state.problem import Problem
from hyperunit.formats.messages import printable
from hyperunit.formats.output import StrPath
from hyperunit_reference.errors import CrossCheckError, InputError
from hyperunit_reference.runtime.contracts import confirm
from hyperunit_reference.runtime.limits import report_progress

ProofFormat = Literal["lrat", "drat"]

_FORMATS: Final[dict[str, ProofFormat]] = {".lrat": "lrat", ".drat": "drat"}
_WRITERS: Final = {"lrat": write_lrat, "drat": write_drat}


def proof_format(path: StrPath) -> ProofFormat:
    """The format that the name of a proof asks for."""
    name = os.fspath(path)
    if (found := _FORMATS.get(PurePath(name).suffix.lower())) is None:
        raise InputError(
            f"{printable(name)}: cannot tell the format of the proof; "
            "expected a name that ends in .lrat or .drat"
        )
    return found


class Certificate:
    """A trimmed refutation. It can be read until `trimmed` ends."""

    def __init__(self, proof: Trimmed, cnf: Cnf) -> None:
        self._proof = proof
        self._cnf = cnf
        self.failed_assumptions = proof.failed_assumptions()
        """The assumptions that the proof uses. With the core, they have no model."""

    def write_proof(self, stream: IO[bytes], format: ProofFormat) -> None:
        """Write a proof that refutes the formula followed by its assumptions as unit clauses."""
        _WRITERS[format](self._proof, stream.write)

    def core(self) -> Cnf:
        """The formula's clauses that the proof uses, as they were written."""
        return Cnf(self._cnf.variables, *self._proof.core())

    def check_core(self) -> None:
        """Have a checker that knows only the core and the failed assumptions accept the proof."""
        report_progress("checking the core")
        if not refutes_core(self._proof):
            raise CrossCheckError("the checker rejects our proof that the core has no model")

    def check_text(self) -> None:
        """Have `check` accept the proof as it is written in LRAT."""
        from hyperunit.jobs.check.check import check  # Slow to import, and seldom needed.

        report_progress("checking the written proof")
        try:
            with tempfile.TemporaryFile() as text:
                self.write_proof(text, "lrat")
                text.seek(0)
                verdict = check(self._cnf, text, assumptions=self._proof.problem.assumptions)
        except OSError as error:
            raise scratch_error(error) from None
        if not verdict.valid:
            raise CrossCheckError(f"the checker rejects our proof: {verdict.reason}")
        confirm("the checker accepts the proof", None)


@contextmanager
def trimmed(records: Records, problem: Problem, cnf: Cnf) -> Iterator[Certificate]:
    """The part of a refutation that it needs. The records are closed after."""
    with closing(records):
        report_progress("trimming the proof")
        yield Certificate(Trimmed(records, problem), cnf)
