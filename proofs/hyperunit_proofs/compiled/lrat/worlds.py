"""Total assignments, and how they stand to `satisfiable`.

A world is the set of the variables that are true. Unlike a model, it gives every literal a value,
which a tautological lemma and a RAT lemma both need.
"""

from hyperunit_proofs.compiled.numbering import fits
from hyperunit_proofs.language import Clauses, Literals, have, lemma, premise, proof, use
from hyperunit_proofs.lemmas.models import meets_each_clause
from hyperunit_reference.logic.clauses import units
from hyperunit_reference.logic.semantics import satisfiable, some_model
from hyperunit_reference.logic.subsets import subsets
from hyperunit_verified.numbering import MOST_VARIABLE

World = frozenset[int]
Worlds = frozenset[World]


def is_true(world: World, literal: int) -> bool:
    """The literal's value."""
    return literal in world if literal > 0 else -literal not in world


def made_true(world: World, literal: int) -> World:
    """The same world, except that the literal is true."""
    return world | {literal} if literal > 0 else world - {-literal}


def every_variable() -> World:
    """Those that the checker can hold."""
    return frozenset(variable for variable in range(1, MOST_VARIABLE + 1))


def allows(world: World, clause: Literals) -> bool:
    """The clause has a literal that is true, or that lies beyond the world's variables."""
    return any(is_true(world, literal) or not fits(literal) for literal in clause)


def worlds_of(formula: Clauses) -> Worlds:
    """The worlds in which the formula is true."""
    return frozenset(
        world
        for world in subsets(every_variable())
        if all(allows(world, clause) for clause in formula)
    )


def world_of(model: Literals) -> World:
    """The world that agrees with a model, and in which all else is false."""
    return frozenset(variable for variable in every_variable() if variable in model)


@lemma
def models_are_worlds(formula: Clauses, assumptions: Literals) -> bool:
    """If there is a model with the assumptions, then some world of the formula keeps them."""
    premise(satisfiable(formula | units(assumptions)))
    return any(
        all(is_true(world, literal) or not fits(literal) for literal in assumptions)
        for world in worlds_of(formula)
    )


@proof(models_are_worlds)
def _models_are_worlds(formula: Clauses, assumptions: Literals) -> None:
    use(meets_each_clause)
    model = some_model(formula | units(assumptions))
    world = world_of(model)
    have(all(is_true(world, literal) or not fits(literal) for literal in model), ...)
    have(assumptions <= model, units)
    have(world in worlds_of(formula), worlds_of, allows, world_of)
