"""The worked examples, computed with the paper's convention for each choice."""

from collections.abc import Callable

from hyperunit_proofs.claim import claim
from hyperunit_proofs.claims.formulas import as_formula
from hyperunit_proofs.lemmas.kusper.n_clauses import FALSE
from hyperunit_reference.kusper.general import general_unicorn
from hyperunit_reference.kusper.n_clauses import n_clauses
from hyperunit_reference.kusper.unicorn import unicorn
from hyperunit_reference.kusper.vocabulary import lucky_negation, resolution_free, resolution_mate
from hyperunit_reference.logic.clauses import EMPTY, Assignment, Formula, Literal, resolvent
from hyperunit_reference.runtime.choosers import Chooser, conventional
from hyperunit_reference.runtime.events import Backtrack, Conflict, Event, Satisfied, SubModel
from hyperunit_reference.runtime.run import running

a, b, c, d, e = 1, 2, 3, 4, 5


def _trace(
    algorithm: Callable[[Formula, Chooser], Assignment | None], s: Formula
) -> tuple[list[Event], Assignment | None]:
    events: list[Event] = []
    with running(events.append):
        return events, algorithm(s, conventional)


def _row(s: Formula, clause: set[Literal], sub_model: set[Literal]) -> SubModel:
    return SubModel(s, frozenset(clause), frozenset(sub_model))


@claim(
    "kusper:example-3.4",
    "proved",
    "Example 3.4",
    "{a, ¬b, ¬c} has three mates. The resolvents are {¬b, ¬c}, {a, ¬c} and {a, ¬b}, and the lucky "
    "negations are {a, b, c}, {¬a, ¬b, c} and {¬a, b, ¬c}.",
    note="Our copy has lost the overlines in the first mate, {¬a, ¬b, ¬c}, and in its resolvent.",
    slip="text",
)
def example_3_4() -> bool:
    clause = frozenset({a, -b, -c})
    mates = [resolution_mate(clause, l) for l in (a, -b, -c)]
    return (
        mates == [{-a, -b, -c}, {a, b, -c}, {a, -b, c}]
        and [resolvent(clause, mate) for mate in mates] == [{-b, -c}, {a, -c}, {a, -b}]
        and [lucky_negation(clause, l) for l in (a, -b, -c)]
        == [{a, b, c}, {-a, -b, c}, {-a, b, -c}]
    )


@claim(
    "kusper:example-6.1",
    "proved",
    "Example 6.1",
    "{{a, b, c}, {b, c, d, ¬e}, {a, ¬b, ¬c, d}, {c, ¬d, e}} is resolution-free. Unicorn-SAT "
    "propagates {a, ¬b, ¬c} and then {d, e}, and returns their union.",
    note="Our copy has e in the second clause. The example's next line shows that it is ¬e.",
    slip="text",
)
def example_6_1() -> bool:
    x = as_formula([[a, b, c], [b, c, d, -e], [a, -b, -c, d], [c, -d, e]])
    steps = [
        _row(x, {a, b, c}, {a, -b, -c}),
        _row(as_formula([[d, -e], [-d, e]]), {d, -e}, {d, e}),
        Satisfied(),
    ]
    return resolution_free(x) and _trace(unicorn, x) == (steps, frozenset({a, -b, -c, d, e}))


@claim(
    "kusper:example-10.2",
    "proved",
    "Example 10.2",
    "On {{a}, {b}}, General Unicorn-SAT propagates {a} and then {b}, and returns {a, b}.",
)
def example_10_2() -> bool:
    s = as_formula([[a], [b]])
    steps = [_row(s, {a}, {a}), _row(as_formula([[b]]), {b}, {b}), Satisfied()]
    return _trace(general_unicorn, s) == (steps, frozenset({a, b}))


@claim(
    "kusper:example-10.3",
    "proved",
    "Example 10.3",
    "On the four clauses over a and b, General Unicorn-SAT fails with {a, ¬b}, learns {b}, "
    "propagates {b} and {a}, derives ∅ on both levels, and finds no model.",
    note="In our copy, whose tables are damaged, the row for i = 3 has M = ∅. By the table's own "
    "rule M is still {a, b} there.",
    slip="text",
)
def example_10_3() -> bool:
    s = as_formula([[a, b], [a, -b], [-a, b], [-a, -b]])
    steps = [
        _row(s, {a, b}, {a, -b}),
        Conflict(FALSE),
        Backtrack(frozenset({b})),
        _row(s | as_formula([[b]]), {b}, {b}),
        _row(as_formula([[a], [-a]]), {a}, {a}),
        Conflict(FALSE),
        Backtrack(EMPTY),
        Backtrack(EMPTY),
    ]
    return s == n_clauses(frozenset({a, b})) and _trace(general_unicorn, s) == (steps, None)
