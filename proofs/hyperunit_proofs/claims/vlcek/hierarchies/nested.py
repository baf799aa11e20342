"""Section 4.3 of Vlček's thesis: r_i, nested input resolution, and SLUR_i = UC_i."""

from collections.abc import Callable

from hyperunit_proofs.claim import claim
from hyperunit_proofs.claims.formulas import formula
from hyperunit_proofs.claims.vlcek.hierarchies.cases import (
    each_formula,
    in_nested,
    in_slur,
    in_uc,
)
from hyperunit_proofs.language import premise
from hyperunit_reference.logic.clauses import (
    NO_CLAUSES,
    Clause,
    Formula,
    Literal,
    literals,
    negate,
    propagate,
    units,
    variables,
)
from hyperunit_reference.vlcek.assignments import assignments
from hyperunit_reference.vlcek.generalised import FALSUM, implies_at_level, reduced, refutes
from hyperunit_reference.vlcek.implicates import prime_implicates
from hyperunit_reference.vlcek.lookahead.slur import choosable
from hyperunit_reference.vlcek.nested import nested_derivation

Options = Callable[[Formula], frozenset[Literal]]

HARDNESS_NOTE = (
    "Definition 55 gives hardness by ⊨_i or by ⊢_i. As printed they differ at i = 0 "
    "(vlcek:lemma-53), and we use the corrected ⊨_i, which agrees with ⊢_i."
)


def _transitions(f: Formula, i: int, options: Options) -> dict[Formula, set[Formula]]:
    """Each formula that F reaches by steps to r_i(F[l = 1]), with its successors."""
    graph: dict[Formula, set[Formula]] = {}
    waiting = [f]
    while waiting:
        if (g := waiting.pop()) not in graph:
            graph[g] = {reduced(propagate(g, frozenset({l})), i) for l in options(g)} - {FALSUM}
            waiting.extend(graph[g])
    return graph


def _ends_well(f: Formula, i: int, options: Options) -> bool:
    """Definitions 47 and 54: r_i refutes F, or only the empty formula ends a series of steps."""
    graph = _transitions(f, i, options)
    return refutes(f, i) or {g for g, after in graph.items() if not after} == {NO_CLAUSES}


@claim(
    "vlcek:definition-47",
    "bounded",
    "Definitions 46 and 47",
    "The definition by transitions gives the class SLUR, if a step may give either value to a "
    "variable of F.",
    note="Definition 46 asks for a literal in F. That must include a sign that does not occur.",
    slip="author",
    rank="wrong step",
    ours=True,
    **each_formula(),
)
def definition_47(f: Formula) -> bool:
    """The two definitions of SLUR agree."""
    return _ends_well(f, 1, choosable) == in_slur(f)


@claim(
    "vlcek:definition-47-as-printed",
    "refuted",
    "Definitions 46 and 47",
    "The definition by transitions gives the class SLUR, if a step makes true a literal that "
    "occurs in F.",
    note="Then no step falsifies a pure literal, as Algorithm 3 may.",
    counterexample={"f": formula([2, 3], [2, -3], [-2, 3], [1, -2, -3])},
    correction="vlcek:definition-47",
    rank="wrong step",
)
def definition_47_as_printed(f: Formula) -> bool:
    """The narrow reading admits too much."""
    return _ends_well(f, 1, literals) == in_slur(f)


def _derives(f: Formula, c: Clause, i: int) -> bool:
    return nested_derivation(f, c, i) is not None


@claim(
    "vlcek:lemma-53",
    "refuted",
    "Lemma 53",
    "For i ≥ 0, r_i refutes F with the negations of C's literals as unit clauses exactly when "
    "F ⊢_i C.",
    note="It fails at i = 0, where r_0 cannot use the unit clauses that Definition 50 adds: "
    "x ⊢_0 x, but r_0 does not refute x & ¬x. The fault lies in the definition.",
    counterexample={"f": formula([1]), "c": frozenset({1}), "i": 0},
    correction="vlcek:lemma-53-corrected",
    rank="edge case",
)
def lemma_53(f: Formula, c: Clause, i: int) -> bool:
    """With Definition 50 as printed."""
    premise(i >= 0)
    return refutes(f | units(negate(c)), i) == _derives(f, c, i)


@claim(
    "vlcek:lemma-53-corrected",
    "bounded",
    "Lemma 53",
    "For each clause C over F's variables, r_i refutes F[¬C] exactly when F ⊢_i C. For i ≥ 1, ¬C "
    "may as well be added as unit clauses.",
    ours=True,
    **each_formula(0, 2, cases=10),
)
def lemma_53_corrected(f: Formula, i: int) -> bool:
    """With ¬C applied as an assignment."""
    return all(
        (implied := implies_at_level(f, c, i)) == _derives(f, c, i)
        and (i == 0 or implied == refutes(f | units(negate(c)), i))
        for c in assignments(variables(f))
    )


@claim(
    "vlcek:theorem-57",
    "bounded",
    "Theorem 57",
    "F is in UC_i exactly when F ⊢_i C for each prime implicate C.",
    note=HARDNESS_NOTE,
    **each_formula(0, 2, cases=30),
)
def theorem_57(f: Formula, i: int) -> bool:
    """Prime implicates suffice."""
    return in_uc(f, i) == all(_derives(f, c, i) for c in prime_implicates(f))


@claim(
    "vlcek:lemma-58",
    "bounded",
    "Lemma 58",
    "For each assignment v to variables of F, r_i(F[v]) is {⊥} or SLUR_i steps lead from F to it.",
    note="A step may give either value to a variable that is left.",
    **each_formula(0, 2, cases=20),
)
def lemma_58(f: Formula, i: int) -> bool:
    """Steps can make any assignment."""
    results = {reduced(propagate(f, v), i) for v in assignments(variables(f))}
    return results - {FALSUM} <= _transitions(f, i, choosable).keys()


@claim(
    "vlcek:theorem-59",
    "bounded",
    "Theorem 59",
    "SLUR_i = UC_i, with SLUR_i taken both from Definition 54's transitions and from our decider.",
    note="Definition 54 asks for a formula with no successor in the reflexive closure, so as "
    "printed slur_i(F) is always empty. We ask for no single step on a variable that is left, as "
    f"Definition 47 does. {HARDNESS_NOTE}",
    slip="author",
    rank="typo",
    **each_formula(0, 2, cases=30),
)
def theorem_59(f: Formula, i: int) -> bool:
    """The two hierarchies are one."""
    return _ends_well(f, i, choosable) == in_nested(f, i) == in_uc(f, i)
