"""`classify`: settle what is asked, the cheap questions first, within the time that there is."""

import math
from collections.abc import Callable, Collection, Iterable
from contextlib import suppress
from functools import partial
from typing import Final

from hyperunit.base.cnf import Clauses, Cnf, as_cnf
from hyperunit.base.frozen import FrozenMap
from hyperunit.base.inputs import Inputs, with_inputs
from hyperunit.formats.failed_input import saving_input
from hyperunit.formats.output import StrPath, check_outputs
from hyperunit.jobs.classify.budget import share_time
from hyperunit.jobs.classify.dispatch import Dispatcher
from hyperunit.jobs.classify.names import PROFILE, Question, parse_classes
from hyperunit.jobs.classify.report.page import write_classification
from hyperunit.jobs.classify.result import Classification, Verdict
from hyperunit.jobs.classify.shortcuts import citing, restated
from hyperunit_reference.errors import OutOfTimeError
from hyperunit_reference.runtime.limits import no_time_limit, paced, seconds_left, time_limit
from hyperunit_reference.runtime.run import running
from hyperunit_reference.vlcek.classes import CLASSES

PROFILE_SECONDS: Final = 10.0

_LINEAR: Final = (Question("horn"), Question("renamable-horn"), Question("2-cnf"))
_UNDECIDED: Final = Verdict(member=None, explanation="Time ran out before this was decided.")


def classify(
    clauses: Clauses,
    *,
    classes: str | Iterable[str] | None = None,
    inputs: Inputs = None,
    timeout: float | None = None,
    hardness: bool = False,
    shortcuts: bool = True,
    contracts: bool = True,
    report: StrPath | None = None,
) -> Classification:
    """Decide the classes, and give a confirmed witness for each that the formula is not in.

    With no `classes` this is a profile: all that need no level, and the hardness, in about ten
    seconds unless there is a `timeout`. What is undecided at the time-out has `member` None.
    Inputs, by default the file's own, restrict `uc`, `pc`, `uc:K` and the hardness only.
    `report` is the path of an HTML page to write.

    Raises `InputError` for a bad argument, `OutOfTimeError` if time ends while the clauses are
    being read, and `InternalError` if a contract breaks or a witness is not confirmed.
    """
    asked = parse_classes(PROFILE if classes is None else classes)
    check_outputs([], [report])
    with time_limit(timeout) as limit, running(contracts=contracts) as run:
        cnf = as_cnf(clauses)
        with no_time_limit():
            cnf = with_inputs(cnf, inputs, declared=isinstance(clauses, Cnf))
        if cnf.inputs is not None:
            asked = {
                name: question._replace(on_inputs=CLASSES[question.family].takes_inputs)
                for name, question in asked.items()
            }
        dispatcher = Dispatcher(cnf, shortcuts)
        questions = dict.fromkeys(restated(question)[0] for question in asked.values())
        budget = PROFILE_SECONDS if classes is None and math.isinf(seconds_left()) else None
        options = [f"--class {name}" for name in asked if classes is not None]
        options += ["--hardness"] * hardness + ["--no-shortcuts"] * (not shortcuts)
        with saving_input(cnf, " ".join(["hyperunit classify", *options])):
            _settle_linear(dispatcher, questions, shortcuts)
            with time_limit(budget):
                share_time(_tasks(dispatcher, questions, hardness or classes is None))
    result = Classification(
        classes=FrozenMap(
            {name: _verdict(dispatcher, question) for name, question in asked.items()}
        ),
        hardness=dispatcher.hardness(),
        variables=cnf.variables,
        clauses=cnf.clause_count,
        literals=cnf.literal_count,
        inputs=cnf.inputs,
        contracts=FrozenMap(run.checks),
    )
    if report is not None:
        with time_limit(max(limit.seconds_left(), 0)):
            write_classification(report, cnf, result, infer=shortcuts)
    return result


def _settle_linear(
    dispatcher: Dispatcher, questions: Collection[Question], shortcuts: bool
) -> None:
    """Those that are asked, and the one that may spare a search."""
    wanted = [question for question in _LINEAR if question in questions]
    if shortcuts and any(question.family == "uc" and question.level for question in questions):
        wanted.append(Question("renamable-horn"))
    with suppress(OutOfTimeError):
        for question in paced(wanted):
            dispatcher.settle(question)


def _tasks(
    dispatcher: Dispatcher, questions: Collection[Question], hardness: bool
) -> list[Callable[[], None]]:
    """In the order of the table of classes, which puts first what may answer the later ones."""
    order = list(CLASSES)
    rest = sorted(
        (question for question in questions if question not in _LINEAR),
        key=lambda question: (order.index(question.family), question.level, question.on_inputs),
    )
    tasks: list[Callable[[], None]] = [partial(dispatcher.settle, question) for question in rest]
    if Question("renamable-horn") in questions:
        tasks.insert(0, dispatcher.find_renaming_witness)
    return [*tasks, dispatcher.narrow_hardness] if hardness else tasks


def _verdict(dispatcher: Dispatcher, question: Question) -> Verdict:
    decided, claims = restated(question)
    verdict = dispatcher.verdict(decided)
    return _UNDECIDED if verdict is None else citing(verdict, claims)
