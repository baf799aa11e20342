"""The parts into which splitting divides a formula, and how their models extend to the whole."""

from hyperunit_proofs.language import (
    Clauses,
    Literals,
    have,
    lemma,
    premise,
    proof,
    reveal,
    use,
    whenever,
)
from hyperunit_proofs.lemmas.models import joined
from hyperunit_proofs.lemmas.propagation import (
    LITERALWISE,
    continues,
    propagate_keeps_formulas,
    propagate_nothing,
)
from hyperunit_reference.logic.clauses import (
    EMPTY,
    Formula,
    Literal,
    atoms,
    is_assignment,
    is_formula,
    is_model,
    literals,
    propagate,
    variables,
)
from hyperunit_reference.xu.rules import Part, is_part


@lemma
def one_literal(l: Literal) -> bool:
    """{L} is an assignment to the variable of L."""
    whenever(lambda: frozenset({l}))
    return is_assignment(frozenset({l})) and atoms(frozenset({l})) == {abs(l)}


@lemma
def occurring(s: Clauses, l: Literal) -> bool:
    """The variable of a literal of S is a variable of S."""
    whenever(lambda: l in literals(s))
    premise(l in literals(s))
    return abs(l) in variables(s) and abs(-l) == abs(l)


@lemma
def whole_part(x: Clauses) -> bool:
    """X is a part of itself."""
    return is_part(Part(x, EMPTY), x)


@proof(whole_part)
def _whole_part() -> None:
    use(is_part, LITERALWISE, propagate_nothing)


@lemma
def part_is_a_formula(p: Part, x: Formula) -> bool:
    """A part has no tautology if the whole has none."""
    whenever(lambda: is_part(p, x))
    premise(is_part(p, x))
    return is_formula(p.s)


@proof(part_is_a_formula)
def _part_is_a_formula() -> None:
    use(is_part, propagate_keeps_formulas)


@lemma
def smaller_part(p: Part, x: Clauses, l: Literal) -> bool:
    """Setting a variable of a part gives a part."""
    premise(is_part(p, x) and abs(l) in variables(p.s))
    return is_part(Part(propagate(p.s, frozenset({l})), p.i | {l}), x)


@proof(smaller_part)
def _smaller_part(p: Part, x: Clauses, l: Literal) -> None:
    use(is_part, one_literal)
    continues(x, p.i, frozenset({l}))


@lemma
def model_of_a_part(m: Literals, p: Part, x: Clauses) -> bool:
    """A model of a part, over its own variables, joins the part's assignment to a model of X."""
    whenever(lambda: (is_model(m, p.s), is_part(p, x)))
    premise(is_part(p, x) and is_model(m, p.s) and atoms(m) <= variables(p.s))
    return is_model(p.i | m, x) and atoms(p.i | m) <= variables(x)


@proof(model_of_a_part)
def _model_of_a_part(m: Literals, p: Part, x: Clauses) -> None:
    reveal(is_part)
    joined(m, x, p.i)


@lemma
def model_of_a_branch(m: Literals, s: Clauses, l: Literal) -> bool:
    """A model of S[L], over its own variables, is a model of S once L is added."""
    whenever(lambda: is_model(m, propagate(s, frozenset({l}))))
    branch = propagate(s, frozenset({l}))
    premise(abs(l) in variables(s) and is_model(m, branch) and atoms(m) <= variables(branch))
    return is_model(m | {l}, s) and atoms(m | {l}) <= variables(s)


@proof(model_of_a_branch)
def _model_of_a_branch(m: Literals, s: Clauses, l: Literal) -> None:
    use(one_literal)
    joined(m, s, frozenset({l}))
    have(m | {l} == frozenset({l}) | m)
