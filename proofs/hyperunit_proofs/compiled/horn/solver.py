"""The Horn solver starts with its invariant true, keeps it, and ends with the least model."""

from librt.vecs import vec
from mypy_extensions import i32, i64

from hyperunit_proofs.compiled.flat import (
    clause_at,
    clauses_of,
    literals_of,
    starts_a_clause,
)
from hyperunit_proofs.compiled.horn import firing, watches  # noqa: F401 (their hints)
from hyperunit_proofs.compiled.horn.invariant import (
    NO_CLAUSE,
    OUTLINE,
    PARTS,
    STACKS,
    HornSolver,
    formula_of,
    horn,
    is_input,
    is_sound,
)
from hyperunit_proofs.compiled.horn.parts import (
    fired_clauses_are_true,
    is_forced,
    is_table_of,
    no_watch_is_lost,
    none_waits_in_vain,
    one_watch_a_clause,
    queue_holds_the_derived,
    stacks_hold_the_watches,
)
from hyperunit_proofs.compiled.horn.places import (
    first_places,
    last_start,
    number_of_places,
    start_of,
)
from hyperunit_proofs.compiled.horn.rules import (
    is_false,
    is_least_model,
    none_is_false,
)
from hyperunit_proofs.language import (
    after,
    at,
    have,
    in_loop,
    proof,
    reveal,
    showing,
    some,
)
from hyperunit_reference.logic.clauses import EMPTY
from hyperunit_reference.logic.semantics import forces
from hyperunit_reference.runtime.contracts import decreases, ensure, invariant, require


@proof(horn.HornSolver.__init__)
def _init(self: HornSolver, flat: vec[i32], variables: i32) -> None:
    require("the input is closed and in range", lambda: is_input(tuple(flat), variables))
    ensure("it solves the input", lambda _: self.flat == tuple(flat))
    ensure("it has no answer yet", lambda _: self.status == horn.RUNNING)
    reveal(OUTLINE)
    with after("self.work"):
        self.flat = tuple(flat)
        self.rounds = 0
        self.true = EMPTY
        self.watch = list(range(len(flat)))
        self.ahead = first_places(len(flat))
        self.waits = frozenset()
        self.stacks = [()] * (variables + 1)
        self.moving = NO_CLAUSE
        self.fired = frozenset()
        self.unread = self.ahead
        number_of_places(len(flat))
        have(is_forced(clauses_of(flat), EMPTY), is_forced, forces)
        have(is_sound(self), PARTS, first_places)


@proof(horn.HornSolver.run)
def _run(self: HornSolver, limit: i64) -> None:
    ensure(
        "it ends or reaches the limit", lambda _: self.status != horn.RUNNING or self.work >= limit
    )
    ensure(
        "its model is the least",
        lambda _: (
            self.status != horn.LEAST_MODEL
            or is_least_model(formula_of(self), literals_of(self.atoms))
        ),
    )
    reveal(OUTLINE)
    with in_loop("while self.status"):
        invariant("the solver's invariant", lambda: self.__invariant__())
        decreases(lambda: limit - self.work)
        self.rounds += 1
    with at("its model is the least"):
        if self.status == horn.LEAST_MODEL:
            flat, cells = self.flat, vec[i32](self.flat)
            have(
                literals_of(self.atoms) == self.true,
                literals_of,
                is_table_of,
                queue_holds_the_derived,
            )
            for p in self.waits:
                have(
                    0 < -flat[p] < len(self.derived) and len(self.stacks[-flat[p]]) > 0,
                    stacks_hold_the_watches,
                )
                have(self.waiting[-flat[p]] != 0, STACKS)
                have(not self.derived[-flat[p]], queue_holds_the_derived, none_waits_in_vain)
            for c in range(len(flat)):
                if starts_a_clause(cells, c):
                    have(start_of(flat, c) == c, starts_a_clause, last_start(flat, c))
                    with showing(not is_false(clause_at(cells, c), self.true)):
                        reveal(no_watch_is_lost, fired_clauses_are_true, one_watch_a_clause)
                        p = some(
                            p
                            for p in range(len(flat))
                            if start_of(flat, p) == c
                            and flat[p] != 0
                            and self.derived[abs(flat[p])] == (flat[p] > 0)
                        )
                        have(flat[p] in clause_at(cells, c), clause_at, last_start(flat, p))
                        reveal(is_false, is_table_of)
            have(not any(is_false(clause, self.true) for clause in formula_of(self)), clauses_of)
            none_is_false(formula_of(self), self.true)
