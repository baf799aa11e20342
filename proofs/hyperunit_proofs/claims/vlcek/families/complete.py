"""All the clauses on some variables V, each widened by the guards G, of which there may be none."""

from hyperunit_proofs.language import (
    Literals,
    have,
    induction,
    lemma,
    premise,
    proof,
    reveal,
    showing,
    some,
    use,
    whenever,
)
from hyperunit_proofs.lemmas.models import implication, meets_each_clause, plain_cases
from hyperunit_proofs.lemmas.propagation import (
    LITERALWISE,
    PROPAGATE,
    negate_twice,
    propagate_nothing,
    variables_of_a_clause,
    what_remains,
    where_it_came_from,
)
from hyperunit_proofs.lemmas.vlcek.decisions import choosable_literal
from hyperunit_proofs.lemmas.vlcek.depth import (
    depth_bounds_level,
    prime_if_subsumed,
    subsumed_in_time,
)
from hyperunit_proofs.lemmas.vlcek.hardness import is_trap, no_trap, some_trap, uc_starts
from hyperunit_proofs.lemmas.vlcek.implicates import each_prime, least
from hyperunit_proofs.lemmas.vlcek.refutations import (
    by_a_forced_literal,
    first_forced,
    is_forced,
    refutable,
    refutations_are_sound,
)
from hyperunit_proofs.lemmas.vlcek.star import star_within_uc, tuple_within_star
from hyperunit_proofs.lemmas.vlcek.tuples import (
    a_round,
    as_many_variables,
    each_total,
    each_tuple,
    tuple_is_safe,
)
from hyperunit_proofs.lemmas.vlcek.unitprop import stable_is_reduced
from hyperunit_reference.logic.clauses import (
    EMPTY,
    NO_CLAUSES,
    Assignment,
    Literal,
    Variables,
    atoms,
    is_assignment,
    is_clause,
    is_formula,
    is_model,
    is_variables,
    literals,
    negate,
    propagate,
    variables,
)
from hyperunit_reference.logic.semantics import implies, satisfiable
from hyperunit_reference.logic.subsets import subsets
from hyperunit_reference.vlcek.assignments import assignments, choosable, total_assignments
from hyperunit_reference.vlcek.completeness import is_stable
from hyperunit_reference.vlcek.depth import in_canon, within_depth
from hyperunit_reference.vlcek.families import widened
from hyperunit_reference.vlcek.generalised import reduced
from hyperunit_reference.vlcek.hardness import in_uc
from hyperunit_reference.vlcek.implicates import prime_implicates
from hyperunit_reference.vlcek.lookahead.classes import in_star, in_tuple, tuple_can_give_up, tuples


@lemma
def some_clause(v: Variables, s: Assignment) -> bool:
    """Some clause on all of V is not satisfied by S."""
    return any(c.isdisjoint(s) for c in total_assignments(v))


@proof(some_clause)
def _some_clause(v: Variables, s: Assignment) -> None:
    have(v & s in subsets(v))
    c = (v - (v & s)) | negate(v & s)
    have(c in total_assignments(v), total_assignments)
    have(c.isdisjoint(s), LITERALWISE)


@lemma
def what_is_left_of_all(v: Variables, s: Assignment) -> bool:
    """An assignment leaves all the clauses on the variables that it leaves."""
    return propagate(total_assignments(v), s) == total_assignments(v - atoms(s))


@proof(what_is_left_of_all)
def _what_is_left_of_all(v: Variables, s: Assignment) -> None:
    rest = v - atoms(s)
    have(is_variables(rest), is_variables)
    for c in total_assignments(v):
        with showing(not c.isdisjoint(s) or c - negate(s) in total_assignments(rest)):
            each_total(v, c)
            each_total(rest, c - negate(s))
            if c.isdisjoint(s):
                have(
                    is_assignment(c - negate(s)) and atoms(c - negate(s)) == atoms(c) - atoms(s),
                    LITERALWISE,
                )
    for d in total_assignments(rest):
        with showing(d in propagate(total_assignments(v), s)):
            each_total(rest, d)
            false = frozenset(l for l in negate(s) if abs(l) in v)
            have(all(l not in s and -l not in s and abs(l) in v for l in d), atoms)
            have(is_assignment(d | false) and (d | false).isdisjoint(s), LITERALWISE)
            have(atoms(false) == v & atoms(s), atoms, negate)
            have(atoms(d | false) == atoms(d) | atoms(false), atoms)
            have(atoms(d | false) == v)
            have((d | false) - negate(s) == d, negate)
            each_total(v, d | false)
            what_remains(total_assignments(v), s, d | false)
    use(where_it_came_from)


