"""Section 3.1: the four rules, as Theorems 2–5 and as the algorithms TR, SiR and PR."""

import hyperunit_proofs.programs.xu.rules  # noqa: F401
from hyperunit_proofs.claim import claim
from hyperunit_proofs.claims.formulas import formula
from hyperunit_proofs.claims.xu.cases import with_a_pure_literal, with_a_single_literal
from hyperunit_proofs.language import Clauses, have, premise, proof, use
from hyperunit_proofs.lemmas.models import plain_cases, splitting
from hyperunit_proofs.lemmas.propagation import PROPAGATE, fewer_variables
from hyperunit_proofs.lemmas.pure import pure_keeps_satisfiability, tautologies_do_not_matter
from hyperunit_proofs.lemmas.xu.parts import occurring, one_literal
from hyperunit_reference.logic.clauses import (
    EMPTY,
    NO_CLAUSES,
    Formula,
    Literal,
    is_clause,
    is_formula,
    literals,
    negate,
    propagate,
    variables,
)
from hyperunit_reference.logic.semantics import satisfiable
from hyperunit_reference.mitchell.propagation import unit_literals
from hyperunit_reference.runtime.choosers import Chooser
from hyperunit_reference.xu.rules import (
    is_part,
    pure_literal_rule,
    pure_literals,
    single_literal_rule,
    split,
    tautology_rule,
)


@claim(
    "xu:theorem-2",
    "proved",
    "Theorem 2",
    "Let S′ be S without its tautologies. S′ = ∅ makes S satisfiable, and S′ is satisfiable "
    "exactly when S is.",
)
def theorem_2(s: Clauses) -> bool:
    rest = frozenset(c for c in s if is_clause(c))
    return (rest != NO_CLAUSES or satisfiable(s)) and satisfiable(rest) == satisfiable(s)


@proof(theorem_2)
def _theorem_2(s: Clauses, rest: Clauses) -> None:
    use(plain_cases)
    tautologies_do_not_matter(rest, s)


@claim(
    "xu:theorem-3",
    "proved",
    "Theorem 3",
    "Let {L} ∈ S. If every clause holds L, S is satisfiable; and S[L] is satisfiable exactly "
    "when S is.",
    generate=with_a_single_literal,
)
def theorem_3(s: Clauses, l: Literal) -> bool:
    premise(frozenset({l}) in s)
    rest = frozenset(c for c in s if l not in c)
    shortened = frozenset(c - {-l} for c in rest)
    return (rest != NO_CLAUSES or satisfiable(s)) and satisfiable(shortened) == satisfiable(s)


@proof(theorem_3)
def _theorem_3(s: Clauses, l: Literal, shortened: Clauses) -> None:
    use(plain_cases)
    have(negate(frozenset({l})) == {-l}, negate)
    have(shortened == propagate(s, frozenset({l})), PROPAGATE)
    have(frozenset({l}) - negate(frozenset({-l})) == EMPTY, negate)
    have(EMPTY in propagate(s, frozenset({-l})), PROPAGATE)
    splitting(s, l)


@claim(
    "xu:theorem-4",
    "proved",
    "Theorem 4",
    "Let ¬L not occur in S, and let S′ be the clauses without L. S′ = ∅ makes S satisfiable, and "
    "S′ is satisfiable exactly when S is.",
    generate=with_a_pure_literal,
)
def theorem_4(s: Clauses, l: Literal) -> bool:
    premise(-l not in literals(s))
    rest = frozenset(c for c in s if l not in c)
    return (rest != NO_CLAUSES or satisfiable(s)) and satisfiable(rest) == satisfiable(s)


@proof(theorem_4)
def _theorem_4(s: Clauses, l: Literal, rest: Clauses) -> None:
    use(plain_cases)
    for c in s:
        have(c - negate(frozenset({l})) == c, negate, literals)
    have(rest == propagate(s, frozenset({l})), PROPAGATE)
    pure_keeps_satisfiability(s, l)


