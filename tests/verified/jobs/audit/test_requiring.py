"""Which conditions on a proof `--require proved` lets pass."""

from dataclasses import replace

import pytest

import hyperunit

GIVES_UP = "unless it gives up"


@pytest.fixture(scope="module")
def proved():
    [finding] = hyperunit.audit(["kusper:lemma-4.1"], jobs=1).claims
    return finding


@pytest.mark.parametrize(
    ("kind", "recorded", "conditions", "is_rejected"),
    [
        ("claim", "proved", (GIVES_UP,), False),
        ("claim", "proved", (GIVES_UP, "unless it raises ValueError"), True),
        ("conjecture", None, (GIVES_UP,), True),
        ("function", None, ("unless it raises ValueError",), False),
        ("function", None, ("given that n != 0",), True),
    ],
)
def test_a_condition(proved, kind, recorded, conditions, is_rejected):
    finding = replace(proved, kind=kind, recorded=recorded, conditions=conditions)
    assert finding.is_conditional is is_rejected
