"""Facts about models that are worded for Z3 to apply by itself, on seeing their terms."""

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
from hyperunit_proofs.lemmas.models import (
    as_units,
    fewer_clauses,
    keeps_an_implicate,
    meets_each_clause,
    splitting,
)
from hyperunit_proofs.lemmas.propagation import LITERALWISE
from hyperunit_proofs.lemmas.pure import pure_keeps_satisfiability, tautologies_do_not_matter
from hyperunit_reference.logic.clauses import (
    NO_CLAUSES,
    Assignment,
    Clause,
    Literal,
    is_assignment,
    is_clause,
    is_model,
    literals,
    negate,
    propagate,
    units,
    variables,
)
from hyperunit_reference.logic.semantics import implies, satisfiable, some_model


@lemma
def a_model_may_serve_again(m: Literals, s: Clauses, t: Clauses) -> bool:
    """A model of one formula shows that another is satisfiable, if it is a model of that too."""
    whenever(lambda: (is_model(m, s), satisfiable(t)))
    premise(is_model(m, s))
    return satisfiable(t) or not is_model(m, t)


@lemma
def a_model_may_refute(m: Literals, s: Clauses, t: Clauses, c: Clause) -> bool:
    """A model of one formula meets what another implies, if it is a model of that too."""
    whenever(lambda: (is_model(m, s), implies(t, c)))
    premise(is_model(m, s) and implies(t, c))
    return not (is_model(m, t) and c.isdisjoint(m))


@proof(a_model_may_refute)
def _a_model_may_refute() -> None:
    use(keeps_an_implicate)


@lemma
def nothing_remains(s: Clauses, i: Assignment) -> bool:
    """An assignment that leaves no clause is a model."""
    whenever(lambda: (propagate(s, i), satisfiable(s)))
    premise(propagate(s, i) == NO_CLAUSES)
    return is_model(i, s)


@lemma
def the_same_assignment(s: Clauses, a: Literals, b: Literals) -> bool:
    """S[A] depends on the members of A alone."""
    whenever(lambda: (propagate(s, a), propagate(s, b)))
    premise(a == b)
    return propagate(s, a) == propagate(s, b)


@lemma
def one_literal(l: Literal) -> bool:
    """One literal is an assignment, and this is its negation."""
    whenever(lambda: frozenset({l}))
    one = frozenset({l})
    return is_clause(one) and is_assignment(one) and negate(one) == {-l}


@lemma
def either_value(s: Clauses, l: Literal) -> bool:
    """S is satisfiable exactly when S[l] or S[¬l] is."""
    whenever(lambda: satisfiable(propagate(s, frozenset({l}))))
    one, other = propagate(s, frozenset({l})), propagate(s, frozenset({-l}))
    return satisfiable(s) == (satisfiable(one) or satisfiable(other))


@proof(either_value)
def _either_value(s: Clauses, l: Literal) -> None:
    splitting(s, l)


@lemma
def with_a_unit(s: Clauses, l: Literal) -> bool:
    """To add a unit clause is to propagate its literal."""
    whenever(lambda: satisfiable(s | {frozenset({l})}))
    return satisfiable(s | {frozenset({l})}) == satisfiable(propagate(s, frozenset({l})))


@proof(with_a_unit)
def _with_a_unit(s: Clauses, l: Literal) -> None:
    one_literal(l)
    as_units(s, frozenset({l}))
    have(units(frozenset({l})) == {frozenset({l})}, units)


@lemma
def a_pure_literal(s: Clauses, l: Literal) -> bool:
    """A literal whose negation is in no clause may be made true."""
    whenever(lambda: satisfiable(propagate(s, frozenset({l}))))
    premise(all(-l not in c for c in s))
    return satisfiable(propagate(s, frozenset({l}))) == satisfiable(s)


@proof(a_pure_literal)
def _a_pure_literal(s: Clauses, l: Literal) -> None:
    reveal(literals)
    pure_keeps_satisfiability(s, l)


@lemma
def clauses_with_a_pure_literal(s: Clauses, t: Clauses) -> bool:
    """Clauses with a literal whose negation is in no clause can go."""
    whenever(lambda: (satisfiable(s), satisfiable(t)))
    premise(satisfiable(t))
    premise(all(c in t or any(all(-l not in d for d in s) for l in c) for c in s))
    return satisfiable(s)


@proof(clauses_with_a_pure_literal)
def _clauses_with_a_pure_literal(s: Clauses, t: Clauses) -> None:
    use(meets_each_clause, LITERALWISE, literals)
    pure = frozenset(l for l in literals(s) if -l not in literals(s))
    have(is_model(pure | (some_model(t) & literals(s)), s))


@lemma
def tautologies(s: Clauses, t: Clauses) -> bool:
    """Tautologies can go."""
    whenever(lambda: (satisfiable(s), satisfiable(t)))
    premise(satisfiable(t) and all(c in t or not is_clause(c) for c in s))
    return satisfiable(s)


@proof(tautologies)
def _tautologies(s: Clauses, t: Clauses) -> None:
    fewer_clauses(some_model(t), t, s & t)
    tautologies_do_not_matter(s & t, s)


@lemma
def no_common_variable(s: Clauses, t: Clauses) -> bool:
    """Formulas with no common variable are satisfiable together if each is."""
    whenever(lambda: (satisfiable(s | t), variables(s), variables(t)))
    premise(variables(s).isdisjoint(variables(t)) and satisfiable(s) and satisfiable(t))
    return satisfiable(s | t)


@proof(no_common_variable)
def _no_common_variable(s: Clauses, t: Clauses) -> None:
    use(meets_each_clause, LITERALWISE, literals, variables)
    have(is_model((some_model(s) & literals(s)) | (some_model(t) & literals(t)), s | t))


@lemma
def one_sign_throughout(s: Clauses) -> bool:
    """If each clause has a positive literal, or each has a negative one, there is a model."""
    whenever(lambda: satisfiable(s))
    premise(all(any(l > 0 for l in c) for c in s) or all(any(l < 0 for l in c) for c in s))
    return satisfiable(s)


@proof(one_sign_throughout)
def _one_sign_throughout(s: Clauses) -> None:
    use(meets_each_clause, LITERALWISE, literals)
    positive = frozenset(l for l in literals(s) if l > 0)
    have(is_model(positive, s) or is_model(literals(s) - positive, s))
