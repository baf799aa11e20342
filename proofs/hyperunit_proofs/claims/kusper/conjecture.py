"""Section 11: the size of the search tree, against that of Davis and Putnam.

A node is one propagation. Davis and Putnam pay for each literal, be it a unit, pure or a branch.
"""

from functools import cache

import hyperunit_proofs.programs.kusper.general_unicorn  # noqa: F401
from hyperunit_proofs.claim import Domain, claim
from hyperunit_proofs.claims.formulas import as_formula
from hyperunit_proofs.claims.kusper.cases import a_formula_over_v
from hyperunit_proofs.claims.kusper.counting import propagations
from hyperunit_proofs.language import proof, reveal
from hyperunit_proofs.lemmas.kusper.costs.accounts import is_affordable
from hyperunit_proofs.lemmas.kusper.costs.splitting_tree import has_room_for
from hyperunit_reference.kusper.general import general_unicorn
from hyperunit_reference.kusper.n_clauses import n_clauses
from hyperunit_reference.logic.clauses import (
    EMPTY,
    NO_CLAUSES,
    Formula,
    Literal,
    literals,
    negate,
    propagate,
)
from hyperunit_reference.logic.semantics import satisfiable
from hyperunit_reference.runtime.choosers import Chooser
from hyperunit_reference.runtime.run import counted


def _davis_putnam(x: Formula) -> int:
    """The most nodes that any choices give. Units come first, and then pure literals."""

    @cache
    def nodes(s: Formula) -> int:
        if s == NO_CLAUSES or EMPTY in s:
            return 0
        occurring = literals(s)
        forced = {l for c in s if len(c) == 1 for l in c} or occurring - negate(occurring)
        if forced:
            return max(branch(s, l) for l in forced)
        return max(split(s, l) for l in occurring | negate(occurring))

    def branch(s: Formula, l: Literal) -> int:
        return 1 + nodes(propagate(s, frozenset({l})))

    def split(s: Formula, l: Literal) -> int:
        return branch(s, l) + (0 if satisfiable(propagate(s, frozenset({l}))) else branch(s, -l))

    return nodes(x)


def _padded(pairs: int) -> Formula:
    """The eight clauses over 1, 2 and 3, with 2-clauses that share no variable."""
    return n_clauses(frozenset({1, 2, 3})) | as_formula(
        [4 + 2 * j, 5 + 2 * j] for j in range(pairs)
    )


@claim(
    "kusper:conjecture",
    "refuted",
    "Section 11",
    "General Unicorn-SAT makes no more propagations than the search of Davis and Putnam does with "
    "its worst choices.",
    note="The paper says only that this seems so, and asks for a study. It does not define the "
    "trees, so the answer is for our reading: splitting with the unit and pure-literal rules, and "
    "a node for each propagation. Add {4, 5} to the eight clauses over 1, 2 and 3: General "
    "Unicorn-SAT refutes the eight twice, in 16 nodes, while a pure literal removes {4, 5} and 11 "
    "nodes suffice.",
    rank="open question",
    counterexample={"s": _padded(1), "choose": None},
    correction="kusper:conjecture-corrected",
)
def conjecture(s: Formula, choose: Chooser) -> bool:
    return len(propagations(general_unicorn, s, choose)) <= _davis_putnam(s)


@claim(
    "kusper:conjecture-witness",
    "bounded",
    "Section 11",
    "With n such 2-clauses, General Unicorn-SAT makes 9·2ⁿ - 2 propagations, and Davis and Putnam "
    "at most n + 10.",
    domain=Domain("each n from 1 to 5", lambda: ({"n": n} for n in range(1, 6))),
)
def conjecture_witness(n: int) -> bool:
    s = _padded(n)
    own = len(propagations(general_unicorn, s))
    return own == (9 << n) - 2 and _davis_putnam(s) <= n + 10


@claim(
    "kusper:conjecture-corrected",
    "proved",
    "Section 11",
    "General Unicorn-SAT makes no more propagations than plain splitting, without the unit and "
    "pure-literal rules, does with its worst choices.",
    ours=True,
    generate=lambda rng: {"s": a_formula_over_v(rng)["s"]},
)
def conjecture_corrected(s: Formula, choose: Chooser) -> bool:
    start = counted("propagations")
    general_unicorn(s, choose)
    return has_room_for(s, counted("propagations") - start)


@proof(conjecture_corrected)
def _conjecture_corrected() -> None:
    reveal(has_room_for, is_affordable)
