"""A program's answer, from what it printed and its exit status."""

from typing import Final

from hyperunit.formats.certificates.errors import RejectedError
from hyperunit.formats.certificates.solver_output import SolverOutput
from hyperunit.formats.text import text_chunks
from hyperunit.jobs.fuzz.answer import Answer, failed, verdict_name

_COMPETITION_STATUSES: Final = {0: None, 10: True, 20: False}

# clasp adds 20 if it also finds that there is no other model, and 1 if its time limit stops it.
# CryptoMiniSat gives 15 at a limit.
_OWN_STATUSES: Final = {30: True, 11: True, 1: None, 15: None}


def read_answer(who: str, printed: bytes, status: int | None) -> Answer | None:
    """None for a crash. A status of a solver's own is none if the output says the same."""
    output = SolverOutput(text_chunks(iter([printed])))
    try:
        literals = tuple(output.literals())
    except RejectedError as error:
        crashed = status not in _COMPETITION_STATUSES
        return None if crashed else failed(who, "unreadable-output", str(error))
    verdicts = set(output.verdicts)
    said = " and ".join(sorted(map(verdict_name, verdicts)))
    if status in _COMPETITION_STATUSES:
        verdicts.update([_COMPETITION_STATUSES[status]] if status else [])
    elif status not in _OWN_STATUSES or verdicts != {_OWN_STATUSES[status]}:
        return None
    if len(verdicts) > 1:
        also = f"; exit status {status}" if len(output.verdicts) == 1 else ""
        return failed(who, "contradictory-status", f"the output says {said}{also}")
    if not verdicts:
        last = printed.strip().rpartition(b"\n")[2].decode(errors="replace")
        ending = f"; the last line is {last!r}" if last else ""
        return failed(who, "unreadable-output", f"no verdict, and exit status 0{ending}")
    (verdict,) = verdicts
    if output.has_model and verdict is False:
        return failed(who, "contradictory-status", "UNSAT, and also a model")
    return Answer(who, verdict, literals if verdict and output.has_model else None)
