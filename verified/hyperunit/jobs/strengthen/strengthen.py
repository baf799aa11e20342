"""`strengthen`: list the prime implicates, choose among them, and have the result confirmed."""

from dataclasses import replace
from itertools import chain, islice
from typing import Final

from hyperunit.base.arguments import as_integer, shown
from hyperunit.base.cnf import Clauses, Cnf, as_cnf
from hyperunit.base.frozen import FrozenMap
from hyperunit.base.inputs import Inputs, with_inputs
from hyperunit.formats.failed_input import replay_command, saving_input
from hyperunit.jobs.classify.classify import classify
from hyperunit.jobs.classify.deciders.uc_pc import prime_implicates
from hyperunit.jobs.strengthen.choosing import choose_clauses, normal
from hyperunit.jobs.strengthen.equivalence import confirm_equivalent
from hyperunit.jobs.strengthen.pool import Clause
from hyperunit.jobs.strengthen.result import Strengthening
from hyperunit_reference.errors import CrossCheckError, InputError, OutOfTimeError
from hyperunit_reference.runtime.limits import checkpoint, paced, report_progress, time_limit
from hyperunit_reference.runtime.run import running, tally

TARGETS: Final = ("pc", "uc", "canonical")

_MANY_PRIMES: Final = 2000


def strengthen(
    clauses: Clauses,
    *,
    to: str = "pc",
    inputs: Inputs = None,
    project: bool = False,
    seed: int = 0,
    timeout: float | None = None,
) -> Strengthening:
    """An equivalent formula that is `pc`, `uc` or `canonical`, on the inputs if there are any.

    With `project` it is over the inputs alone, and equivalent on those. `seed` steers the search
    for fewer clauses. Raises `InputError` for a bad argument, `OutOfTimeError` at the time-out, and
    `InternalError` if Z3 or `classify` rejects the result.
    """
    if not isinstance(to, str) or to not in TARGETS:
        raise InputError(f"the target is {shown(to)}; expected one of {', '.join(TARGETS)}")
    seed = as_integer(seed, "the seed")
    with time_limit(timeout), running() as run:
        cnf = as_cnf(clauses)
        if project and inputs is None and cnf.inputs is None:
            raise InputError(
                "there are no inputs to project on; expected --inputs, or a `c p show` line"
            )
        cnf = with_inputs(cnf, inputs, declared=isinstance(clauses, Cnf))
        projected = bool(project) and cnf.inputs is not None
        replay = replay_command("strengthen", (), to=to, seed=seed) + " --project" * projected
        with saving_input(cnf, replay):
            own = normal(cnf)
            strengthened = _choose(cnf, own, to, projected, seed)
            _confirm(cnf, strengthened, to, projected)
    retained = len(set(own).intersection(strengthened))
    return Strengthening(
        clauses=tuple(strengthened),
        to=to,
        variables=cnf.variables,
        inputs=cnf.inputs,
        projected=projected,
        clauses_before=len(cnf),
        clauses_after=len(strengthened),
        added=len(strengthened) - retained,
        dropped=len(cnf) - retained,
        stats=FrozenMap(run.stats),
    )


def _choose(cnf: Cnf, own: list[Clause], to: str, projected: bool, seed: int) -> list[Clause]:
    report_progress("listing the prime implicates")
    listing = prime_implicates(cnf, cnf.inputs)
    first = list(islice(listing, _MANY_PRIMES))
    if len(first) == _MANY_PRIMES and to != "canonical" and not projected and _has(cnf, to):
        # Nothing is to be added, and a clause that the others absorb can go without harm.
        return choose_clauses(own, own, "pc", seed)
    primes = normal(chain(first, listing))
    tally("prime implicates", len(primes))
    return choose_clauses(_over(own, cnf.inputs) if projected else own, primes, to, seed)


def _has(cnf: Cnf, to: str) -> bool | None:
    member = classify(cnf, classes=[to]).classes[to].member
    checkpoint()
    return member


def _confirm(cnf: Cnf, strengthened: list[Clause], to: str, projected: bool) -> None:
    report_progress(f"{len(strengthened):,} clauses; Z3 is confirming the equivalence")
    confirm_equivalent(cnf.clauses, strengthened, cnf.inputs if projected else None)
    if to == "canonical" and cnf.inputs is not None and not projected:
        # Canonical on the inputs: the clauses over them alone are the canonical projection.
        strengthened = _over(strengthened, cnf.inputs)
        confirm_equivalent(cnf.clauses, strengthened, cnf.inputs)
    report_progress(f"{len(strengthened):,} clauses; confirming that they are {to}")
    result = replace(as_cnf(strengthened), variables=cnf.variables, inputs=cnf.inputs)
    member = _has(result, to)
    if member is None:
        raise OutOfTimeError(f"classify did not decide whether the result is {to}")
    if not member:
        raise CrossCheckError(f"classify finds that our result is not {to}")


def _over(clauses: list[Clause], inputs: tuple[int, ...] | None) -> list[Clause]:
    allowed = set(inputs or ())
    return [clause for clause in paced(clauses) if allowed.issuperset(map(abs, clause))]
