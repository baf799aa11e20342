"""Wrong programs and wrong proofs are rejected, each for its own reason, and their twins prove."""

import re
from pathlib import Path

import pytest

from hyperunit_proofs.language import PremiseNotMet
from hyperunit_proofs.verifier.prover import prove

_CHOICE = re.compile("«(.*?)¦(.*?)»")


def _cases():
    for case in Path(__file__).with_name("twins.txt").read_text("utf-8").split("\n## ")[1:]:
        heading, text = case.split("\n", 1)
        name, reason, call = [*heading.split(" :: "), None][:3]
        yield pytest.param(text, reason, call, id=name)


def _misbehaves(module, call):
    try:
        result = eval(call, vars(module))
    except Exception as error:
        return not isinstance(error, PremiseNotMet)
    return result is False or result is None


@pytest.mark.parametrize(("text", "reason", "call"), list(_cases()))
def test_the_wrong_one_is_rejected_and_its_twin_proves(load, text, reason, call):
    wrong, right = (load(_CHOICE.sub(side, text)) for side in (r"\1", r"\2"))
    assert re.search(reason, prove(wrong.f).failure or "it was proved")
    assert prove(right.f).failure is None
    assert call is None or _misbehaves(wrong, call)