@lemma
def under_an_assignment(g: Variables, v: Variables, s: Assignment) -> bool:
    """A true guard satisfies everything. Otherwise fewer guards and variables are left."""
    premise(g.isdisjoint(v))
    left = widened(g - negate(s), v - atoms(s)) if g.isdisjoint(s) else NO_CLAUSES
    return (
        propagate(widened(g, v), s) == left
        and is_variables(g - negate(s))
        and is_variables(v - atoms(s))
    )


@proof(under_an_assignment)
def _under_an_assignment(g: Variables, v: Variables, s: Assignment) -> None:
    have(is_variables(g - negate(s)) and is_variables(v - atoms(s)), is_variables)
    what_is_left_of_all(v, s)
    for c in total_assignments(v):
        have((c | g) - negate(s) == (c - negate(s)) | (g - negate(s)))
        have((c | g).isdisjoint(s) == (c.isdisjoint(s) and g.isdisjoint(s)))
    use(widened, PROPAGATE)
    if g.isdisjoint(s):
        for d in total_assignments(v - atoms(s)):
            have(d | (g - negate(s)) in propagate(widened(g, v), s))
        have(propagate(widened(g, v), s) == widened(g - negate(s), v - atoms(s)))
    else:
        have(propagate(widened(g, v), s) == NO_CLAUSES)


@lemma
def its_clauses(g: Variables, v: Variables) -> bool:
    """There is a clause, and each has all of G and all the variables."""
    premise(g.isdisjoint(v))
    f = widened(g, v)
    return (
        f != NO_CLAUSES
        and is_formula(f)
        and variables(f) == g | v
        and all(g <= c and atoms(c) == g | v for c in f)
    )


@proof(its_clauses)
def _its_clauses(g: Variables, v: Variables) -> None:
    f = widened(g, v)
    have(is_assignment(EMPTY), LITERALWISE)
    some_clause(v, EMPTY)
    for c in total_assignments(v):
        with showing(is_clause(c | g) and atoms(c | g) == g | v and c | g in f):
            each_total(v, c)
            have(all(abs(l) in v for l in c) and atoms(g) == g, atoms, is_variables)
            have(atoms(c | g) == atoms(c) | atoms(g), atoms)
            reveal(is_clause, is_assignment, is_variables, widened)
    have(all(is_clause(c) and g <= c and atoms(c) == g | v for c in f), widened)
    have(variables(f) <= g | v, variables, atoms, literals)
    d = some(c for c in f)
    variables_of_a_clause(f, d)
    reveal(is_formula)


@lemma
def no_units(g: Variables, v: Variables) -> bool:
    """With two variables or more, unit propagation has nothing to do."""
    premise(g.isdisjoint(v))
    premise(len(v) >= 2)
    f = widened(g, v)
    return reduced(f, 1) == f and EMPTY not in f and not refutable(f, 1)


@proof(no_units)
def _no_units(g: Variables, v: Variables) -> None:
    f = widened(g, v)
    its_clauses(g, v)
    for c in f:
        have(is_assignment(c) and v <= atoms(c), is_formula, is_assignment)
        as_many_variables(c)
    propagate_nothing(f)
    have(is_stable(EMPTY, f), is_stable)
    stable_is_reduced(f, EMPTY)


@lemma
def one_variable_less(g: Variables, v: Variables, l: Literal) -> bool:
    """A decision on V leaves the family on one variable less."""
    premise(g.isdisjoint(v))
    premise(abs(l) in v)
    rest = v - {abs(l)}
    return (
        propagate(widened(g, v), frozenset({l})) == widened(g, rest)
        and is_variables(rest)
        and len(rest) == len(v) - 1
    )


