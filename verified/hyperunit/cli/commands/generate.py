"""`hyperunit generate`."""

import sys
from typing import Annotated

from hyperunit.cli import exits, options
from hyperunit.cli.deadline import printing
from hyperunit.cli.printing import json_clauses, print_json
from hyperunit.cli.signatures import Argument, Option
from hyperunit.cli.waiting import null_answer, working
from hyperunit.formats.dimacs import write_dimacs
from hyperunit.formats.output import check_outputs
from hyperunit.jobs.generate.families import FAMILIES
from hyperunit.jobs.generate.generate import generate, settled_sizes
from hyperunit.jobs.generate.text import family_lines, recipe_line


def _size(name: str, meaning: str) -> object:
    return Option(f"--{name}", metavar="N", help=meaning)


def command(
    family: Annotated[str, Argument(metavar="FAMILY", help="One of the families above.")],
    variables: Annotated[int | None, _size("variables", "The number of variables.")] = None,
    clauses: Annotated[int | None, _size("clauses", "The number of clauses.")] = None,
    length: Annotated[int | None, _size("length", "The most literals in a clause.")] = None,
    shortest: Annotated[int | None, _size("shortest", "The fewest literals in a clause.")] = None,
    holes: Annotated[int | None, _size("holes", "The number of pigeonholes.")] = None,
    pairs: Annotated[int | None, _size("pairs", "The number of binary clauses.")] = None,
    elements: Annotated[int | None, _size("elements", "The size of each set to match.")] = None,
    triples: Annotated[int | None, _size("triples", "The number of triples to draw.")] = None,
    level: Annotated[int | None, _size("level", "The lemma's i.")] = None,
    copies: Annotated[int | None, _size("copies", "The number of copies.")] = None,
    seed: Annotated[int, _size("seed", "The seed of a random family.")] = 0,
    output: options.Output = None,
    timeout: options.Timeout = None,
    json: options.Json = False,
) -> int:
    given = {
        "variables": variables,
        "clauses": clauses,
        "length": length,
        "shortest": shortest,
        "holes": holes,
        "pairs": pairs,
        "elements": elements,
        "triples": triples,
        "level": level,
        "copies": copies,
    }
    sizes = settled_sizes(family, given)
    recipe = sizes | ({"seed": seed} if FAMILIES[family].random else {})
    comments = [recipe_line(family, recipe)]
    path = None if output == "-" else output
    check_outputs([], [path])
    with null_answer(json, "variables", "clause_count", "clauses"):
        with working(timeout) as limit:
            cnf = generate(family, seed=seed, timeout=None, **sizes)
            if path is not None:
                write_dimacs(cnf, path, comments=comments)
        with printing(limit):
            if json:
                request = {"family": family, "sizes": sizes, "seed": recipe.get("seed")}
                made = {"file": path, "variables": cnf.variables, "clause_count": len(cnf)}
                listed = json_clauses(cnf) if path is None else None
                print_json(request | made | {"clauses": listed})
            elif path is None:
                write_dimacs(cnf, sys.stdout, comments=comments)
    return exits.SUCCESS


command.__doc__ = "\n".join(
    [
        "Write a formula of a known family, as DIMACS CNF.\n",
        "The same sizes and seed give the same file. The families, with their default sizes:\n",
        "\b",  # It keeps the lines of the next paragraph apart.
        *family_lines(),
        "\nExample: hyperunit generate random --variables 50 --seed 7 -o formula.cnf",
    ]
)
