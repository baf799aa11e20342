import inspect

import pytest

from hyperunit_reference.runtime.choosers import conventional
from hyperunit_reference.xu import rules
from hyperunit_reference.xu.cier import cier, cier_star, search
from hyperunit_reference.xu.er import er, ier
from hyperunit_reference.xu.extension import count_maximum_terms, extension_rule
from hyperunit_reference.xu.moamd import moamd
from support.formulas import all_n_clauses, formula
from support.mutation import Fault, assert_every_contract_trips, contracts_checked, silenced

TAUTOLOGY = formula([1, -1])
FORMULAS = [
    formula([-3, -1, 2], [-2, 1], [-1, 3], [1, 2]),
    formula([1, 2], [-1, 3], [-1, -3], [2, 4], [-2, -4]),
    formula([1], [-1, 2], [3, 4], [3, -4]),
    formula([1], [-1, 2], [-2]),
    formula([1], [2, 3], [-2, -3]),
    all_n_clauses(2),
]
M = frozenset({1, 2, 3, 4})
COMPLETE = "no Z ⇒ X is unsatisfiable"
CASES = {}


def case(function, rest, *faults, first=FORMULAS):
    CASES[function.__name__] = function, [(x, *rest) for x in first], faults


def refuses_tautology(*rest, name="X is a formula"):
    return Fault(name, arguments=(TAUTOLOGY, *rest))


