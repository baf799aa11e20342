"""Calls of the checker of refutations, and generated cases for the claims about both checkers."""

from random import Random
from typing import Final, NamedTuple

from librt.vecs import vec
from mypy_extensions import i32, i64

from hyperunit_proofs.claim import Arguments
from hyperunit_verified.lrat import Checker
from hyperunit_verified.numbering import MOST_VARIABLE

ADD_CLAUSE, ADD_LEMMA, ADD_RAT_LEMMA, REFUTES, DELETE, COMPACT, HOLDING, KEEP_NUMBERS = range(8)

_VARIABLES: Final = (1, 2, 3, 4, 70_000, MOST_VARIABLE)
_ODD_LITERALS: Final = (0, MOST_VARIABLE + 1, -(2**31))


class Call(NamedTuple):
    """A call of any of the checker's methods, which takes the arguments that it needs."""

    method: int
    literals: vec[i32]
    hints: vec[i32]
    starts: vec[i32]
    number: i64


def a_model_to_check(rng: Random) -> Arguments:
    """Literals that are mostly consistent, and a few clauses. The last may lack its 0."""
    variables = rng.sample((*_VARIABLES, 2**31 - 1), 3)
    signed = [rng.choice((v, -v)) for v in variables]
    literals = rng.choices(signed, k=rng.randint(0, 5))
    if rng.random() < 0.2:
        literals.append(rng.choice((-signed[0], *_ODD_LITERALS)))
    flat = rng.choices([0, 0, 0, *signed, *signed, *(-l for l in signed)], k=rng.randint(0, 9))
    return {"flat": vec[i32](flat), "literals": vec[i32](literals)}


def a_session(rng: Random, checker: Checker | None = None) -> Arguments:
    """Calls that are mostly right, and a last question. It is the careless ones that matter."""
    caller = _Caller(rng, checker or Checker())
    for _ in range(rng.randint(1, 8)):
        caller.add_clause()
    steps = [caller.add_clause, caller.add_lemma, caller.add_rat_lemma, caller.tidy]
    for step in rng.choices(steps, weights=(2, 3, 3, 2), k=rng.randint(0, 8)):
        step()
    assumptions = caller.clause(rng.choice((0, 0, 1, 2)))
    hints = caller.hints({-literal for literal in assumptions})
    return {
        "calls": tuple(caller.calls),
        "assumptions": vec[i32](assumptions),
        "hints": vec[i32](hints),
    }


class _Caller:
    """Makes its calls as it goes, to learn the references. It cites refused lemmas too."""

    def __init__(self, rng: Random, checker: Checker) -> None:
        self.calls: list[Call] = []
        self._rng, self._checker = rng, checker
        self._variables = rng.sample(_VARIABLES, rng.randint(2, 4))
        self._known: dict[int, list[int]] = {}

    def clause(self, size: int) -> list[int]:
        return [self._rng.choice((v, -v)) for v in self._rng.choices(self._variables, k=size)]

    def hints(self, false: set[int]) -> list[int]:
        """Propagates. Now and then it takes a clause for a unit that is none, or cites anything."""
        rng = self._rng
        hints: list[int] = []
        most_free = rng.choice((1, 1, 1, 2))
        for reference, clause in rng.sample([*self._known.items()], len(self._known)) * 3:
            free = [literal for literal in dict.fromkeys(clause) if literal not in false]
            if not free:
                return [*hints, reference]
            if len(free) <= most_free and all(-literal not in false for literal in free):
                hints.append(reference)
                false.add(-rng.choice(free))
        return [*hints, rng.randint(-1, len(self._checker.arena))][: rng.randint(0, 9)]

    def add_clause(self) -> None:
        before, clause = self.clause(self._rng.randint(0, 1)), self._any_clause()
        flat = [*before, 0, *clause, 0]
        start = len(before) + 1 if self._rng.random() < 0.9 else self._rng.randint(-1, len(flat))
        call = self._adding(ADD_CLAUSE, flat, [], [], start, clause)
        self._checker.add_clause(call.literals, call.number)

    def add_lemma(self) -> None:
        lemma = self._any_clause()
        call = self._adding(ADD_LEMMA, lemma, self.hints(set(lemma)), [], 0, lemma)
        self._checker.add_lemma(call.literals, call.hints)

    def add_rat_lemma(self) -> None:
        lemma = self.clause(self._rng.randint(1, 2))
        self._note(HOLDING, [], [], [], -lemma[0])
        hints, starts = [0], []
        for partner in self._checker.holding(-lemma[0]):
            starts.append(len(hints))
            hints += [*self.hints({*lemma, *self._known.get(partner, ())} - {-lemma[0]}), 0]
        call = self._adding(ADD_RAT_LEMMA, lemma, hints, starts, 0, lemma)
        self._checker.add_rat_lemma(call.literals, call.hints, call.starts)

    def tidy(self) -> None:
        rng, checker, known = self._rng, self._checker, self._known
        method = rng.choice((DELETE, DELETE, COMPACT, KEEP_NUMBERS, REFUTES))
        if method == DELETE:
            reference = rng.choice([*known, rng.randint(-1, len(checker.arena))])
            checker.delete(self._note(DELETE, [], [], [], reference).number)
        elif method == COMPACT:
            kept = rng.choices([*known, -1, 2], k=2 * len(known))
            moved = checker.compact(self._note(COMPACT, [], kept, [], 0).hints)
            self._known = {b: known.get(a, []) for a, b in zip(kept, moved, strict=False) if b}
        elif method == KEEP_NUMBERS:
            checker.keep_numbers(self._note(KEEP_NUMBERS, [], [], [], rng.randint(-1, 4)).number)
        else:
            lemma = self.clause(1)
            call = self._adding(REFUTES, [-lemma[0]], self.hints(set(lemma)), [], 0, lemma)
            checker.refutes(call.literals, call.hints)

    def _any_clause(self) -> list[int]:
        odd = [self._rng.choice(_ODD_LITERALS)] * (self._rng.random() < 0.03)
        return self.clause(self._rng.choice((1, 1, 2, 2, 2, 3))) + odd

    def _adding(
        self,
        method: int,
        literals: list[int],
        hints: list[int],
        starts: list[int],
        number: int,
        clause: list[int],
    ) -> Call:
        self._known[len(self._checker.arena)] = [l for l in clause if l not in _ODD_LITERALS]
        return self._note(method, literals, hints, starts, number)

    def _note(
        self, method: int, literals: list[int], hints: list[int], starts: list[int], number: int
    ) -> Call:
        call = Call(method, vec[i32](literals), vec[i32](hints), vec[i32](starts), number)
        self.calls.append(call)
        return call
