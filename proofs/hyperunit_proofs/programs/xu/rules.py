"""Xu's TR, SiR, PR and SpR meet their contracts."""

import hyperunit_proofs.programs.mitchell.unit_propagation  # noqa: F401
from hyperunit_proofs.language import after, at, consider, have, proof, reveal, use
from hyperunit_proofs.lemmas.models import forced_keeps_satisfiability, splitting
from hyperunit_proofs.lemmas.propagation import fewer_variables
from hyperunit_proofs.lemmas.pure import pure_keeps_satisfiability, tautologies_do_not_matter
from hyperunit_proofs.lemmas.xu.parts import (
    occurring,
    one_literal,
    part_is_a_formula,
    smaller_part,
    whole_part,
)
from hyperunit_reference.logic.clauses import Formula, Literal, is_formula, literals, negate
from hyperunit_reference.xu.rules import (
    Part,
    assume,
    covers,
    has_size,
    is_part,
    pure_literal_rule,
    pure_literals,
    single_literal_rule,
    split,
    splitting_rule,
    tautology_rule,
)


@proof(tautology_rule)
def _tautology_rule(x: Formula, result: Formula) -> None:
    reveal(is_formula)
    with at("Theorem 2"):
        tautologies_do_not_matter(result, x)


@proof(single_literal_rule)
def _single_literal_rule() -> None:
    use(is_part, forced_keeps_satisfiability)


@proof(pure_literal_rule)
def _pure_literal_rule(x: Formula, p: Part, l: Literal) -> None:
    reveal(assume)
    whole_part(x)
    with after("l = choose("):
        have(l in literals(p.s) and -l not in literals(p.s), pure_literals, negate)
        occurring(p.s, l)
        smaller_part(p, x, l)
        pure_keeps_satisfiability(p.s, l)
        one_literal(l)
        fewer_variables(p.s, frozenset({l}))


@proof(split)
def _split(x: Formula, l: Literal) -> None:
    splitting(x, l)


@proof(splitting_rule)
def _splitting_rule(
    x: Formula, q: tuple[Part, ...], rounds_q: tuple[Part, ...], head: Part, l: Literal
) -> None:
    use(covers, has_size, part_is_a_formula)
    whole_part(x)
    with after("l = choose("):
        occurring(head.s, l)
        smaller_part(head, x, l)
        smaller_part(head, x, -l)
    with after("q = (*q[1:]"):
        for j in range(len(rounds_q)):
            have(j == 0 or rounds_q[j] == q[j - 1])
        consider(q[-1], q[len(q) - 2])
    with at("|Q| = k"):
        consider(q[0])