case(
    extension_rule,
    [2],
    Fault("C is a clause", arguments=(frozenset({1, -1}), 2)),
    Fault("a is not in C", arguments=(frozenset({-2}), 2)),
    Fault("D ≡ {C}", (", c | {-a}", "")),
    first=[frozenset({1})],
)
case(
    count_maximum_terms,
    [M],
    refuses_tautology(M, name="Σ is a formula"),
    Fault("M is a set of atoms", arguments=(formula([1]), frozenset({1, -1}))),
    Fault("V{Σ} ⊆ M", arguments=(formula([5]), M)),
    Fault("0 ≤ S ≤ 2^m", ("total += (", "total -= (")),
    Fault("Theorem 1", ("s = sum_of", "s = -1 + sum_of")),
)
case(
    er,
    [conventional],
    refuses_tautology(conventional),
    Fault("M(X, Z)", ("    return i\n", "    return EMPTY\n")),
    Fault("V{Z} ⊆ V{X}", ("    return i\n", "    return i | {99}\n")),
    Fault(COMPLETE, ("< 1 << len(m)", "< len(m)")),
    Fault("S = X[I]", ("i | step", "i")),
    Fault("S is satisfiable", ("{l if misses", "{l if not misses")),
    Fault("|V{S}| decreases", ("propagate(s, step), i | step", "s, i")),
)
case(
    ier,
    [conventional],
    refuses_tautology(conventional),
    Fault("M(X, Z)", ("return er(x, choose)", "return EMPTY")),
    Fault("V{Z} ⊆ V{X}", ("return er(x, choose)", "return er(x | {frozenset({99})}, choose)")),
    Fault(COMPLETE, ("return er(x, choose)", "return None")),
)
case(
    rules.tautology_rule,
    [],
    Fault("S has no tautology", ("in x if is_clause(c)", "in x")),
    Fault("Theorem 2", ("in x if is_clause(c)", "in x if not c"), ("only tautologies go",)),
    Fault("only tautologies go", ("in x if is_clause(c)", "in x if not c")),
    first=[TAUTOLOGY, *FORMULAS],
)
case(
    rules.single_literal_rule,
    [conventional],
    refuses_tautology(conventional),
    Fault("S = X[I]", ("return Part(s, i)", "return Part(s, EMPTY)")),
    Fault("Theorem 3", ("return Part(s, i)", "return Part(propagate(x, negate(i)), negate(i))")),
    Fault("S has no single literal", ("return Part(s, i)", "return Part(x, EMPTY)")),
)
case(
    rules.pure_literal_rule,
    [conventional],
    refuses_tautology(conventional),
    Fault("S = X[I]", ("p.i | {l})\n", "p.i)\n")),
    Fault("S = X[I]", ("    return p\n", "    return Part(p.s, EMPTY)\n")),
    Fault("Theorem 4", ("p = assume(p, l)", "p = assume(p, -l)")),
    Fault("Theorem 4", ("    return p\n", "    return assume(Part(x, EMPTY), -1)\n")),
    Fault("S has no pure literal", ("    return p\n", "    return Part(x, EMPTY)\n")),
    Fault("|V{S}| decreases", ("p = assume(p, l)", "pass")),
)
case(
    rules.split,
    [1],
    refuses_tautology(1),
    Fault("Theorem 5", ("return propagate(x, frozenset({l}))", "return frozenset({EMPTY})")),
    Fault("S₁ = X[L]", ("return propagate(x, frozenset({l}))", "return x")),
    Fault("S₂ = X[¬L]", (", propagate(x, frozenset({-l}))", ", x")),
)
case(
    rules.splitting_rule,
    [3, conventional],
    refuses_tautology(3, conventional),
    Fault("k ≥ 1", arguments=(formula(), 0, conventional)),
    Fault("each S = X[I]", ("head.i | {-l}", "head.i | {l}")),
    Fault("each S = X[I]", ("    return q\n", "    return (Part(x, frozenset({1})),)\n")),
    Fault("Theorem 6", ("Part(s1, head.i | {l})", "Part(s2, head.i | {-l})")),
    Fault("Theorem 6", ("    return q\n", "    return ()\n")),
    Fault("|Q| = k", ("    return q\n", "    return q + q\n")),
    Fault("|Q| = n ≤ k", ("n = n + 1", "n = n + 2")),
    Fault("k − n decreases", ("n = n + 1", "pass"), ("|Q| = n ≤ k",)),
)
case(
    moamd,
    [3, conventional],
    Fault("k ≥ 0", arguments=(formula(), -1, conventional)),
    Fault("|QL| = k", ("len(ql) < k and", "len(ql) < k - 1 and")),
    Fault("|QL| ≤ k", ("len(ql) < k and", "len(ql) <= k and")),
    Fault("most occurrences first", ("-min(-frequency", "min(frequency")),
    Fault("most occurrences first", ("    return ql\n", "    return ql[::-1]\n")),
    Fault("f(L) ≥ f(¬L)", ("(s, a) > occ", "(s, a) < occ")),
    Fault("f(L) ≥ f(¬L)", ("    return ql\n", "    return tuple(-l for l in ql)\n")),
    Fault("Mq ⊆ M", ("ql = (*ql, a if", "ql = (*ql, 99, a if")),
    Fault("|M − Mq| decreases", ("ql = (*ql, a if", "_ = (*ql, a if")),
)
case(
    cier_star,
    [3, conventional],
    refuses_tautology(3, conventional),
    Fault("k ≥ 1", arguments=(formula(), 0, conventional)),
    Fault("M(X, Z)", ("return head.i | z", "return z")),
    Fault(COMPLETE, ("return head.i | z", "return None")),
    Fault("each S = X[I]", ("splitting_rule(x, k", "splitting_rule(x | {frozenset({9})}, k")),
    Fault("Theorem 6", ("q = q[1:]", "q = ()")),
    Fault("|Q| decreases", ("q = q[1:]", "pass")),
)
case(
    cier,
    [2, conventional],
    Fault("k ≥ 0", arguments=(formula([]), -1, conventional)),
    Fault("M(X, Z)", ("forced.i | pure.i | z", "pure.i | z")),
    Fault("M(X, Z)", ("variables(x - s)", "EMPTY"), arguments=(TAUTOLOGY, 1, conventional)),
    Fault(COMPLETE, ("if z is None:", "if not z:")),
)
case(
    search,
    [(1, 9, 2), conventional],
    refuses_tautology((), conventional, name="S is a formula"),
    Fault("M(S, Z)", ("return left | {l}", "return left")),
    Fault("V{Z} ⊆ V{S}", ("abs(l) not in variables(s)", "False")),
    Fault("no Z ⇒ S is unsatisfiable", ("search(s2, rest, choose)", "None")),
    Fault("|QL| decreases", ("ql[0], ql[1:]", "ql[0], ql")),
)


@pytest.mark.parametrize("name", CASES)
def test_every_contract_trips(name):
    function, calls, faults = CASES[name]
    source = inspect.getsource(function)
    of_callees = [
        condition
        for condition in contracts_checked(function, calls)
        if f'"{condition.removesuffix(" decreases")}"' not in source
    ]
    with silenced(*of_callees):
        assert_every_contract_trips(function, calls, faults)
