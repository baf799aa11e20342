"""Hypothesis strategies for formulas.

Each draws any formula and then repairs it into the class. Nothing is filtered, and a clause or a
literal can be deleted from what was drawn without disturbing the rest, so examples shrink well.
"""

from collections.abc import Callable
from itertools import chain, islice
from typing import Final

from hypothesis import strategies as st

from hyperunit.base.arguments import as_integer, shown
from hyperunit.jobs.strengthen.strengthen import strengthen
from hyperunit_reference.errors import InputError
from hyperunit_reference.families import Clauses
from hyperunit_reference.logic.clauses import resolvable
from hyperunit_reference.logic.semantics import implies


def formulas(
    only: str | None = None, *, max_variables: int = 8, max_clauses: int = 40, max_length: int = 4
) -> st.SearchStrategy[Clauses]:
    """Lists of clauses in the class `only`, or of any kind. Each clause is a list of literals.

    For `slur`, `uc`, `pc` and `canonical`, the last two limits bound the formula that is drawn;
    mending it may add clauses, and longer ones.
    """
    if only is not None and (not isinstance(only, str) or only not in _REPAIRS):
        raise InputError(f"the class is {shown(only)}; expected one of {', '.join(_REPAIRS)}")
    variables = as_integer(max_variables, "max_variables", 1)
    count = as_integer(max_clauses, "max_clauses", 0)
    drawn = _any_formula(variables, count, as_integer(max_length, "max_length", 1))
    if only is None:
        return drawn
    repaired = drawn.map(_REPAIRS[only])
    if only == "renamable-horn":
        return st.builds(_flipped, repaired, st.sets(st.integers(1, variables)))
    return repaired


def _any_formula(variables: int, count: int, length: int) -> st.SearchStrategy[Clauses]:
    """Plain lists would give about five clauses, many empty or unit, which need no search.

    So clauses come in groups, and have two places or more. A place shrinks to 0, no literal.
    """
    clause = st.lists(st.integers(0, 2 * variables), min_size=min(2, length), max_size=length)
    groups = st.lists(st.lists(clause, max_size=count), max_size=count)

    def decoded(halves: tuple[list[Clauses], list[Clauses]]) -> Clauses:
        drawn = islice(chain(*halves[0], *halves[1]), count)
        return [[_literal(code) for code in codes if code] for codes in drawn]

    return st.tuples(groups, groups).map(decoded)


def _literal(code: int) -> int:
    """The codes 1, 2, 3, 4, ... stand for 1, -1, 2, -2, ..., the order in which they shrink."""
    return (code + 1) // 2 * (1 if code % 2 else -1)


def _plain(clause: list[int]) -> list[int]:
    """One literal of each variable."""
    return list({abs(literal): literal for literal in clause}.values())


def _flipped(formula: Clauses, variables: set[int]) -> Clauses:
    return [[-l if abs(l) in variables else l for l in clause] for clause in formula]


def _horn(formula: Clauses) -> Clauses:
    def repaired(clause: list[int]) -> list[int]:
        head = next((literal for literal in clause if literal > 0), None)
        return [literal if literal == head else -abs(literal) for literal in clause]

    return [repaired(_plain(clause)) for clause in formula]


def _resolution_free(formula: Clauses) -> Clauses:
    kept: Clauses = []
    for clause in map(_plain, formula):
        if clause and not any(resolvable(frozenset(clause), frozenset(other)) for other in kept):
            kept.append(clause)
    return kept


def _prime(formula: Clauses) -> Clauses:
    clauses = [_plain(clause) for clause in formula]
    whole = frozenset(map(frozenset, clauses))
    for clause in clauses:
        for literal in list(clause):
            if implies(whole, frozenset(clause) - {literal}):
                clause.remove(literal)
    return clauses


def _irredundant(formula: Clauses) -> Clauses:
    kept = [_plain(clause) for clause in formula]
    for place in reversed(range(len(kept))):
        others = kept[:place] + kept[place + 1 :]
        if implies(frozenset(map(frozenset, others)), frozenset(kept[place])):
            kept = others
    return kept


def _cut_to(length: int) -> Callable[[Clauses], Clauses]:
    return lambda formula: [clause[:length] for clause in formula]


def _strengthened(to: str) -> Callable[[Clauses], Clauses]:
    return lambda formula: [list(clause) for clause in strengthen(formula, to=to).clauses]


_REPAIRS: Final[dict[str, Callable[[Clauses], Clauses]]] = {
    "horn": _horn,
    "renamable-horn": _horn,
    "2-cnf": _cut_to(2),
    "3-cnf": _cut_to(3),
    "resolution-free": _resolution_free,
    "prime": _prime,
    "irredundant": _irredundant,
    "canonical": _strengthened("canonical"),
    "slur": _strengthened("uc"),  # The two classes are equal.
    "uc": _strengthened("uc"),
    "pc": _strengthened("pc"),
}
