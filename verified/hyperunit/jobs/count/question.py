"""Settles what is to be counted, from the formula's directives and the caller's arguments."""

from dataclasses import dataclass, replace
from fractions import Fraction

from librt.vecs import extend

from hyperunit.base.arguments import MAX_VARIABLE, as_integer, shown
from hyperunit.base.cnf import Clauses, Cnf, as_cnf
from hyperunit.base.inputs import Inputs, with_inputs
from hyperunit.jobs.count.directives import Request
from hyperunit.jobs.count.weights import GivenWeights, Weights, as_weights, complete
from hyperunit_reference.errors import InputError


@dataclass(frozen=True)
class Question:
    """The assumptions are among the clauses. Only counted variables have weights."""

    cnf: Cnf
    weights: Weights | None
    factor: Fraction
    """It multiplies the weighted count if there are weights, and else the count."""
    warnings: tuple[str, ...]


def settle(
    clauses: Clauses,
    inputs: Inputs,
    variables: int | None,
    assumed: tuple[int, ...],
    given_weights: GivenWeights | None,
) -> Question:
    """An argument overrides the formula's own directives, and a `c t` line overrides the rest."""
    cnf = as_cnf(clauses)
    request = Request(cnf)
    warnings: list[str] = []
    if given_weights is None:
        weights = _own_weights(request, warnings)
    else:
        weights = _completed(as_weights(given_weights), {}, [])
    if inputs is None:
        cnf = replace(cnf, inputs=_own_inputs(cnf, request, weights or {}, warnings))
    cnf = _assuming(_declare(cnf, variables), assumed)
    declared = isinstance(clauses, Cnf) or variables is not None
    cnf = with_inputs(cnf, inputs, declared)
    if weights:
        cnf = _covering(cnf, max(weights), declared)
        weights = _of_counted_variables(weights, cnf.inputs, warnings)
    factor = Fraction(1) if request.factor is None else request.factor
    if weights is None and (factor.denominator != 1 or factor < 0):
        weights = {}
    return Question(cnf, weights, factor, tuple(warnings))


def _own_weights(request: Request, warnings: list[str]) -> Weights | None:
    if request.type is None and not request.weights:
        return None
    if request.type in ("mc", "pmc"):
        if request.weights:
            warnings.append(
                f"{request.type_place}: 'c t {request.type}' overrides the weights, "
                "which are ignored"
            )
        return None
    notes = [] if request.has_probabilities else warnings
    return _completed(request.weights, request.weight_places, notes)


def _completed(weights: Weights, places: dict[int, str], warnings: list[str]) -> Weights:
    def lone_weight(missing: int) -> str:
        place = f"{places[-missing]}: " if places else ""
        return f"{place}found a weight for {-missing} and none for {missing}"

    try:
        supplied = complete(weights)
    except KeyError as error:
        expected = "expected both, as the one is not from 0 to 1"
        raise InputError(f"{lone_weight(error.args[0])}; {expected}") from None
    if supplied:
        warnings.append(f"{lone_weight(supplied[0])} (each such pair is taken to add up to 1)")
    return weights


def _own_inputs(
    cnf: Cnf, request: Request, weights: Weights, warnings: list[str]
) -> tuple[int, ...] | None:
    line = f"{request.type_place}: 'c t {request.type}'"
    if cnf.inputs is None:
        if request.type in ("pmc", "pwmc"):
            warnings.append(f"{line} has no 'c p show' line, so every variable is counted")
        return None
    if request.type in ("mc", "wmc"):
        warnings.append(
            f"{line} overrides the 'c p show' and 'c ind' lines, so every variable is counted"
        )
        return None
    # Arjun keeps a weighted variable that the inputs determine in its `c p optshow` line.
    if weighted := request.optional_inputs.intersection(weights):
        return tuple(sorted(weighted.union(cnf.inputs)))
    return cnf.inputs


def _declare(cnf: Cnf, variables: int | None) -> Cnf:
    if variables is None:
        return cnf
    number = as_integer(variables, "the number of variables")
    if not cnf.variables <= number <= MAX_VARIABLE:
        raise InputError(
            f"the number of variables is {shown(number)}; "
            f"expected from {cnf.variables:,}, which the formula has, to {MAX_VARIABLE:,}"
        )
    return replace(cnf, variables=number)


def _assuming(cnf: Cnf, assumed: tuple[int, ...]) -> Cnf:
    if not assumed:
        return cnf
    flat = extend(cnf.flat[:], [number for literal in assumed for number in (literal, 0)])
    variables = max(cnf.variables, *map(abs, assumed))
    return Cnf(variables, len(cnf) + len(assumed), flat, cnf.inputs, directives=cnf.directives)


def _covering(cnf: Cnf, weighted: int, declared: bool) -> Cnf:
    if declared and weighted > cnf.variables:
        raise InputError(f"the weights name {weighted}; expected variables up to {cnf.variables}")
    return replace(cnf, variables=max(cnf.variables, weighted))


def _of_counted_variables(
    weights: Weights, inputs: tuple[int, ...] | None, warnings: list[str]
) -> Weights:
    if inputs is None:
        return weights
    counted = set(inputs)
    lost = [abs(l) for l, weight in weights.items() if abs(l) not in counted and weight != 1]
    if lost:
        warnings.append(f"variable {lost[0]} is no input (the weights of such are ignored)")
    return {literal: weight for literal, weight in weights.items() if abs(literal) in counted}
