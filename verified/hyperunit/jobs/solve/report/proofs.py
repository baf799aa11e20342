"""Which functions' contracts are proved, according to the claims that the audit checks.

Nothing is proved here. A function counts as proved if a claim whose expected status is `proved`
cannot be proved without it, which the verifier tells by translating the claim.
"""

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from functools import cache
from inspect import unwrap

from hyperunit_proofs.auditing.discovery import PAPERS, Statement, catalogue, record_of
from hyperunit_proofs.auditing.subjects import is_statement
from hyperunit_proofs.verifier.prover import Refusal, unit_of

Function = Callable[..., object]


def proofs_of(functions: Iterable[Function]) -> dict[Function, str]:
    """For each function that is proved, a claim. One about an earlier function is preferred."""
    claims: dict[Function, str] = {}
    for function in dict.fromkeys(functions):
        with suppress(Refusal):  # What the verifier cannot read is not proved.
            if function not in claims and (found := next(_claims_that_call(function), None)):
                id, wrapper = found
                claims = dict.fromkeys(map(unwrap, _reached(wrapper)), id) | claims
    return claims


def _claims_that_call(function: Function) -> Iterator[tuple[str, Statement]]:
    """The id of each proved claim that uses the function's contract, and the function as used."""
    statements = {id: s for paper in PAPERS for id, s in catalogue(paper).statements.items()}
    for id in sorted(statements, key=lambda id: (":algorithm" not in id, len(id))):
        record, code = record_of(statements[id]), unwrap(statements[id]).__code__
        # A claim with no parameters is computed on particular formulas, and proves no contract.
        is_proved = record is not None and record.status == "proved" and code.co_argcount > 0
        if is_proved and function.__name__ in code.co_names:
            used = _functions_used(statements[id])
            yield from ((id, wrapper) for wrapper in used if unwrap(wrapper) is function)


def _reached(function: Statement) -> list[Statement]:
    reached = [function]
    for target in reached:
        reached += [used for used in _functions_used(target) if used not in reached]
    return reached


@cache
def _functions_used(target: Statement) -> tuple[Statement, ...]:
    return tuple(used for used in unit_of(target).uses if not is_statement(used))
