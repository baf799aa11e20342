"""Eight threads that call the API at once get the answers of the truth table."""

import io
import random
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from itertools import product
from pathlib import Path
from threading import Barrier

import pytest

import hyperunit
from support.formulas import pigeonhole

THREADS = 8
VARIABLES = 6


def models(clauses):
    rows = product(*((v, -v) for v in range(1, VARIABLES + 1)))
    return {row for row in rows if all(set(row) & set(clause) for clause in clauses)}


def use_everything(seed, folder):
    size = random.Random(seed).choice([12, 50])
    made = hyperunit.generate("random", variables=VARIABLES, clauses=size, seed=seed)
    text = io.StringIO()
    hyperunit.write_dimacs(made, text)
    cnf = hyperunit.read_dimacs(io.StringIO(text.getvalue()))
    assert cnf.clauses == made.clauses
    expected = models(cnf)
    for engine in "reference", "compiled":
        result = hyperunit.solve(cnf, algorithm="dpll", engine=engine)
        assert result.model in expected if expected else result.status == "UNSAT"
        assert result.z3 == "agrees"
        found = hyperunit.propagate(cnf, level=VARIABLES + 1, engine=engine)
        assert found.conflict == (not expected)
        assert not expected or set(found.literals) == set.intersection(*map(set, expected))
    proof = folder / f"{seed}.lrat"
    assert hyperunit.check(cnf, hyperunit.solve(cnf, proof=proof).model or proof).valid
    assert hyperunit.count(cnf).count == len(expected)
    mended = hyperunit.strengthen(cnf).clauses
    assert models(mended) == expected
    assert hyperunit.classify(mended, classes=["pc"]).classes["pc"].member
    # One thread's time-out is no other's.
    assert hyperunit.solve(pigeonhole(12), timeout=0.02).status == "UNKNOWN"
    return bool(expected)


def at_once(work):
    start = Barrier(THREADS)

    def begin(number):
        start.wait()
        return work(number)

    interval = sys.getswitchinterval()
    sys.setswitchinterval(1e-4)
    try:
        with ThreadPoolExecutor(THREADS) as pool:
            return list(pool.map(begin, range(THREADS)))
    finally:
        sys.setswitchinterval(interval)


@pytest.mark.parametrize("rounds", [2, pytest.param(30, marks=pytest.mark.deep)])
def test_formulas(tmp_path, rounds):
    verdicts = at_once(lambda n: {use_everything(n * rounds + r, tmp_path) for r in range(rounds)})
    assert set().union(*verdicts) == {True, False}


@pytest.mark.deep
def test_audit_and_fuzz():
    def work(seed):
        (claim,) = hyperunit.audit(["kusper:lemma-4.1"], seed=seed, jobs=1).claims
        campaign = hyperunit.fuzz(cases=3, seed=seed, jobs=1)
        return claim.status, claim.ok, campaign.ok, campaign.satisfiable

    assert at_once(work) == [work(seed) for seed in range(THREADS)]


_FIRST_PROOFS = """
import hyperunit
from robustness.test_threads import at_once
for (claim,) in at_once(lambda n: hyperunit.audit(["kusper:lemma-4.1"], seed=n, jobs=1).claims):
    print(claim.status, claim.problem, claim.proof_failure)
"""


@pytest.mark.parametrize("rounds", [1, pytest.param(40, marks=pytest.mark.deep)])
def test_threads_that_read_the_same_source_for_the_first_time(rounds):
    command, tests = [sys.executable, "-c", _FIRST_PROOFS], Path(__file__).parents[1]
    for _ in range(rounds):
        done = subprocess.run(command, cwd=tests, capture_output=True, text=True, check=True)
        assert done.stdout == "proved None None\n" * THREADS
