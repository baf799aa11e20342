"""The page of a classification: the lattice, each verdict, and each witness played out."""

from functools import cache
from pathlib import Path
from typing import Final

from hyperunit.base.cnf import Cnf
from hyperunit.formats.html.page import write_page
from hyperunit.formats.output import StrPath
from hyperunit.jobs.classify import text
from hyperunit.jobs.classify.names import Question
from hyperunit.jobs.classify.report import lattice
from hyperunit.jobs.classify.report.definitions import definition
from hyperunit.jobs.classify.report.plays import Play, play
from hyperunit.jobs.classify.result import Classification, Verdict
from hyperunit.jobs.classify.witnesses.explaining import explain
from hyperunit_reference.logic.clauses import Clause, is_clause
from hyperunit_reference.notation import ordered
from hyperunit_reference.runtime.limits import no_time_limit, seconds_left

_MOST_SECONDS: Final = 5.0
_FEWEST_SECONDS: Final = 0.3
"""For all the witnesses together. A result that was cut short by a time-out gets its page too."""


def write_classification(
    path: StrPath, cnf: Cnf, result: Classification, *, infer: bool, name: str | None = None
) -> None:
    """`infer` lets the lattice show what follows from the verdicts. `name` is that of the file."""
    verdicts = dict(result.classes)
    places = lattice.places(result, infer)
    placed = [place.source for place in places.values() if place.direct]
    on_inputs = [key for key in verdicts if lattice.is_on_inputs(key, result)]
    seconds = min(max(seconds_left(), _FEWEST_SECONDS), _MOST_SECONDS)
    with no_time_limit():
        witnessed = {key: verdict for key, verdict in verdicts.items() if verdict.witness}
        if (witness := result.hardness.witness) is not None:
            level = result.hardness.lower - 1
            why = explain(Question("uc", level), witness, level)
            witnessed["hardness"] = Verdict(
                member=False, witness=witness, explanation=why, level=level
            )
        write_page(
            path,
            Path(__file__).parent / "templates/classify.html",
            f"Classes of {name or 'a formula'}",
            result=result,
            text=text,
            nodes=lattice.NODES,
            inclusions=lattice.INCLUSIONS,
            edges=[(edge.inner, edge.outer) for edge in lattice.INCLUSIONS],
            places=places,
            on_inputs=on_inputs,
            others=[key for key in verdicts if key not in (*placed, *on_inputs)],
            definition=definition,
            plays=_plays(cnf, witnessed, seconds),
        )


def _plays(cnf: Cnf, verdicts: dict[str, Verdict], seconds: float) -> dict[str, object]:
    @cache
    def read() -> list[Clause]:
        return list(dict.fromkeys(filter(is_clause, map(frozenset, cnf))))

    return {
        name: _plain(play(name.partition(":")[0], verdict, read, seconds / len(verdicts)))
        for name, verdict in verdicts.items()
    }


def _plain(played: Play) -> dict[str, object]:
    numbers = {clause: number for number, clause in enumerate(played.clauses)}
    steps = [
        step._asdict() | {"clauses": [numbers[clause] for clause in step.clauses]}
        for step in played.steps
    ]
    return played._asdict() | {"steps": steps, "clauses": list(map(ordered, played.clauses))}
