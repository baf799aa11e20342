"""cvc5 reads the exported obligations. It must refute none, and prove 95%."""

from collections import Counter

import cvc5
import pytest

from hyperunit_proofs.auditing.proofs import scripts
from support.proved import proved_claims


def cvc5_answer(script):
    solver = cvc5.Solver(cvc5.TermManager())
    solver.setOption("enum-inst", "true")
    solver.setOption("rlimit-per", "100000")
    parser = cvc5.InputParser(solver)
    parser.setStringInput(cvc5.InputLanguage.SMT_LIB_2_6, script, "obligation")
    output = ""
    while not (command := parser.nextCommand()).isNull():
        output += command.invoke(solver, parser.getSymbolManager())
    return output.split()[0]


def assert_cvc5_agrees(statements, step):
    exported = sorted({pair for statement in statements for pair in scripts(statement)})
    answers = Counter(cvc5_answer(script) for _, script in exported[::step])
    print(answers)
    assert answers.keys() <= {"unsat", "unknown"}
    assert answers["unsat"] >= 0.95 * answers.total() > 0


def test_a_sample():
    assert_cvc5_agrees([proved_claims()["kusper:theorem-5.2"]], step=3)


@pytest.mark.deep
def test_every_obligation():
    assert_cvc5_agrees(proved_claims().values(), step=1)


def test_cvc5_does_tell_a_false_obligation():
    script = "(set-logic ALL)(declare-const a Bool)(assert (not a))(check-sat)"
    assert cvc5_answer(script) == "sat"
