"""Calls of the compiled engine in the user's literals, and a strict judge of its proofs."""

import sys
from itertools import islice
from pathlib import Path
from types import ModuleType

from hypothesis import strategies as st

from hyperunit.base.cnf import as_cnf
from hyperunit.engine.proof.log import ProofLog
from hyperunit.engine.proof.records import Records
from hyperunit.engine.state.problem import Problem
from hyperunit_reference.runtime.run import running


def lemmas(problem, log):
    """Each lemma of a log: its id, its literals as the user writes them, and its hints."""
    for index in range(log.records.chunk_count()):
        words = iter(log.records.chunk(index))
        for identifier in words:
            literal_count, hint_count = next(words), next(words)
            literals = [problem.name(code) for code in islice(words, literal_count)]
            yield identifier, literals, list(islice(words, hint_count))
            next(words)


def replay(clauses, steps):
    """Whether the steps reach the empty clause. Each hint must be unit, and the last one false."""
    known = dict(enumerate(map(set, clauses), 1))
    for identifier, literals, (*reasons, last) in steps:
        assert identifier not in known
        false = set(literals)
        for hint in reasons:
            (forced,) = known[hint] - false
            assert -forced not in false
            false.add(-forced)
        assert known[last] <= false
        known[identifier] = set(literals)
        if not literals:
            return True
    return False


def kept_log(problem):
    return ProofLog(problem, Records())


def problem_of(clauses, assumptions=(), seed=None):
    cnf = as_cnf(clauses)
    return Problem(cnf.flat, cnf.clause_count, tuple(assumptions), seed)


def units(literals):
    return [[literal] for literal in literals]


def proper(clauses):
    """The clauses as the reference engine takes them: as sets, and without tautologies."""
    return frozenset(frozenset(c) for c in clauses if all(-l not in c for l in c))


def assumption_lists():
    """Often none. They may repeat, contradict each other, or name a variable of no clause."""
    literals = st.integers(-6, 6).filter(bool) | st.just(50_000)
    return st.just([]) | st.lists(literals, max_size=3)


def seeds():
    return st.none() | st.integers(0, 9)


def answer(algorithm, clauses, assumptions=(), seed=None):
    """The true atoms of a model that has been checked, or None after a proof that has been."""
    problem = problem_of(clauses, assumptions, seed)
    whole = [*clauses, *units(assumptions)]
    log = kept_log(problem)
    with running():
        codes = algorithm(problem, log)
    assert replay(whole, lemmas(problem, log)) == (codes is None)
    if codes is None:
        return None
    atoms = {literal for literal in problem.names(codes) if literal > 0}
    assert all(any((abs(l) in atoms) == (l > 0) for l in clause) for clause in whole)
    return atoms


def counts(algorithm, clauses):
    """What the algorithm counts on these clauses."""
    with running() as run:
        algorithm(problem_of(clauses), None)
    return run.stats


def interpreted(function):
    """The function as its source has it, which `mutant` can edit even in a compiled build."""
    package = function.__module__.rpartition(".")[0]
    root = Path(sys.modules["hyperunit"].__file__).parents[1]
    path = root.joinpath(*function.__module__.split(".")).with_suffix(".py")
    module = ModuleType(function.__module__)
    module.__package__, module.__file__ = package, str(path)
    module.__mutated_source__ = path.read_text(encoding="utf-8")
    exec(module.__mutated_source__, vars(module))
    return getattr(module, function.__name__)
