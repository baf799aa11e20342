"""`hyperunit fuzz`."""

from typing import Annotated, Final

from hyperunit.cli import exits, options
from hyperunit.cli.deadline import delivering
from hyperunit.cli.printing import print_json, print_lines
from hyperunit.cli.signatures import Option
from hyperunit.cli.waiting import working
from hyperunit.jobs.fuzz.formulas.cases import RESTRICTIONS
from hyperunit.jobs.fuzz.fuzz import CASE_SECONDS, DEFAULT_SECONDS, fuzz
from hyperunit.jobs.fuzz.result import FuzzInterrupted, FuzzResult
from hyperunit.jobs.fuzz.text import lines
from hyperunit.workers.pool import cores
from hyperunit_reference.runtime.limits import Limit

_FOLDER: Final = "fuzz-findings"

Solver = Annotated[
    str | None,
    Option(
        "--solver",
        metavar='"COMMAND {}"',
        help="A program. {} is the file; without it, the formula comes on standard input.",
    ),
]
Function = Annotated[
    str | None, Option("--function", metavar="module:name", help="A function that takes clauses.")
]
Incremental = Annotated[
    str | None,
    Option(
        "--incremental",
        metavar="module:Class",
        help="A class with PySAT's add_clause, solve, get_model and get_core.",
    ),
]
Preprocessor = Annotated[
    str | None,
    Option(
        "--preprocessor",
        metavar="module:function",
        help="A function from clauses to clauses that are satisfiable just when those are.",
    ),
]
Counter = Annotated[
    str | None,
    Option(
        "--counter",
        metavar="module:function",
        help="A function from clauses and the number of variables to the number of models.",
    ),
]
Proof = Annotated[
    str | None,
    Option(
        "--proof",
        metavar="FILE",
        help="Where the program writes its proof, if the command has no {proof}.",
    ),
]
OddFiles = Annotated[
    bool, Option("--odd-files", help="Write legal but unusual DIMACS, to test the parser.")
]
Only = Annotated[
    str | None,
    Option("--only", metavar="CLASS", help=f"Keep to one class: {', '.join(RESTRICTIONS)}."),
]
Cases = Annotated[int | None, Option("--cases", metavar="N", help="Run this many formulas.")]
Seconds = Annotated[
    float | None,
    Option(
        "--seconds",
        metavar="S",
        help=f"Search for this long; {DEFAULT_SECONDS:g} unless --cases is given.",
    ),
]
StopAfter = Annotated[
    int | None, Option("--stop-after", metavar="N", help="End the search at the Nth finding.")
]
CaseTimeout = Annotated[
    float,
    Option("--case-timeout", metavar="SECONDS", help="The solver's time for one formula."),
]
Seed = Annotated[int, Option("--seed", metavar="N", help="The seed of the formulas.")]
Jobs = Annotated[
    int | None, Option("--jobs", metavar="N", help="Workers; the default is one for each CPU.")
]
Out = Annotated[
    str | None, Option("--out", metavar="DIR", help=f"Save findings here, not in {_FOLDER}.")
]
Replay = Annotated[
    str | None,
    Option("--replay", metavar="FILE|DIR", help="Run saved findings, in place of a search."),
]


def command(
    solver: Solver = None,
    function: Function = None,
    incremental: Incremental = None,
    preprocessor: Preprocessor = None,
    counter: Counter = None,
    proof: Proof = None,
    odd_files: OddFiles = False,
    only: Only = None,
    cases: Cases = None,
    seconds: Seconds = None,
    stop_after: StopAfter = None,
    case_timeout: CaseTimeout = CASE_SECONDS,
    seed: Seed = 0,
    jobs: Jobs = None,
    scheduler: options.Scheduler = None,
    out: Out = None,
    replay: Replay = None,
    timeout: options.Timeout = None,
    json: options.Json = False,
) -> int:
    """Test a solver against Z3, and shrink the formulas that it fails on.

    If no solver is named, it tests hyperunit's own algorithms. The exit status is 1 if
    it finds a fault, or if --timeout cuts it short.

    Example: hyperunit fuzz --solver "cadical {}" --cases 1000
    """
    try:
        with working(timeout) as limit:
            result = fuzz(
                solver=solver,
                function=function,
                incremental=incremental,
                preprocessor=preprocessor,
                counter=counter,
                cases=cases,
                seconds=seconds,
                seed=seed,
                jobs=cores() if jobs is None else jobs,
                scheduler=scheduler,
                out=_FOLDER if out is None and replay is None else out,
                only=only,
                case_timeout=case_timeout,
                stop_after=stop_after,
                proof=proof,
                odd_files=odd_files,
                replay=replay,
            )
    except FuzzInterrupted as interruption:
        _report(interruption.result, limit, json)
        raise
    _report(result, limit, json)
    return exits.SUCCESS if result.ok else exits.NEGATIVE


def _report(result: FuzzResult, limit: Limit, json: bool) -> None:
    """The findings of a run that the limit has ended are printed too, however long they are."""
    with delivering(limit):
        if json:
            print_json(vars(result) | {"ok": result.ok})
        else:
            print_lines(lines(result))
