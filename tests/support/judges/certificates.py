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


def strictly_refutes(clauses, lrat):
    """The strictest reading of LRAT: a repeated literal counts twice, and no hint is idle."""
    live = dict(enumerate(clauses, 1))
    last = len(live)
    for line in lrat.splitlines():
        words = line.split()
        if words[1] == "d":
            for word in words[2:-1]:
                del live[int(word)]
            continue
        number, *rest = map(int, words)
        lemma, hints = rest[: rest.index(0)], rest[rest.index(0) + 1 : -1]
        false = set(lemma)
        if number <= last or len(false) < len(lemma) or not hints:
            return False
        for hint in hints[:-1]:
            free = [literal for literal in live[hint] if literal not in false]
            if len(free) != 1 or -free[0] in false:
                return False
            false.add(-free[0])
        if not false.issuperset(live[hints[-1]]):
            return False
        live[number], last = lemma, number
    return last > len(clauses) and live[last] == []


def assert_certified(clauses, folder, assumptions=(), **options):
    """Solve an unsatisfiable input, with no optional check, and judge all that it writes."""
    clauses, core = as_cnf(clauses), folder / "core.cnf"
    options |= {"assumptions": assumptions, "z3": False, "contracts": False, "core": core}
    for kind in ("lrat", "drat"):
        proof = folder / f"proof.{kind}"
        result = hyperunit.solve(clauses, proof=proof, **options)
        assert result.status == "UNSAT"
        verdict = hyperunit.check(clauses, proof, assumptions=assumptions)
        assert verdict.valid, verdict.reason
    assert strictly_refutes(with_units(clauses, assumptions), (folder / "proof.lrat").read_text())
    assert_dratify_accepts(with_units(clauses, assumptions), proof.read_text())

    used, failed = hyperunit.read_dimacs(core), result.failed_assumptions or ()
    remaining = iter(clauses)
    assert all(clause in remaining for clause in used)
    assert set(failed) <= set(assumptions)
    assert not z3_satisfiable(with_units(used, failed))