@proof(one_variable_less)
def _one_variable_less(g: Variables, v: Variables, l: Literal) -> None:
    s = frozenset({l})
    have(is_assignment(s) and atoms(s) == {abs(l)}, LITERALWISE)
    have(g.isdisjoint(s) and g - negate(s) == g, is_variables, negate)
    under_an_assignment(g, v, s)


@lemma
def level_of_all(v: Variables, k: int) -> bool:
    """Without guards, the level that refutes the clauses is the number of their variables."""
    premise(k >= 0)
    return refutable(widened(EMPTY, v), k) == (len(v) <= k)


@proof(level_of_all)
def _level_of_all(v: Variables, k: int) -> None:
    induction(len(v))
    f = widened(EMPTY, v)
    have(is_variables(EMPTY), is_variables)
    its_clauses(EMPTY, v)
    have((EMPTY in f) == (v == EMPTY), atoms_of_nothing)
    have(EMPTY not in f or refutable(f, k), refutable)
    reveal(is_forced)
    if v != EMPTY and len(v) <= k:
        x = some(x for x in v)
        have(x > 0, is_variables)
        one_variable_less(EMPTY, v, x)
        one_variable_less(EMPTY, v, -x)
        level_of_all(v - {x}, k)
        level_of_all(v - {x}, k - 1)
        by_a_forced_literal(f, x, k)
    if v != EMPTY and refutable(f, k):
        first_forced(f, k)
        l = some(l for l in choosable(f) if is_forced(f, l, k))
        choosable_literal(f, l)
        one_variable_less(EMPTY, v, -l)
        level_of_all(v - {abs(l)}, k - 1)


@lemma
def atoms_of_nothing(c: Literals) -> bool:
    """Only the empty clause has no variables."""
    whenever(lambda: atoms(c))
    return (atoms(c) == EMPTY) == (c == EMPTY)


@proof(atoms_of_nothing)
def _atoms_of_nothing() -> None:
    reveal(atoms)


@lemma
def its_models(g: Variables, v: Variables) -> bool:
    """There is a model exactly if there is a guard."""
    premise(g.isdisjoint(v))
    return satisfiable(widened(g, v)) == (g != EMPTY) and widened(EMPTY, v) == total_assignments(v)


@proof(its_models)
def _its_models(g: Variables, v: Variables) -> None:
    its_clauses(g, v)
    if g == EMPTY:
        level_of_all(v, len(v))
        refutations_are_sound(widened(EMPTY, v), len(v))
    else:
        _guard = some(x for x in g)
        have(is_model(g, widened(g, v)), meets_each_clause, is_variables, LITERALWISE)
    for c in total_assignments(v):
        have(c | EMPTY == c)
    reveal(widened)


@lemma
def dead_ends(g: Variables, v: Variables, s: Assignment) -> bool:
    """Only false guards leave no model, and then all the clauses on the rest of V are left."""
    premise(g.isdisjoint(v))
    premise(not satisfiable(propagate(widened(g, v), s)))
    rest = v - atoms(s)
    return (
        g <= negate(s)
        and propagate(widened(g, v), s) == widened(EMPTY, rest)
        and is_variables(rest)
        and len(rest) <= len(v)
    )


@proof(dead_ends)
def _dead_ends(g: Variables, v: Variables, s: Assignment) -> None:
    under_an_assignment(g, v, s)
    plain_cases(NO_CLAUSES)
    its_models(g - negate(s), v - atoms(s))
    have(v - atoms(s) <= v)


@lemma
def its_hardness(g: Variables, v: Variables, k: int) -> bool:
    """The hardness is at most the size of V, whatever the guards."""
    premise(g.isdisjoint(v))
    premise(len(v) <= k)
    return in_uc(widened(g, v), k)


