"""What a file says about its count is honoured, or refused by name."""

import io
import pickle
import random
from fractions import Fraction
from itertools import product
from math import prod

import numpy
import pytest
from pysat.formula import CNF, WCNF

from hyperunit import InputError, count, read_dimacs, solve, write_dimacs
from support.command import hyperunit
from support.reading import Trickle

CLAUSE = "p cnf 2 1\n1 2 0\n"
WEIGHTS = "c p weight 1 0.25 0\nc p weight -1 0.75 0\nc p weight 2 0.5 0\nc p weight -2 0.5 0\n"
WEIGHTED = f"c t wmc\n{CLAUSE}{WEIGHTS}"


def counted(text, **options):
    return count(read_dimacs(io.StringIO(text)), **options)


@pytest.fixture
def command(tmp_path):
    def run(text, *flags, name="count"):
        (tmp_path / "f.cnf").write_text(text)
        return hyperunit(name, tmp_path / "f.cnf", *flags)

    return run


@pytest.mark.parametrize(
    ("text", "models", "weighted"),
    [
        (WEIGHTED, 3, "5/8"),
        (WEIGHTED.upper().replace(" ", "\t"), 3, "5/8"),
        (CLAUSE + WEIGHTS.replace(" 0\n", "\n"), 3, "5/8"),
        (CLAUSE + "c p weight 1 1/3 0\nc p weight -1 -2e1 0 c a note\n", 3, "-58/3"),
        (CLAUSE + "c weights 0.25 0.75 .5 5e-1\n", 3, "5/8"),
        ("p cnf 2 1\nw 1 0.25\nw 2 0.5\n1 2 0\n", 3, "5/8"),
        ("p cnf 2 1\nw 1 0.25\nw 2 -1\n1 2 0\n", 3, "5/4"),
        ("p wcnf 2 1\nw 1 0.25 0\nw -1 2 0\n1 2 0\n", 3, "5/2"),
        ("p pwcnf 2 1 1\nvp 1 0\nw 1 3 0\nw -1 4 0\n1 2 0\n", 2, "7"),
        ("c t wmc\n" + CLAUSE, 3, "3"),
        (CLAUSE + "c p show 1 2 0\nc MUST MULTIPLY BY 8 0\n", 24, None),
        (CLAUSE + "c MUST MULTIPLY BY 2**3\n", 24, None),
        (CLAUSE + "c MUST MULTIPLY BY 0\n", 0, None),
        (CLAUSE + "c MUST MULTIPLY BY 1/2 0\n", 3, "3/2"),
        (WEIGHTED + "c MUST MULTIPLY BY 8 0\n", 3, "5"),
        ("p cnf 3 1 2\nc t pmc\nc p show 1 2 0\n1 2 0\n", 3, None),
        ("p pcnf 3 1 2\nvp 1 2 0\n1 2 0\n", 3, None),
        ("p cnf 2 2\n1 2 0\n-1 -2 0\nc p show 1 0\nc p optshow 1 2 0\n" + WEIGHTS, 2, "1/2"),
        (CLAUSE + "c p show 1 0\nc p optshow 1 2 0\nc red 1 2 0\n", 2, None),
        (CLAUSE + "c p cnf 1 0\nc t is 3\nc weights are fun\nc max 3\nc w 3 4\nc p = 0\n", 3, None),
    ],
)
def test_a_directive_is_honoured(command, text, models, weighted):
    answer = command(text, "--strict", "--json").json
    assert (answer["count"], answer["weighted_count"], answer["z3"]) == (models, weighted, "agrees")
    assert command(text, "--no-z3").out.splitlines()[-1] == (weighted or str(models))
    cnf, copy = read_dimacs(Trickle(text.encode(), 1)), io.StringIO()
    write_dimacs(pickle.loads(pickle.dumps(cnf)), copy)
    again = counted(copy.getvalue(), z3=False)
    assert (again.count, again.weighted_count) == (models, weighted and Fraction(weighted))


