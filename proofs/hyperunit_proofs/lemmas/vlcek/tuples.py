"""The runs of SLUR(k): one gives up exactly if a round can end at a formula with no model."""

from hyperunit_proofs.language import (
    Clauses,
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
from hyperunit_proofs.lemmas.models import plain_cases, restricted
from hyperunit_proofs.lemmas.propagation import LITERALWISE, variables_left
from hyperunit_proofs.lemmas.vlcek.decisions import (
    choosable_literal,
    nothing_to_choose,
    something_to_choose,
)
from hyperunit_proofs.lemmas.vlcek.hardness import models_stay, uc_decides
from hyperunit_proofs.lemmas.vlcek.reduction import some_decisions, what_is_left
from hyperunit_reference.logic.clauses import (
    EMPTY,
    NO_CLAUSES,
    Assignment,
    Variables,
    atoms,
    is_assignment,
    is_clause,
    is_model,
    is_variables,
    negate,
    propagate,
    variables,
)
from hyperunit_reference.logic.semantics import satisfiable, some_model
from hyperunit_reference.logic.subsets import subsets
from hyperunit_reference.vlcek.assignments import choosable, total_assignments
from hyperunit_reference.vlcek.generalised import FALSUM, reduced, refutes
from hyperunit_reference.vlcek.hardness import in_uc
from hyperunit_reference.vlcek.lookahead.classes import tuple_can_give_up, tuples


@lemma
def each_total(a: Variables, s: Literals) -> bool:
    """The members of `total_assignments`."""
    whenever(lambda: s in total_assignments(a))
    return (s in total_assignments(a)) == (is_assignment(s) and atoms(s) == a)


@proof(each_total)
def _each_total(a: Variables, s: Literals) -> None:
    reveal(is_variables)
    if s in total_assignments(a):
        reveal(total_assignments)
        _false = some(n for n in subsets(a) if s == (a - n) | negate(n))
        have(all(l in s or -l in s for l in a), negate)
        have(is_assignment(s) and atoms(s) == a, LITERALWISE)
    if is_assignment(s) and atoms(s) == a:
        have(a - s in subsets(a))
        have(all(abs(l) in a for l in s) and all(l in s or -l in s for l in a), atoms)
        have(s == (a - (a - s)) | negate(a - s), negate, is_assignment, is_clause)
        have(s in total_assignments(a), total_assignments)


@lemma
def each_tuple(f: Clauses, k: int, a: Literals) -> bool:
    """The members of `tuples`."""
    v = variables(f)
    fits = a <= v and a != EMPTY and len(a) == (k if k < len(v) else len(v))
    return (a in tuples(f, k)) == fits and (is_variables(a) or not a <= v)


@lemma
def a_round(f: Clauses, k: int, a: Literals, s: Literals) -> bool:
    """A round assigns variables of F, and leaves fewer."""
    whenever(lambda: (a in tuples(f, k), s in total_assignments(a)))
    premise(a in tuples(f, k) and s in total_assignments(a))
    return (
        is_assignment(s)
        and atoms(s) == a
        and s <= choosable(f)
        and len(variables(reduced(propagate(f, s), 1))) < len(variables(f))
    )


@proof(a_round)
def _a_round(f: Clauses, k: int, a: Literals, s: Literals) -> None:
    each_tuple(f, k, a)
    each_total(a, s)
    have(s != EMPTY and s <= choosable(f), atoms, choosable_literal)
    some_decisions(f, s)
    what_is_left(propagate(f, s), 1)


@proof(tuple_can_give_up)
def _tuple_can_give_up() -> None:
    use(a_round)


@lemma
def a_part_of_size(v: Literals, n: int) -> bool:
    """A set has a subset of each size up to its own."""
    premise(0 <= n <= len(v))
    return any(len(a) == n for a in subsets(v))


@proof(a_part_of_size)
def _a_part_of_size(v: Literals, n: int) -> None:
    induction(len(v))
    if n == len(v):
        have(v in subsets(v))
    else:
        x = some(x for x in v)
        a_part_of_size(v - {x}, n)
        a = some(a for a in subsets(v - {x}) if len(a) == n)
        have(a in subsets(v))


@lemma
def some_tuple(f: Clauses, k: int) -> bool:
    """A formula with a clause, and no empty one, has a tuple."""
    premise(k >= 1 and f != NO_CLAUSES and EMPTY not in f)
    return any(is_variables(a) for a in tuples(f, k))


@proof(some_tuple)
def _some_tuple(f: Clauses, k: int) -> None:
    something_to_choose(f)
    l = some(l for l in choosable(f))
    choosable_literal(f, l)
    n = k if k < len(variables(f)) else len(variables(f))
    a_part_of_size(variables(f), n)
    a = some(a for a in subsets(variables(f)) if len(a) == n)
    each_tuple(f, k, a)


@lemma
def some_values_keep_a_model(f: Clauses, a: Variables) -> bool:
    """If F has a model, some values of the variables A leave one."""
    premise(satisfiable(f))
    return any(satisfiable(propagate(f, s)) for s in total_assignments(a))


@proof(some_values_keep_a_model)
def _some_values_keep_a_model(f: Clauses, a: Variables) -> None:
    m = some_model(f)
    s = (a - (a - m)) | negate(a - m)
    have(a - m in subsets(a))
    have(s in total_assignments(a), total_assignments)
    have(m.isdisjoint(negate(s)), is_model, LITERALWISE)
    restricted(m, f, s)


@lemma
def tuple_is_safe(f: Clauses, k: int, first_round: bool) -> bool:
    """In UC_1 a run of SLUR(k) keeps a model, and never gives up."""
    premise(in_uc(f, 1) and (f == FALSUM or satisfiable(f)))
    return not tuple_can_give_up(f, k, first_round)


@proof(tuple_is_safe)
def _tuple_is_safe(f: Clauses, k: int, first_round: bool) -> None:
    induction(len(variables(f)))
    for a in tuples(f, k):
        with showing(not all(refutes(propagate(f, s), 1) for s in total_assignments(a))):
            nothing_to_choose(FALSUM)
            each_tuple(f, k, a)
            some_values_keep_a_model(f, a)
            t = some(s for s in total_assignments(a) if satisfiable(propagate(f, s)))
            each_total(a, t)
            models_stay(f, t, 1)
            reveal(refutes)
        for s in total_assignments(a):
            with showing(not tuple_can_give_up(reduced(propagate(f, s), 1), k, False)):
                a_round(f, k, a, s)
                uc_decides(f, s, 1)
                tuple_is_safe(reduced(propagate(f, s), 1), k, False)
    reveal(tuple_can_give_up)


@lemma
def tuple_is_doomed(f: Clauses, k: int) -> bool:
    """If a round ends with no model and no conflict, some run gives up later."""
    premise(k >= 1 and not satisfiable(f) and EMPTY not in f)
    return tuple_can_give_up(f, k, False)


@proof(tuple_is_doomed)
def _tuple_is_doomed(f: Clauses, k: int) -> None:
    induction(len(variables(f)))
    plain_cases(f)
    some_tuple(f, k)
    a = some(a for a in tuples(f, k))
    if not all(refutes(propagate(f, s), 1) for s in total_assignments(a)):
        s = some(s for s in total_assignments(a) if not refutes(propagate(f, s), 1))
        a_round(f, k, a, s)
        models_stay(f, s, 1)
        have(reduced(propagate(f, s), 1) != FALSUM, refutes)
        tuple_is_doomed(reduced(propagate(f, s), 1), k)
    reveal(tuple_can_give_up)


@lemma
def as_many_variables(s: Assignment) -> bool:
    """An assignment has as many variables as literals."""
    return len(atoms(s)) == len(s)


@proof(as_many_variables)
def _as_many_variables(s: Assignment) -> None:
    induction(len(s))
    if s == EMPTY:
        have(atoms(s) == EMPTY, atoms)
    else:
        l = some(l for l in s)
        have(is_assignment(s - {l}) and abs(l) in atoms(s), LITERALWISE)
        as_many_variables(s - {l})
        have(atoms(s - {l}) == atoms(s) - {abs(l)}, LITERALWISE)


@lemma
def one_round_earlier(f: Clauses, s: Assignment, k: int, first_round: bool) -> bool:
    """Any k decisions on variables of F are a round."""
    premise(k >= 1 and len(s) == k and s <= choosable(f))
    premise(tuple_can_give_up(reduced(propagate(f, s), 1), k, False))
    return tuple_can_give_up(f, k, first_round)


@proof(one_round_earlier)
def _one_round_earlier(f: Clauses, s: Assignment, k: int) -> None:
    as_many_variables(s)
    have(atoms(s) <= variables(f), atoms, choosable_literal)
    have(atoms(s) in tuples(f, k), each_tuple(f, k, atoms(s)))
    have(s in total_assignments(atoms(s)), each_tuple(f, k, atoms(s)), each_total(atoms(s), s))
    reveal(tuple_can_give_up)


@lemma
def all_assigned(f: Clauses, s: Literals) -> bool:
    """Values for all the variables leave the empty formula or a conflict."""
    premise(variables(f) <= atoms(s))
    return choosable(reduced(propagate(f, s), 1)) == EMPTY


@proof(all_assigned)
def _all_assigned(f: Clauses, s: Literals) -> None:
    variables_left(f, s)
    what_is_left(propagate(f, s), 1)
    use(choosable_literal)


@lemma
def one_round_is_all(f: Clauses, k: int) -> bool:
    """With at most k variables there is no second round."""
    premise(len(variables(f)) <= k)
    return not tuple_can_give_up(f, k, True)


@proof(one_round_is_all)
def _one_round_is_all(f: Clauses, k: int) -> None:
    for a in tuples(f, k):
        for s in total_assignments(a):
            g = reduced(propagate(f, s), 1)
            with showing(not tuple_can_give_up(g, k, False)):
                a_round(f, k, a, s)
                each_tuple(f, k, a)
                all_assigned(f, s)
                have(variables(g) == EMPTY, choosable)
                have(tuples(g, k) == NO_CLAUSES, tuples)
                reveal(tuple_can_give_up)
    reveal(tuple_can_give_up)
