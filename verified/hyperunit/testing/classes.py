"""`classify --require`, as an assertion."""

from hyperunit.base.cnf import Clauses
from hyperunit.base.inputs import Inputs
from hyperunit.jobs.classify.classify import classify
from hyperunit.jobs.classify.result import Classification, Verdict


def assert_in_class(
    clauses: Clauses,
    name: str,
    *more_names: str,
    inputs: Inputs = None,
    timeout: float | None = None,
    shortcuts: bool = True,
) -> Classification:
    """Raise `AssertionError`, with the witnesses, unless each membership is established.

    A class that is undecided at the time-out fails too. This works under `python -O`.
    """
    __tracebackhide__ = True  # pytest then points at the caller.
    names = [name, *more_names]
    result = classify(clauses, classes=names, inputs=inputs, timeout=timeout, shortcuts=shortcuts)
    faults = [_fault(name, verdict) for name, verdict in result.classes.items() if not verdict]
    if faults:
        raise AssertionError("\n".join(faults))
    return result


def _fault(name: str, verdict: Verdict) -> str:
    finding = "not known to be" if verdict.member is None else "not"
    command = verdict.command()
    replay = f" See: {command}" if command else ""
    return f"The formula is {finding} in {name}. {verdict.explanation}{replay}"
