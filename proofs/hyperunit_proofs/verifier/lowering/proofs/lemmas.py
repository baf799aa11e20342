"""Statements as formulas: the lemmas that a proof uses, and the axioms."""

import ast
from collections.abc import Mapping
from dataclasses import replace
from typing import Any, Final, NamedTuple

from hyperunit_proofs.language import premise, whenever
from hyperunit_reference.logic import clauses

from ...logic import operations as op
from ...logic.terms import TRUE, Term, Trigger, quantified, without_copies
from ...logic.types import Type
from ...reading.annotations import evaluated, type_in, type_written
from ...reading.contracts import contract_of
from ...reading.sources import Source
from .. import conditions, definitions
from ..conversions import value_as
from ..expressions.iteration import bind
from ..formals import Formals
from ..scope import Context, Mode, Scope

IMPLICIT_PREMISES: Final = (
    (clauses.Formula, clauses.is_formula),
    (clauses.Clause, clauses.is_clause),
    (clauses.Assignment, clauses.is_assignment),
    (clauses.Variables, clauses.is_variables),
)
"""What an annotation says of a statement's parameter. `Literals` and `Clauses` say nothing."""


class Instance(NamedTuple):
    """A statement, for some arguments."""

    premises: list[tuple[str, Term]]
    conclusion: Term
    triggers: list[Trigger]


def implicit_premises(scope: Scope, arguments: dict[str, Term]) -> list[tuple[str, Term]]:
    """What the annotations of a statement say, beyond its types."""
    source, listed, found = scope.source, scope.source.node.args, []
    for each in (*listed.posonlyargs, *listed.args, *listed.kwonlyargs):
        meant = evaluated(
            source.function.__annotations__.get(each.arg), source.function.__globals__
        )
        for kind, test in IMPLICIT_PREMISES:
            if type(meant) is type(kind) and meant == kind:
                callee, value = contract_of(Source(test)), arguments[each.arg]
                found.append(
                    (ast.unparse(each), definitions.application(scope, each, callee, [value]))
                )
    return found


def instance(context: Context, source: Source, arguments: dict[str, Term]) -> Instance:
    """Lower a statement that is assignments, premises and a return.

    A lemma is read as its own proof read it, as code. That proof has dealt with its obligations,
    but may have given other types to its values, so the conversions of this reading are premises.
    """
    formals = Formals(context.theory)
    premises, conclusion, triggers = _instance(context, source, formals.named(arguments))
    return Instance(
        [(text, formals.filled(fact)) for text, fact in premises],
        formals.filled(conclusion),
        [tuple(map(formals.filled, trigger)) for trigger in triggers],
    )


def _instance(context: Context, source: Source, arguments: dict[str, Term]) -> Instance:
    if (contract := contract_of(source)).has_lines:
        raise source.refusal(source.node, "a function under contract is no lemma")
    mode = Mode.CODE if contract.is_marked else Mode.LOGIC
    scope = Scope(context, source, dict(arguments), mode)
    premises, triggers = implicit_premises(scope, arguments), []
    for name, value in arguments.items():
        fits = op.and_(op.well_typed(value), *conditions.validity(scope, value))
        premises += [(f"a valid {name}", fits)] if fits != TRUE else []
    for step in source.body:
        word = source.word(step)
        match step:
            case ast.Assign([target], value_node):
                bind(scope, target, scope.value(value_node))
            case ast.AnnAssign(target, annotation, ast.expr() as value_node):
                bind(scope, target, value_as(scope, value_node, type_written(source, annotation)))
            case ast.Expr(ast.Call(_, [condition])) if word is premise:
                premises.append((ast.unparse(condition), scope.condition(condition)))
            case ast.Expr(ast.Call(_, [ast.Lambda(_, terms)])) if word is whenever:
                parts = (
                    terms.elts if _is_several(terms) and isinstance(terms, ast.Tuple) else [terms]
                )
                triggers.append(tuple(map(replace(scope, mode=Mode.LOGIC).value, parts)))
            case ast.Return(ast.expr() as conclusion):
                fact = scope.condition(conclusion)
                if (typed := scope.conversions_are_defined()) != TRUE:
                    premises.append(("its values to fit their types", typed))
                return Instance(premises, fact, triggers)
            case _:
                break
    raise source.refusal(source.node, "a lemma may only assign, state premises and return")


def universal(context: Context, statement: Any, generics: Mapping[Any, Type] | None = None) -> Term:
    """The statement, for all arguments."""
    source = Source(statement)
    formals = [context.theory.fresh(n, type_in(source, n, generics)) for n in source.parameters]
    premises, conclusion, triggers = instance(
        context, source, dict(zip(source.parameters, formals, strict=True))
    )
    fact = op.implies(op.and_(*(term for _, term in premises)), conclusion)
    whole = without_copies(quantified("forall", formals, fact, *triggers))
    return definitions.limited(context, whole)


def _is_several(terms: ast.expr) -> bool:
    """Commas separate the terms of a trigger, but `(*t, x)` is one."""
    return not any(isinstance(part, ast.Starred) for part in getattr(terms, "elts", ()))
