"""Wrong programs and wrong proofs are rejected, each for its own reason, and their twins prove.

The files of `twins/` hold the cases. Each is a wrong `f` and its right twin: «wrong¦right» marks
where they differ. A heading gives the case's name and a pattern that the failure must match. A call
after a second `::` is one on which Python itself shows the fault.
"""

import re
from pathlib import Path

import pytest

from hyperunit_proofs.language import PremiseNotMet
from hyperunit_proofs.verifier.prover import Memory, prove
from hyperunit_proofs.verifier.search import strategies

_CHOICE = re.compile("«(.*?)¦(.*?)»", re.DOTALL)
_THEORY = Memory().theory


def _cases():
    for path in sorted(Path(__file__).with_name("twins").glob("*.txt")):
        for case in path.read_text("utf-8").split("\n## ")[1:]:
            heading, text = case.split("\n", 1)
            name, reason, call = [*heading.split(" :: "), None][:3]
            yield pytest.param(text, reason, call, id=f"{path.stem}: {name}")


def _misbehaves(module, call):
    try:
        result = eval(call, vars(module))
    except Exception as error:
        return not isinstance(error, PremiseNotMet)
    return result is False or result is None


@pytest.mark.parametrize(("text", "reason", "call"), list(_cases()))
def test_the_wrong_one_is_rejected_and_its_twin_proves(load, text, reason, call):
    wrong, right = (load(_CHOICE.sub(side, text)) for side in (r"\1", r"\2"))
    verdict = prove(wrong.f, order=strategies.ALL[:2], memory=Memory(theory=_THEORY))
    assert re.search(reason, verdict.failure or "it was proved")
    assert prove(right.f, memory=Memory(theory=_THEORY)).failure is None
    assert call is None or _misbehaves(wrong, call)


@pytest.mark.deep
@pytest.mark.parametrize(("text", "reason", "call"), list(_cases()))
def test_no_strategy_proves_the_wrong_one(load, text, reason, call):
    assert prove(load(_CHOICE.sub(r"\1", text)).f).failure is not None
