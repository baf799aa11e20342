"""Small random cases. Later arguments draw on earlier ones, so that premises are often met."""

from random import Random
from typing import Any, Final

from hyperunit_proofs.cases.kinds import (
    FORMULAS,
    INTEGERS,
    LITERAL_SETS,
    NAMED,
    UNTYPED,
    Kind,
    Kinds,
    public_methods,
    step_kinds,
)
from hyperunit_proofs.cases.values import HOLDERS, Made, Step, holding, in_order, nodes
from hyperunit_proofs.claim import Arguments
from hyperunit_reference.logic.clauses import EMPTY, Clause, Formula, atoms, is_clause, negate
from hyperunit_reference.notation import ordered

_VARIABLES: Final = (1, 2, 2, 3, 3, 3, 4, 4, 4, 5)
_WIDTHS: Final = (1, 1, 2, 2, 2, 2, 3, 3, 3, 4)
_DEEPEST: Final = 6


def complete(kinds: Kinds, given: Arguments, random: Random) -> Arguments:
    """A value for each parameter. Those that are given stay, and the others draw on them."""
    return Generator(random).case(kinds, given)


def sometimes_dense(kinds: Kinds, random: Random) -> Arguments:
    """Now and then a k-CNF that may well have no model, which sparse formulas seldom are."""
    names = [name for name, kind in kinds.items() if kind.name == "Formula"]
    if not names or random.random() < 0.75:
        return {}
    maker, width = Generator(random), random.choice((2, 3, 3, 4))
    count = random.randint(1, 3) * len(maker.variables) << width - 1
    return {random.choice(names): frozenset(maker.signed(width) for _ in range(count))}


def holds_literals(kind: Kind) -> bool:
    """Whether it is a list, a set or a tuple of literals."""
    return kind.shape in HOLDERS and kind.parts[0].name == "Literal"


def holds_clauses(kind: Kind) -> bool:
    """Whether it is a collection of those."""
    return kind.shape in HOLDERS and holds_literals(kind.parts[0])


def _rank(kind: Kind) -> int:
    """Formulas come first and numbers last, so that a number can be an index."""
    if kind.name in NAMED:
        return 2 * list(NAMED).index(kind.name)
    return 3 if holds_clauses(kind) else 11