@pytest.mark.parametrize(
    ("text", "last_line", "cause"),
    [
        ("p cnf 3 1\nc t mc\nc ind 1 0\n1 2 0\n", "6", ":2: 'c t mc' overrides"),
        (WEIGHTED + "c p show 1 0\n", "5/8", ":1: 'c t wmc' overrides"),
        (f"c t mc\n{CLAUSE}{WEIGHTS}", "3", "overrides the weights"),
        ("c t pmc\n" + CLAUSE, "3", "no 'c p show' line"),
        (CLAUSE + "c p weight -1 0.75 0\n", "5/4", ":3: found a weight for -1 and none for 1"),
        (f"{CLAUSE}{WEIGHTS}c p show 1 0\n", "1", "variable 2 is no input"),
        ("p cnf 2 1 2\nc p show 1 0\n1 2 0\n", "2", "input variables: 2 declared, 1 found"),
    ],
)
def test_directives_at_odds_draw_a_warning(command, text, last_line, cause):
    outcome = command(text)
    assert (outcome.out.splitlines()[-1], cause in outcome.err) == (last_line, True)
    assert cause in command(text, "--json").json["warnings"][0]
    assert command(text, "--strict").refused(cause, "--strict")


@pytest.mark.parametrize(
    ("lines", "cause"),
    [
        ("c t amc-complex", "the type mc, wmc, pmc or pwmc"),
        ("c t mc\nc t pmc", "one type"),
        ("c p weight 1 0.6 0.8 0", "one real weight"),
        ("c p weight 1 1/2+4i 0", "a real weight"),
        ("c p weight 1 0,5 0", "a real weight"),
        ("c p weight 1 1/0 0", "a real weight"),
        ("c p weight 1 nan 0", "a real weight"),
        ("c p weight 1 1e999999999 0", "a real weight"),
        pytest.param(f"c p weight 1 0.{'3' * 300_000} 0", "a real weight", id="overlong"),
        ("c p weight 3 0.5 0", "variables 1 to 2"),
        ("c p weight 0 0.5 0", "variables 1 to 2"),
        ("c p weight 1 2 0", "none for -1"),
        ("c p weight 1 0.1 0\nc p weight 1 0.2 0", "one weight"),
        ("c weights 1 2 3", "two weights for each"),
        ("w 1 0.25", "Cachet"),
        ("c w 1 0.25", "counters read differently"),
        ("c MUST MULTIPLY BY 2\nc MUST MULTIPLY BY 3", "one factor"),
        ("c MUST MULTIPLY BY x", "one real factor"),
        ("c max 1 0", "Max#SAT"),
        ("cr 1 0", "sharpCDCL"),
        ("c p distribution 0.4 0.6", "Schlandals"),
        ("c p forall 1 0", "'c p forall 1 0', a directive"),
    ],
)
def test_count_refuses_by_name_what_solve_has_no_need_of(command, lines, cause):
    assert command(f"{CLAUSE}{lines}\n").refused("f.cnf:", cause)
    assert solve(read_dimacs(io.StringIO(f"{CLAUSE}{lines}\n"), strict=True), z3=False)


def test_maxsat_is_not_taken_for_weighted_counting(command):
    assert command("p wcnf 2 1\n2 1 0\n").refused(":1:", "MaxSAT")
    assert command("p wcnf 2 1\n999999999999 1 0\n").refused(":1:", "MaxSAT")
    assert command("p cnf 2 1\n1\nw 1 0.5\n2 0\n").refused(":3:", "'w'")


def test_a_long_factor_is_exact_however_it_arrives():
    text = f"{CLAUSE}c MUST MULTIPLY BY 1{'0' * 5000} 0\n".encode()
    assert count(read_dimacs(Trickle(text, 100))).count == 3 * 10**5000


