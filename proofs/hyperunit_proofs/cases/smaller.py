"""The edits that make a case smaller, whatever the types of its arguments."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import partial
from itertools import chain
from typing import Any

from hyperunit_proofs.cases.formulas import edits
from hyperunit_proofs.cases.formulas.case import Case
from hyperunit_proofs.cases.generator import holds_clauses, holds_literals
from hyperunit_proofs.cases.kinds import INTEGERS, UNTYPED, Kind, Kinds
from hyperunit_proofs.cases.shrinker import Pass, Shrinker
from hyperunit_proofs.cases.values import Made, branch, changed, fits, holding, nodes, parts
from hyperunit_proofs.claim import Arguments
from hyperunit_reference.notation import order, ordered

_Edits = list[Callable[[], Arguments]]


@dataclass
class CaseShrinker(Shrinker[Arguments]):
    """Shrinks the arguments of one call."""

    kinds: Kinds

    def size(self, case: Arguments) -> tuple[int, ...]:
        """How many values it holds, and how far they are from zero."""
        values = [value for _, value in nodes(self.kinds, case) if value is not None]
        steps = sum(len(value.steps) for value in values if isinstance(value, Made))
        return len(values) + steps, sum(map(_weight, values))

    def passes(self) -> list[Pass[Arguments]]:
        """Each argument alone, and then all together, since premises tie them."""
        passes: list[Pass[Arguments]] = []
        for name, value in self.case.items():
            kind = self.kinds.get(name, UNTYPED)
            passes.append(partial(_one_argument, _shorter, name, kind))
            if holds_clauses(kind) and parts(kind, value):
                each = edits.passes(_as_formula(kind, value))
                passes += [partial(_one_formula, formula_pass, name, kind) for formula_pass in each]
            passes.append(partial(_one_argument, _less, name, kind))
        return [*passes, self._together]

    def _together(self, case: Arguments) -> _Edits:
        every = list(nodes(self.kinds, case))
        sets = ordered({frozenset(v) for k, v in every if holds_literals(k) and parts(k, v)})
        used = sorted({abs(v) for k, v in every if k.name == "Literal"})
        numbers = sorted({v for k, v in every if k.name in INTEGERS})
        longest = max((len(v) for k, v in every if k.name in ("list", "vec")), default=0)
        changes = [
            *(partial(_without_clause, c) for c in sets),
            *(partial(_without_literal, c, l) for c in sets for l in ordered(c)),
            *(partial(_without_variable, v) for v in used),
            *(
                partial(_renamed, v, lower)
                for v in used
                for lower in range(1, min(v, len(used) + 1))
            ),
            *(partial(_replaced, n, less) for n in numbers for less in (0, n // 2, n - 1)),
            *(partial(_without_position, k) for k in range(longest)),
        ]
        return [partial(changed, self.kinds, case, change) for change in changes]


def _weight(value: Any) -> int:
    if isinstance(value, bytes | str):
        return 256 * len(value)
    return int(order(value)) if isinstance(value, int) else 0


def _one_argument(
    smaller: Callable[[Kind, Any], Iterable[Any]], name: str, kind: Kind, case: Arguments
) -> _Edits:
    return [partial(dict, case, **{name: less}) for less in smaller(kind, case[name])]


def _as_formula(kind: Kind, value: Any) -> Case:
    rows = tuple(tuple(l for _, l in parts(*row) or ()) for row in parts(kind, value) or ())
    return Case(rows, max(map(abs, chain(*rows)), default=0))


def _one_formula(formula_pass: edits.Pass, name: str, kind: Kind, case: Arguments) -> _Edits:
    def edited(edit: edits.Edit) -> Arguments:
        return {**case, name: holding(kind, [holding(kind.parts[0], c) for c in edit().clauses])}

    return [partial(edited, edit) for edit in formula_pass(_as_formula(kind, case[name]))]


def _shorter(kind: Kind, value: Any) -> Iterator[Any]:
    """The value without a run of its items or calls: the long runs first."""
    kind = branch(kind, value)
    if isinstance(value, Made):
        yield from (Made(value.owner, (value.steps[0], *s)) for s in _runs_out(value.steps[1:]))
    elif isinstance(value, bytes | str):
        yield from _runs_out(value)
    elif kind.name != "tuple" and (held := parts(kind, value)):
        yield from (holding(kind, items) for items in _runs_out([item for _, item in held]))


def _runs_out(items: Any) -> Iterator[Any]:
    length = len(items)
    while length:
        yield from (items[:k] + items[k + length :] for k in range(0, len(items), length))
        length //= 2


def _less(kind: Kind, value: Any) -> Iterator[Any]:
    if kind.name in ("Chooser", "union") and fits(kind, None):
        yield None
    kind = branch(kind, value)
    if kind.name == "bool":
        yield False
    elif kind.name in INTEGERS and isinstance(value, int):
        yield from (0, 1, -value)
        sign, size = (-1 if value < 0 else 1), abs(value)
        yield from (sign * (size - (size >> k)) for k in range(1, size.bit_length()))
    held = parts(kind, value) or []
    items = [item for _, item in held]
    for k, part in enumerate(held):
        for less in chain(_shorter(*part), _less(*part)):
            yield holding(kind, [*items[:k], less, *items[k + 1 :]], value)


def _keeping(kind: Kind, value: Any, is_kept: Callable[[Any], bool]) -> Any:
    return holding(kind, filter(is_kept, value)) if parts(kind, value) else value


def _without_clause(c: frozenset[int], kind: Kind, value: Any) -> Any:
    return _keeping(kind, value, lambda d: frozenset(d) != c) if holds_clauses(kind) else value


def _without_literal(c: frozenset[int], l: int, kind: Kind, value: Any) -> Any:
    is_it = holds_literals(kind) and frozenset(value) == c
    return _keeping(kind, value, lambda k: k != l) if is_it else value


def _without_variable(v: int, kind: Kind, value: Any) -> Any:
    return _keeping(kind, value, lambda l: abs(l) != v) if holds_literals(kind) else value


def _renamed(old: int, new: int, kind: Kind, value: Any) -> Any:
    return {old: new, -old: -new}.get(value, value) if kind.name == "Literal" else value


def _replaced(old: int, new: int, kind: Kind, value: Any) -> Any:
    return new if kind.name in INTEGERS and value == old else value


def _without_position(k: int, kind: Kind, value: Any) -> Any:
    return value[:k] + value[k + 1 :] if isinstance(value, list) else value
