import argparse

import fuzzing
import pytest
from speed.measure import BenchError


def test_the_comparison_tells_a_found_bug_from_a_missed_one(capsys):
    fuzzing.bugs(
        argparse.Namespace(bug=["pure_ignores_units"], seed=0, most_cases=40, most_seconds=60)
    )
    printed = capsys.readouterr().out
    assert "| none in 40 |" in printed
    assert printed.endswith("found 1 of 1; median clauses of those: 2\n3-CNF: found 0 of 1\n")


def test_a_finding_on_a_peer_fails_the_run(monkeypatch, tmp_path):
    monkeypatch.setattr(fuzzing, "PEERS", {"broken": "false {}"})
    with pytest.raises(BenchError, match="crash"):
        fuzzing.peers(argparse.Namespace(peer_cases=10, seed=0, jobs=1, out=tmp_path))


def test_the_run_of_the_techniques_counts_them_and_stops_at_a_refusal(capsys, monkeypatch):
    options = argparse.Namespace(own_cases=20, seed=0)
    fuzzing.techniques(options)
    assert "| eliminated variables | " in capsys.readouterr().out
    monkeypatch.setattr("speed.searching.model_fault", lambda *_: "a clause is false")
    with pytest.raises(BenchError, match="of seed 0"):
        fuzzing.techniques(options)