def test_the_lines_of_the_competition(command):
    assert command(WEIGHTED).out.splitlines()[-4:] == [
        "c s type wmc",
        "c s log10-estimate -0.204119982655925",
        "c s exact arb frac 5/8",
        "5/8",
    ]
    assert "c s type pmc\nc s log10-estimate 0.30102" in command(CLAUSE, "--inputs", "1").out
    assert "estimate -inf\nc s exact arb int 0" in command(CLAUSE, "--assume", "-1 -2").out
    assert "c s neglog10-estimate 0\n" in command(CLAUSE + "c MUST MULTIPLY BY -1/3").out


def test_assumptions(command):
    assert command(WEIGHTED, "--assume", "-1").out.splitlines()[-1] == "3/8"
    assert count([[1, 2]], assumptions=[-2], inputs=[1]).count == 1
    assert count([[1, 2]], assumptions=[4]).count == 6
    assert count([[1, 2]], assumptions=[1, -1]).count == 0


def test_a_formula_of_pysat_counts_as_its_text_does():
    for text in "c p show 1 0\n" + CLAUSE, WEIGHTED, CLAUSE + "c MUST MULTIPLY BY 8 0\n":
        assert count(CNF(from_string=text)) == counted(text)
    with pytest.raises(InputError, match="comment 1: found no closing 0"):
        count(CNF(from_string="c p show 1\n" + CLAUSE))
    with pytest.raises(InputError, match="MaxSAT"):
        count(WCNF())


def test_weights_from_python():
    weights = {1: 0.1, -1: Fraction(9, 10), 3: numpy.int64(2), -3: "1/2"}
    assert count([[1, 2]], weights=weights).weighted_count == Fraction(11, 4)
    for bad in [0.5], {0: 1}, {1: True}, {1: float("nan")}, {1: 2}:
        with pytest.raises(InputError, match="weight"):
            count([[1, 2]], weights=bad)
    with pytest.raises(InputError, match="the weights name 3"):
        counted(CLAUSE, weights={3: 0.5})


def test_propagation_keeps_the_weights(command):
    kept = command(WEIGHTED, "--assume", "-1", "--keep-units", name="propagate").out
    assert counted(kept).weighted_count == Fraction(3, 8)


def generated(rng):
    """A file, its assumptions, and its two counts by the truth table."""
    size = rng.randint(1, 10)
    variables = range(1, size + 1)
    literals = [*variables, *(-v for v in variables)]
    widths = rng.choice([(1, 2, 3, 3, 4), (2,), (2, 3), (3,), (3, 4, 5)])
    clauses = [rng.choices(literals, k=rng.choice(widths)) for _ in range(rng.randint(0, 3 * size))]
    inputs = rng.sample(variables, rng.randint(0, size)) if rng.random() < 0.5 else None
    counted_variables = set(variables if inputs is None else inputs)
    weights = {
        sign * v: Fraction(rng.randint(-2, 9), rng.choice([1, 3, 10]))
        for v in counted_variables
        if rng.random() < 0.7
        for sign in (1, -1)
    }
    assumed = rng.choices(literals, k=rng.choice([0, 0, 1, 2]))
    lines = [f"c t {'p' * (inputs is not None)}wmc", f"p cnf {size} {len(clauses)}"]
    lines += [" ".join(map(str, [*clause, 0])) for clause in clauses]
    lines += [f"c p weight {literal} {weight} 0" for literal, weight in weights.items()]
    lines += [] if inputs is None else [" ".join(map(str, ["c p show", *inputs, 0]))]
    projections = {
        frozenset(literal for literal in model if abs(literal) in counted_variables)
        for model in map(set, product(*((v, -v) for v in variables)))
        if model.issuperset(assumed) and not any(map(model.isdisjoint, clauses))
    }
    weight = sum(prod(weights.get(literal, 1) for literal in model) for model in projections)
    return "\n".join(lines), assumed, len(projections), weight


def test_1000_weighted_and_projected_counts_equal_brute_force():
    rng = random.Random(12)
    for number in range(1000):
        text, assumed, models, weight = generated(rng)
        result = counted(text, assumptions=assumed, z3=number % 100 == 0, contracts=number % 9 == 0)
        assert (result.count, result.weighted_count) == (models, weight), (text, assumed)
