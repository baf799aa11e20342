"""Xu's TR, SiR, PR and SpR meet their contracts."""

import hyperunit_proofs.programs.mitchell.unit_propagation  # noqa: F401
from hyperunit_proofs.language import after, at, before, consider, have, in_loop, proof, reveal, use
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
from hyperunit_proofs.lemmas.xu.trees import (
    are_apart,
    grown_tree,
    leave_no_gap,
    turned_tree,
    whole_is_a_tree,
)
from hyperunit_reference.logic.clauses import (
    Formula,
    Literal,
    atoms,
    is_formula,
    is_variables,
    literals,
    negate,
    variables,
)
from hyperunit_reference.runtime.contracts import ensure, invariant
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
    x: Formula,
    q: tuple[Part, ...],
    rounds_q: tuple[Part, ...],
    head: Part,
    l: Literal,
    s1: Formula,
    s2: Formula,
) -> None:
    ensure("the parts are splits", lambda z: are_apart(z) and leave_no_gap(z, variables(x)))
    use(covers, has_size, part_is_a_formula)
    whole_part(x)
    have(is_variables(variables(x)), is_variables, variables, atoms)
    with after("n = 1"):
        whole_is_a_tree(x, q)
    with in_loop("while rounds("):
        invariant("the parts are splits", lambda: are_apart(q) and leave_no_gap(q, variables(x)))
    with before("q = (*q[1:], head)"):
        turned_tree(q, variables(x))
    with before("q = (*q[1:], Part("):
        have(abs(l) in variables(x), is_part, atoms)
        grown_tree(q, variables(x), l, Part(s1, head.i | {l}), Part(s2, head.i | {-l}))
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
