"""Judges of the proof, the core and the failed assumptions that `solve` gives."""

import dratify

import hyperunit
from hyperunit.base.cnf import as_cnf
from support.files import dimacs
from support.formulas import z3_satisfiable


def with_units(clauses, assumptions):
    return [*map(list, clauses), *([literal] for literal in assumptions)]


def assert_dratify_accepts(clauses, drat):
    formula = dratify.parse_dimacs(dimacs(clauses))
    verdict = dratify.check_proof(formula, drat, check_rat=False)
    assert verdict.ok, verdict.reason


def assert_certified(clauses, folder, assumptions=(), **options):
    """Solve an unsatisfiable input, with no check of its own, and judge all that it writes."""
    clauses, core = as_cnf(clauses), folder / "core.cnf"
    options |= {"assumptions": assumptions, "z3": False, "contracts": False, "core": core}
    for kind in ("lrat", "drat"):
        proof = folder / f"proof.{kind}"
        result = hyperunit.solve(clauses, proof=proof, **options)
        assert result.status == "UNSAT"
        verdict = hyperunit.check(clauses, proof, assumptions=assumptions)
        assert verdict.valid, verdict.reason
    assert_dratify_accepts(with_units(clauses, assumptions), proof.read_text())

    used, failed = hyperunit.read_dimacs(core), result.failed_assumptions or ()
    remaining = iter(clauses)
    assert all(clause in remaining for clause in used)
    assert set(failed) <= set(assumptions)
    assert not z3_satisfiable(with_units(used, failed))