@proof(its_hardness)
def _its_hardness(g: Variables, v: Variables, k: int) -> None:
    f = widened(g, v)
    reveal(is_trap)
    if not in_uc(f, k):
        some_trap(f, k)
        s = some(
            s for s in assignments(variables(f)) if is_assignment(s) and is_trap(propagate(f, s), k)
        )
        dead_ends(g, v, s)
        level_of_all(v - atoms(s), k)


@lemma
def its_depth(g: Variables, v: Variables) -> bool:
    """The guards are the one prime implicate, at the depth of the size of V."""
    premise(g.isdisjoint(v))
    return in_canon(widened(g, v), len(v))


@proof(its_depth)
def _its_depth(g: Variables, v: Variables) -> None:
    f = widened(g, v)
    its_clauses(g, v)
    have(
        is_clause(g) and is_assignment(negate(g)) and g.isdisjoint(negate(g)) and atoms(g) == g,
        is_variables,
        LITERALWISE,
    )
    with showing(implies(f, g)):
        negate_twice(g)
        under_an_assignment(g, v, negate(g))
        have(g - g == EMPTY)
        its_models(g - g, v - g)
        implication(f, g)
    have(variables(f) - atoms(g) == v)
    subsumed_in_time(f, g, len(v))
    depth_bounds_level(f, len(v))
    for p in prime_implicates(f):
        with showing(p in within_depth(f, len(v))):
            each_prime(f, p)
            implication(f, p)
            have(is_assignment(negate(p)) and negate(negate(p)) == p, negate_twice, is_assignment)
            dead_ends(g, v, negate(p))
            least(f, p, g)
            prime_if_subsumed(f, within_depth(f, len(v)), len(v), p)
    reveal(in_canon)


@lemma
def fewer_by(v: Literals, a: Literals) -> bool:
    """Taking a subset away takes its size away."""
    premise(a <= v)
    return len(v - a) == len(v) - len(a)


@proof(fewer_by)
def _fewer_by(v: Literals, a: Literals) -> None:
    induction(len(a))
    if a == EMPTY:
        have(v - a == v)
    else:
        x = some(x for x in a)
        fewer_by(v - {x}, a - {x})
        have(v - {x} - (a - {x}) == v - a)


@lemma
def its_levels(v: Variables, k: int) -> bool:
    """Without guards, n ≥ 2 variables need level n - 1 of SLUR(k) and SLUR*(k), and n of UC_k."""
    premise(k >= 1 and len(v) >= 2)
    f, n = total_assignments(v), len(v)
    return (
        in_tuple(f, k) == (n <= k + 1) and in_star(f, k) == (n <= k + 1) and in_uc(f, k) == (n <= k)
    )


@proof(its_levels)
def _its_levels(v: Variables, k: int) -> None:
    f, n = total_assignments(v), len(v)
    have(is_variables(EMPTY) and is_assignment(EMPTY), is_variables, LITERALWISE)
    its_models(EMPTY, v)
    its_clauses(EMPTY, v)
    no_units(EMPTY, v)
    have(variables(f) == v)
    level_of_all(v, k)
    level_of_all(v, k + 1)
    tuple_within_star(f, k)
    propagate_nothing(f)
    reveal(is_trap)
    if n <= k:
        its_hardness(EMPTY, v, k)
    if in_uc(f, k):
        no_trap(f, EMPTY, k)
    if in_star(f, k):
        star_within_uc(f, k)
        no_trap(f, EMPTY, k + 1)
    if n <= k + 1:
        for a in tuples(f, k):
            for s in total_assignments(a):
                with showing(not tuple_can_give_up(reduced(propagate(f, s), 1), k, False)):
                    a_round(f, k, a, s)
                    each_tuple(f, k, a)
                    under_an_assignment(EMPTY, v, s)
                    have(EMPTY - negate(s) == EMPTY and EMPTY.isdisjoint(s))
                    fewer_by(v, a)
                    its_hardness(EMPTY, v - a, 1)
                    uc_starts(propagate(f, s), 1)
                    tuple_is_safe(reduced(propagate(f, s), 1), k, False)
        have(in_tuple(f, k), in_tuple, tuple_can_give_up)