@claim(
    "xu:theorem-5",
    "proved",
    "Theorem 5",
    "S is satisfiable exactly when S[L] or S[¬L] is. If either has no clause, S is satisfiable; "
    "one that has the empty clause is unsatisfiable.",
)
def theorem_5(s: Clauses, l: Literal) -> bool:
    s1, s2 = propagate(s, frozenset({l})), propagate(s, frozenset({-l}))
    return (
        satisfiable(s) == (satisfiable(s1) or satisfiable(s2))
        and ((s1 != NO_CLAUSES and s2 != NO_CLAUSES) or satisfiable(s))
        and (EMPTY not in s1 or not satisfiable(s1))
        and (EMPTY not in s2 or not satisfiable(s2))
    )


@proof(theorem_5)
def _theorem_5(s: Clauses, l: Literal) -> None:
    use(plain_cases)
    splitting(s, l)


@claim(
    "xu:split-shrinks",
    "refuted",
    "Section 3.1, after Theorem 5",
    "For a literal L of S, both S[L] and S[¬L] have fewer clauses than S, and fewer atoms.",
    note="An informal remark, on which no theorem rests. If L is pure, S[¬L] can keep every "
    "clause. The number of atoms does fall.",
    rank="wrong step",
    counterexample={"s": formula([1, 2]), "l": 1},
    correction="xu:split-shrinks-corrected",
)
def split_shrinks(s: Formula, l: Literal) -> bool:
    premise(l in literals(s))
    return all(len(t) < len(s) and len(variables(t)) < len(variables(s)) for t in split(s, l))


@claim(
    "xu:split-shrinks-corrected",
    "proved",
    "Section 3.1, after Theorem 5",
    "For a literal L of S, both S[L] and S[¬L] have fewer atoms than S.",
    ours=True,
)
def split_has_fewer_atoms(s: Formula, l: Literal) -> bool:
    premise(l in literals(s))
    s1, s2 = propagate(s, frozenset({l})), propagate(s, frozenset({-l}))
    return len(variables(s1)) < len(variables(s)) and len(variables(s2)) < len(variables(s))


@proof(split_has_fewer_atoms)
def _split_has_fewer_atoms(s: Formula, l: Literal) -> None:
    use(one_literal)
    occurring(s, l)
    fewer_variables(s, frozenset({l}))
    fewer_variables(s, frozenset({-l}))


@claim(
    "xu:algorithm-tr",
    "proved",
    "Algorithm TR",
    "TR drops all the tautologies of X and nothing else, and does not change satisfiability.",
)
def algorithm_tr(x: Clauses) -> bool:
    s = tautology_rule(x)
    only_tautologies_go = s <= x and all(not is_clause(c) for c in x - s)
    return is_formula(s) and only_tautologies_go and satisfiable(s) == satisfiable(x)


@claim(
    "xu:algorithm-sir",
    "proved",
    "Algorithm SiR",
    "On an X without tautologies, whatever it chooses, SiR ends with some X[I] that has no unit "
    "clause and is satisfiable exactly when X is.",
    note="CIER runs TR first, so SiR meets no tautology.",
)
def algorithm_sir(x: Formula, choose: Chooser) -> bool:
    p = single_literal_rule(x, choose)
    return is_part(p, x) and unit_literals(p.s) == EMPTY and satisfiable(p.s) == satisfiable(x)


@claim(
    "xu:algorithm-pr",
    "proved",
    "Algorithm PR",
    "On an X without tautologies, whatever it chooses, PR ends with some X[I] that has no pure "
    "literal and is satisfiable exactly when X is.",
    note="CIER runs TR first, so PR meets no tautology.",
)
def algorithm_pr(x: Formula, choose: Chooser) -> bool:
    p = pure_literal_rule(x, choose)
    return is_part(p, x) and pure_literals(p.s) == EMPTY and satisfiable(p.s) == satisfiable(x)
