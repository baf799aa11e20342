from io import BytesIO
from random import Random

import pytest
from librt.vecs import vec
from mypy_extensions import i32

from hyperunit import ContractError, check
from hyperunit.base.cnf import as_cnf
from hyperunit.engine.proof.elaborator import Elaborator
from hyperunit.engine.proof.log import ProofLog
from hyperunit.engine.proof.records import Records
from hyperunit.engine.proof.text import write_lrat
from hyperunit.engine.proof.trimming import Trimmed
from hyperunit.engine.state.problem import Problem
from hyperunit.engine.state.store import HEADER
from hyperunit_reference.runtime.run import running
from support.formulas import all_n_clauses, truth_table_satisfiable


class Search:
    def __init__(self, clauses):
        self.cnf = as_cnf(clauses)
        self.problem = Problem(self.cnf.flat, self.cnf.clause_count, ())
        self.log = ProofLog(self.problem, Records())
        self.elaborator = Elaborator(self.problem, self.log)

    def codes(self, *literals):
        return vec[i32]([self.problem.code(literal) for literal in literals])

    def split(self, variables):
        """The whole tree, however soon propagation settles a branch."""
        for literal in (variables[0], -variables[0]) if variables else ():
            self.elaborator.open(self.codes(literal))
            self.split(variables[1:])
            self.elaborator.close()
            self.elaborator.propagator.check_state(False)

    def assert_refuted(self):
        self.elaborator.finish()
        pieces = []
        write_lrat(Trimmed(self.log.records, self.problem), pieces.append)
        verdict = check(self.cnf, BytesIO(b"".join(pieces)))
        assert verdict.valid, verdict.reason


def test_a_full_tree_refutes_any_unsatisfiable_formula():
    rng, refuted = Random(1), 0
    for _ in range(60):
        clauses = [[rng.choice((v, -v)) for v in rng.sample(range(1, 7), 3)] for _ in range(40)]
        if not truth_table_satisfiable(clauses):
            search = Search(clauses)
            search.split([rng.randint(1, 6), *rng.sample(range(1, 7), 6)])
            search.assert_refuted()
            refuted += 1
    assert refuted > 30


@pytest.mark.parametrize("contracts", [True, False])
@pytest.mark.parametrize("lemma", [(1,), (1, 2), ()])
def test_a_lemma_that_is_not_rup_is_our_fault(lemma, contracts):
    search = Search(all_n_clauses(4))
    with running(contracts=contracts), pytest.raises(ContractError, match="each lemma is RUP"):
        search.elaborator.lemma(search.codes(*lemma))


def test_a_proof_cannot_be_finished_early():
    with pytest.raises(ContractError, match="each lemma is RUP"):
        Search(all_n_clauses(2)).elaborator.finish()


def test_lemmas_may_be_tautologies_repeat_literals_or_come_too_late():
    search = Search(all_n_clauses(3))
    for lemma in [(1, -1), (1, 2, 2), (1,), (1,), (2,), (3,), ()]:
        search.elaborator.lemma(search.codes(*lemma))
    search.assert_refuted()


def test_a_closed_level_takes_its_lemmas_with_it():
    search = Search(all_n_clauses(7))
    store = search.elaborator.propagator.store
    size = len(store.arena)
    search.split(list(range(1, 8)))
    assert store.last_id - len(search.cnf) >= 2**6 - 1
    assert len(store.arena) - size <= 7 * (HEADER + 1)  # At most a unit for each variable.
    search.assert_refuted()


def cost_of_a_comb(depth):
    """Level k leads on by k, and has a side branch, -k, that fails at once."""
    clauses = [[1, 2], [1, -2], [-2 * depth + 1, 2], [-2 * depth + 1, -2]]
    for k in range(3, 2 * depth, 2):
        clauses += [[2 - k, k, k + 1], [2 - k, k, -k - 1]]
    search = Search(clauses)
    for k in range(1, 2 * depth, 2):
        search.elaborator.open(search.codes(k))
    for k in range(2 * depth - 1, 0, -2):
        search.elaborator.close()
        search.elaborator.lemma(search.codes(k))
    search.assert_refuted()
    return search.elaborator.propagator.work + len(search.log.records.chunk(0))


def test_closing_a_level_does_not_cost_the_length_of_the_path():
    assert cost_of_a_comb(1000) <= 11 * cost_of_a_comb(100)
