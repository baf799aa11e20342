"""For each contract of the four step-checked algorithms, a bug trips it where it strikes."""

from importlib import import_module

import pytest

from hyperunit_reference import families
from hyperunit_reference.runtime.run import running
from support.engine import problem_of
from support.planting import Bug, assert_trips_at_its_step


def copies(block, count, first=0):
    """The block on fresh variables each time, above `first`."""
    width = max(abs(literal) for clause in block for literal in clause)
    shifts = range(first, first + width * count, width)
    return [[l + (shift if l > 0 else -shift) for l in c] for shift in shifts for c in block]


def after(statement, added):
    """An edit that adds a line after a statement, which is given with its indentation."""
    indentation = statement[: len(statement) - len(statement.lstrip())]
    return statement, f"{statement}\n{indentation}{added}"


def keeps_a_tautology(*contracts):
    marking = "arena[clause + TAG] = DELETED"
    return Bug(contracts, "state.store", marking, "bug()", 1, ([9001, -9001],))


PIGEONS = [list(clause) for clause in families.pigeonhole(4)] + copies([range(1, 8)], 150, 30)
LONGEST = "max(range(len(residual.lengths)), key=residual.lengths.__getitem__) if bug() else "
WRONG_LENGTH = (
    "kusper.residual",
    "else length - present",
    "else length - present + (present and bug())",
)
KEEPS_NOTHING = "kusper.residual", "self._assign(arena[kept])", "self._assign(arena[kept] ^ bug())"

UNICORN = [
    keeps_a_tautology("X is a formula"),
    Bug(
        ("X[∅] = X",), "kusper.residual", "- lists.first(clause))", "- lists.first(clause) + bug())"
    ),
    Bug(("∅ ∉ X",), "kusper.unicorn", "or residual.empty > 0:", "or not bug():", 1, ([],)),
    Bug(("RfS(X)",), "state.store", "code(flat[position]))", "code(flat[position]) ^ bug())", 3),
    Bug(("B ∈ MinC(S)",), "kusper.unicorn", "buckets.take_", f"{LONGEST}buckets.take_"),
    Bug(("∅ ∉ S[L(B)]", "∅ ∉ S"), *KEEPS_NOTHING),
    Bug(("RfS(S[L(B)])", "RfS(S)"), "kusper.residual", "(literal), True)", "(literal), not bug())"),
    Bug(("X[I ∪ L(B)] = S", "X[I] = S"), *WRONG_LENGTH, 12),
    Bug(
        ("I is an assignment",),
        "kusper.residual",
        *after("        self.work += end - kept", "if bug(): self._assign(arena[kept] ^ 1)"),
    ),
    Bug(
        ("|S| decreases", "|V{S}| decreases"),
        "kusper.unicorn",
        "residual.propagate_lucky",
        "bug() or residual.propagate_lucky",
    ),
    Bug(
        ("X[I] = ∅", "M(X, Z)"), "kusper.unicorn", "while residual", "while not bug() and residual"
    ),
]

GENERAL_UNICORN = [
    keeps_a_tautology("X is a formula"),
    Bug(("Inv1",), *WRONG_LENGTH),
    Bug(("Inv1", "A and B resolve"), *KEEPS_NOTHING),
    Bug(("Inv2",), "kusper.residual", "lengths[clause] += 1", "lengths[clause] += 1 - bug()"),
    Bug(("i decreases",), "kusper.residual", "level - 1)", "level - 1 + bug())"),
    *(
        Bug(contracts, "kusper.general_unicorn", *edit)
        for contracts, *edit in [
            (("Aux: S ≠ ∅ ∧ B ∈ MinC(S)",), "self._tournament.wi", f"{LONGEST}self._tournament.wi"),
            (("Bᵢ shrinks", "(|B₁|, …, |Bᵢ|) decreases"), "+ 1, end)", "+ 1 - bug(), end)"),
            (
                ("S[L(B)] ≡ {∅}", "Expansion Rule"),
                "== 0:\n                clause",
                "== 0 and not bug():\n                clause",
            ),
            (
                ("Lemma 8.7",),
                "self._steps.backtrack(",
                "if kept < end and bug(): kept = end\n            self._steps.backtrack(",
            ),
            (("M(X, Z)",), "while residual.size", "while not bug() and residual.size"),
            (("no Z ⇒ X ≡ {∅}",), "if not self._backtrack()", "if bug() or not self._backtrack()"),
        ]
    ),
]


