"""One import for contracts, conjectures, hints, types and the logic.

The logic's functions take lists of lists here, as well as frozensets.
"""

from librt.vecs import append, vec
from mypy_extensions import i32, i64

from hyperunit_proofs.conjecture import conjecture
from hyperunit_proofs.language import (
    Clauses,
    Literals,
    after,
    at,
    before,
    consider,
    ghost,
    have,
    in_loop,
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
from hyperunit_reference.errors import ContractError
from hyperunit_reference.logic import clauses as _clauses
from hyperunit_reference.logic import semantics as _semantics
from hyperunit_reference.logic import subsets as _subsets
from hyperunit_reference.logic.clauses import (
    EMPTY,
    NO_CLAUSES,
    Assignment,
    Clause,
    Formula,
    Literal,
    Variables,
)
from hyperunit_reference.logic.lists import taking_lists
from hyperunit_reference.runtime.choosers import Chooser
from hyperunit_reference.runtime.contracts import (
    contracted,
    decreases,
    ensure,
    holds,
    invariant,
    loop,
    old,
    raises,
    recursion,
    require,
    visited,
)
from hyperunit_reference.runtime.giving_up import GiveUp
from hyperunit_reference.runtime.run import counted, tally

atoms = taking_lists(_clauses.atoms)
clashes = taking_lists(_clauses.clashes)
is_assignment = taking_lists(_clauses.is_assignment)
is_clause = taking_lists(_clauses.is_clause)
is_formula = taking_lists(_clauses.is_formula)
is_model = taking_lists(_clauses.is_model)
is_variables = taking_lists(_clauses.is_variables)
length = taking_lists(_clauses.length)
literals = taking_lists(_clauses.literals)
negate = taking_lists(_clauses.negate)
propagate = taking_lists(_clauses.propagate)
resolvable = taking_lists(_clauses.resolvable)
resolvent = taking_lists(_clauses.resolvent)
subsumed = taking_lists(_clauses.subsumed)
units = taking_lists(_clauses.units)
variables = taking_lists(_clauses.variables)
equivalent = taking_lists(_semantics.equivalent)
forces = taking_lists(_semantics.forces)
implies = taking_lists(_semantics.implies)
satisfiable = taking_lists(_semantics.satisfiable)
some_model = taking_lists(_semantics.some_model)
subsets = taking_lists(_subsets.subsets)

__all__ = [
    "EMPTY",
    "NO_CLAUSES",
    "Assignment",
    "Chooser",
    "Clause",
    "Clauses",
    "ContractError",
    "Formula",
    "GiveUp",
    "Literal",
    "Literals",
    "Variables",
    "after",
    "append",
    "at",
    "atoms",
    "before",
    "clashes",
    "conjecture",
    "consider",
    "contracted",
    "counted",
    "decreases",
    "ensure",
    "equivalent",
    "forces",
    "ghost",
    "have",
    "holds",
    "i32",
    "i64",
    "implies",
    "in_loop",
    "induction",
    "invariant",
    "is_assignment",
    "is_clause",
    "is_formula",
    "is_model",
    "is_variables",
    "lemma",
    "length",
    "literals",
    "loop",
    "negate",
    "old",
    "premise",
    "proof",
    "propagate",
    "raises",
    "recursion",
    "require",
    "resolvable",
    "resolvent",
    "reveal",
    "satisfiable",
    "showing",
    "some",
    "some_model",
    "subsets",
    "subsumed",
    "tally",
    "units",
    "use",
    "variables",
    "vec",
    "visited",
    "whenever",
]