class Generator:
    """Makes the values of one case."""

    def __init__(self, random: Random) -> None:
        self.random = random
        self.variables = list(range(1, random.choice(_VARIABLES) + 1))
        self.formulas: list[Formula] = []
        self.sets: list[Clause] = []
        self.numbers: list[int] = []
        """The integers and the lengths in the collections so far."""
        self.lengths: list[int] = []
        self.depth = 0

    def case(self, kinds: Kinds, given: Arguments) -> Arguments:
        """The given values, and one for each other parameter."""
        values = dict(given)
        for name, value in given.items():
            self.remember(kinds.get(name, UNTYPED), value)
        for name in sorted((n for n in kinds if n not in given), key=lambda n: _rank(kinds[n])):
            values[name] = self.value(kinds[name])
            self.remember(kinds[name], values[name])
        return {name: values[name] for name in (*kinds, *given)}

    def remember(self, kind: Kind, value: Any) -> None:
        """Let later values draw on this one."""
        if holds_clauses(kind):
            self.formulas.append(frozenset(filter(is_clause, map(frozenset, value))))
            self.variables = sorted({*self.variables, *(abs(l) for c in value for l in c)})
        elif holds_literals(kind) and is_clause(value):
            self.sets.append(frozenset(value))
        if kind.name in ("list", "vec", "set", "frozenset", "dict", "bytes"):
            self.lengths.append(len(value))
            inner = nodes({"": kind}, {"": value})
            self.numbers += [len(value), len(value) - 1, *(v for k, v in inner if k.name == "int")]

    def chance(self, probability: float) -> bool:
        """True this often."""
        return self.random.random() < probability

    def value(self, kind: Kind) -> Any:
        """A value of any kind that is described."""
        match kind.name:
            case name if name in FORMULAS or name in LITERAL_SETS:
                return self._logical(name)
            case "Literal":
                return self.literal()
            case name if name in INTEGERS:
                return self.integer(name)
            case "bool":
                return self.chance(0.5)
            case "None":
                return None
            case "float":
                return self.integer("i32") / self.random.choice((1, 2, -10))
            case "Chooser":
                return None if self.chance(0.2) else self.random.randrange(1000)
            case "bytes" | "str":
                text = "".join(self.random.choices("0011- \nacp", k=self.length()))
                odd = bytes(self.integer("u8") for _ in text) if self.chance(0.3) else text.encode()
                return text if kind.name == "str" else odd
            case "unknown":
                raise TypeError(f"cannot generate a value of type {kind.origin or 'unknown'}")
        self.depth += 1
        try:
            return self._compound(kind)
        finally:
            self.depth -= 1

    def integer(self, name: str) -> int:
        """A small number, or one that is an index, a length or an item of a collection."""
        if self.numbers and self.chance(0.4) and (number := self.random.choice(self.numbers)) >= 0:
            return number % 128 if name != "int" else number
        return self.random.choice((0, 1, 1, 2, 2, 3, 4))

    def length(self) -> int:
        """The length of a collection, which is often that of an earlier one."""
        if self.depth > _DEEPEST:
            return 0
        if self.lengths and self.chance(0.5):
            return self.random.choice(self.lengths)
        return self.random.randrange(6 if self.depth < 2 else 4)

    def clauses(self) -> list[list[int]]:
        """A formula as lists: in any order, and now and then with a repeat or a tautology."""
        rows = [self._listed(c) for c in ordered(self.formula())]
        rows += self.random.sample(rows, self.chance(0.1) * bool(rows))
        self.random.shuffle(rows)
        return rows

    def _compound(self, kind: Kind) -> Any:
        if kind.name == "union":
            ends = [part for part in kind.parts if part.name == "None" and self.depth > _DEEPEST]
            weights = [1 if part.name == "None" else 3 for part in ends or kind.parts]
            return self.value(self.random.choices(ends or kind.parts, weights)[0])
        if kind.name == "object":
            return self._object(kind.origin)
        if kind.name == "tuple":
            return holding(kind, [self.value(part) for part in kind.parts])
        if kind.name == "dict":
            return {self.value(kind.parts[0]): self.value(kind.parts[1]) for _ in self._count()}
        item = kind.parts[0]
        if holds_clauses(kind) and item.name not in LITERAL_SETS:
            return holding(kind, [holding(item, row) for row in self.clauses()])
        if holds_literals(kind) and self.chance(0.8):
            return holding(kind, self._listed(self.related(from_formula=0.3)))
        items = [self.value(item) for _ in self._count()]
        if item.name in INTEGERS and self.chance(0.3):
            items = sorted(items) if self.chance(0.7) else list(dict.fromkeys(items))
        return holding(kind, items)

    def _count(self) -> range:
        return range(self.length())

    def _object(self, owner: type) -> Made:
        methods = public_methods(owner)
        calls = self.random.choices(methods, k=self.length() + self.length()) if methods else []
        calls = calls if self.depth < 3 else []
        steps = (
            Step(name, self.case(step_kinds(owner, name), {})) for name in ("__init__", *calls)
        )
        return Made(owner, tuple(steps))

    def _listed(self, c: Clause) -> list[int]:
        row = in_order(c)
        if row and self.chance(0.1):
            row.append(self.random.choice(row) * self.random.choice((1, -1)))
        self.random.shuffle(row)
        return row

    def _logical(self, name: str) -> Any:
        match name:
            case "Formula":
                return self.formula()
            case "Clauses":
                return frozenset(self._loosened(c) for c in ordered(self.formula()))
            case "Clause":
                return self.related(from_formula=0.55)
            case "Assignment":
                return self.related(from_formula=0.05)
            case "Literals":
                return self._loosened(self.related(from_formula=0.4))
        return atoms(self.related(from_formula=0.1))

    def signed(self, width: int) -> Clause:
        """A clause of this many literals, if there are that many variables."""
        chosen = self.random.sample(self.variables, min(width, len(self.variables)))
        return frozenset(self.random.choice((v, -v)) for v in chosen)

    def formula(self) -> Formula:
        """A variation on an earlier formula, or a new one."""
        random, count = self.random, self.random.randint(0, 2 * len(self.variables) + 2)
        if self.formulas and self.chance(0.6):
            kept = [c for c in ordered(random.choice(self.formulas)) if self.chance(0.8)]
            return frozenset(kept + [self.related(0.1) for _ in range(random.randrange(3))])
        widths = random.choice((_WIDTHS, _WIDTHS, (2,), (2, 3), (len(self.variables),)))
        clauses = [self.signed(random.choice(widths)) for _ in range(count)]
        if self.chance(0.15):  # Horn
            clauses = [frozenset(l if l == max(c) else -abs(l) for l in c) for c in clauses]
        return frozenset(clauses + [EMPTY] * self.chance(0.06))

    def _member(self) -> Clause | None:
        clauses = ordered(self.random.choice(self.formulas)) if self.formulas else []
        return self.random.choice(clauses) if clauses else None

    def related(self, from_formula: float) -> Clause:
        """A clause of a formula, a variation on an earlier set, or a new set."""
        member = self._member()
        if member is not None and self.chance(from_formula):
            return member
        model = self.random.choice(self.sets) if self.sets and self.chance(0.7) else member
        if model is None or self.chance(0.5):
            return self.signed(self.random.randint(0, len(self.variables)))
        return self._varied(model)

    def _varied(self, c: Clause) -> Clause:
        one = frozenset(self.random.sample(ordered(c), min(len(c), 1)))
        part = frozenset(l for l in ordered(c) if self.chance(0.6))
        apart = frozenset(l for l in self.signed(3) if abs(l) not in atoms(c))
        return self.random.choice(
            (part, c | apart, apart, negate(c), negate(one) | (c - one), negate(one) | apart)
        )

    def _loosened(self, c: Clause) -> Clause:
        """Sometimes a tautology."""
        return c | negate(c & self.signed(2)) if self.chance(0.25) else c

    def literal(self) -> int:
        """Mostly a literal of an earlier set or formula."""
        source = self.random.choice(self.sets) if self.sets and self.chance(0.7) else self._member()
        l = self.random.choice(ordered(source if source and self.chance(0.8) else self.signed(1)))
        return -l if self.chance(0.2) else l