def propagation_bugs(module, call, indentation, result):
    """`call` is the statement of the module that propagates, and `result` what it assigns."""
    return [
        Bug(
            ("V{τ} ⊆ V{Γ}", "Γ ⊨ τ"),
            "state.propagator",
            "i32(level), i32(clause)",
            "level, 0 if clause > 0 and bug() else clause",
        ),
        Bug(("S = Γ[τ]",), "state.trail", "[position] ^ 1)] = 0", "[position] ^ 1)] = -bug()"),
        Bug(
            ("|V{S}| decreases",),
            "state.propagator",
            *after(
                " " * 16 + "tail += 1", "if clause > 0 and bug(): literals[tail] = other; tail += 1"
            ),
        ),
        Bug(
            ("UP(Γ) = Γ[τ]",),
            module,
            *after(indentation + call, f"if {result} >= 0 and bug(): {result} = NONE"),
        ),
        Bug(("UP(Γ) has no unit clause",), module, call, f"{call} if not bug() else NONE", 2),
    ]


DPLL = [
    keeps_a_tautology("F is a formula"),
    *propagation_bugs("vlcek.dpll", "conflict = propagator.propagate()", " " * 12, "conflict"),
    *(
        Bug((contract,), "vlcek.dpll", *edit)
        for contract, *edit in [
            (
                "(|V{F}|, F has no unit clause) decreases",
                "(decision ^ 1, 1)",
                "(trail.literals[0] if level > 1 and bug() else decision ^ 1, 1)",
            ),
            ("no Z ⇒ F has no model", "_second[level] == 0:", "_second[level] == 0 and not bug():"),
            ("M(F, Z)", "if clause == NONE:", "if bug() or clause == NONE:"),
            (
                "V{Z} ⊆ V{F}",
                "if clause == NONE:",
                "if bug(): self._open(50, 0); return True\n            if clause == NONE:",
            ),
        ]
    ),
]

LOOK_AHEAD = "outcome = propagator.propagate_within(budget)"
FREE = "if propagator.trail.values[literal] == 0"
SLUR = [
    keeps_a_tautology("X is a formula", "F has no tautology"),
    *propagation_bugs("vlcek.slur", LOOK_AHEAD, " " * 8, "outcome"),
    *(
        Bug(contracts, "vlcek.slur", *edit)
        for contracts, *edit in [
            (("l is over a variable of F",), FREE, f"{FREE} or bug()"),
            (("l ∈ w",), "(literal)\n        outcome", "(literal ^ bug())\n        outcome"),
            (
                ("V{w} ⊆ V{F}",),
                LOOK_AHEAD,
                "if literal % 12 == 4 and bug(): propagator.trail.assign(literal + 10, 0)\n"
                f"        {LOOK_AHEAD}",
            ),
            (("F' = F[w]", "F = X[v]"), LOOK_AHEAD, f"{LOOK_AHEAD} if not bug() else NONE", 9),
            (
                ("∅ ∉ F",),
                *after(f"        {LOOK_AHEAD}", "if outcome >= 0 and bug(): outcome = NONE"),
            ),
            (
                ("|V{F}| decreases",),
                "if not self._settle(",
                "if not bug() and not self._settle(",
                9,
            ),
            (("v is a model of X",), FREE, f"if bug(): break\n            {FREE}"),
            (
                ("no v ⇒ X has no model",),
                FREE,
                f"if bug(): propagator.root_conflict = 0; break\n            {FREE}",
            ),
        ]
    ),
]

PLANTED = {
    "kusper.unicorn:unicorn": (copies([[1, 2], [-2, -1, -3], [2, 3, 4]], 130), UNICORN),
    "kusper.general_unicorn:general_unicorn": (PIGEONS, GENERAL_UNICORN),
    "vlcek.dpll:dpll": (PIGEONS, DPLL),
    "vlcek.slur:slur": (copies([[-1, 2], [-1, -2], [1, 3], [-3, 4], [-4, 5, 6]], 100), SLUR),
}


@pytest.mark.parametrize(
    ("algorithm", "bug"),
    [
        pytest.param(algorithm, bug, id=f"{algorithm.split(':')[1]}-{number}")
        for algorithm, (_, bugs) in PLANTED.items()
        for number, bug in enumerate(bugs)
    ],
)
def test_a_bug_trips_its_contract_at_its_step(algorithm, bug):
    assert_trips_at_its_step(algorithm, PLANTED[algorithm][0], bug)


@pytest.mark.parametrize("algorithm", PLANTED)
def test_no_contract_lacks_a_bug_and_none_trips_without_one(algorithm):
    (module, function), (clauses, bugs) = algorithm.split(":"), PLANTED[algorithm]
    with running() as run:
        getattr(import_module(f"hyperunit.engine.{module}"), function)(problem_of(clauses), None)
    planted = {contract for bug in bugs for contract in bug.contracts}
    of_the_watches = {"the trail is justified", "two watches a clause", "propagation is complete"}
    assert set(run.checks) - of_the_watches == planted
    assert sum(map(len, clauses)) > 1000
