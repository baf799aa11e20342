"""Section 3: one watched literal a clause, and what that saves."""

from collections.abc import Iterator
from random import Random
from typing import Final

from hyperunit_proofs.claim import Arguments, Domain, Measurement, claim
from hyperunit_proofs.claims.formulas import as_formula
from hyperunit_proofs.claims.mitchell.cases import every_formula, horn_case
from hyperunit_proofs.language import Clauses, premise
from hyperunit_reference.errors import ContractError
from hyperunit_reference.logic.clauses import Formula, length
from hyperunit_reference.mitchell.horn import horn, is_horn, positive_units
from hyperunit_reference.mitchell.watched import horn_watched
from hyperunit_reference.runtime.choosers import conventional
from hyperunit_reference.runtime.run import running

_SIZES: Final = (100, 400, 1600)


def _small_horn_formulas() -> Iterator[Arguments]:
    return ({"x": x} for x in every_formula(3, 3) if is_horn(x))


def _chain(n: int) -> Formula:
    """It runs downwards, so that setting up the watches does not already fire its rules."""
    return as_formula([[n], *([v, -(v + 1)] for v in range(1, n))])


def _one_wide_rule(n: int) -> Formula:
    """A scan that began at the left each time would be quadratic here."""
    feeders = ([-v, 2 * n + 1 - v] for v in range(1, n + 1))
    return _chain(n) | as_formula([*feeders, [*range(-2 * n, -n), 2 * n + 1]])


def _random_rules(n: int) -> Formula:
    """Every rule fires, in an order that the numbers of the atoms do not show."""
    rng = Random(n)
    atoms = rng.sample(range(1, n + 1), n)
    return as_formula(
        [v, *(-u for u in rng.sample(atoms[:k], min(k, 5)))] for k, v in enumerate(atoms)
    )


@claim(
    "mitchell:watch-invariant",
    "bounded",
    "Section 3",
    "Before and after each atom is propagated, every literal left of a watch negates an atom of "
    "Γ⁺⁺. The watched algorithm gives the same answer as the plain one.",
    note="The paper has Γ⁺ for Γ⁺⁺. With (P), (¬P ∨ Q) and (¬Q ∨ R), a watch passes ¬Q though (Q) "
    "is no clause of Γ⁺. Example 2 also counts three watches on ¬Q and then moves four; its "
    "figures are missing from our copy.",
    slip="author",
    rank="typo",
    generate=horn_case,
    domain=Domain("every Horn formula of up to 3 clauses over 3 variables", _small_horn_formulas),
)
def watch_invariant(x: Clauses) -> bool:
    premise(is_horn(x))
    try:
        with running(contracts=True) as run:
            model = horn_watched(x, conventional)
    except ContractError:
        return False
    checked = any("left of a watch is false" in name for name in run.checks)
    return checked and model == horn(x, conventional)


@claim(
    "mitchell:proposition-5",
    "measured",
    "Proposition 5",
    "The watches visit at most l literals, where l counts the literal occurrences: on chains, on "
    "chains with one wide rule, and on random rules that all fire.",
    note="The count leaves out setting up and the last pass over Γ⁻. The reference code sorts "
    "while it sets up, for repeatable runs, which the algorithm does not need. The paper "
    "queues (R) without asking whether it is in Γ⁺⁺ already; we ask.",
)
def proposition_5() -> Measurement:
    counts = []
    for family in _chain, _one_wide_rule, _random_rules:
        for x in map(family, _SIZES):
            with running(contracts=False) as run:
                model = horn_watched(x, conventional)
            all_fired = model is not None and min(model) > 0
            counts.append((run.stats["literal visits"], length(x), all_fired))
    return Measurement(
        all(all_fired and 0 < visits <= l for visits, l, all_fired in counts),
        "visits/l: " + ", ".join(f"{visits}/{l}" for visits, l, _ in counts),
        len(counts),
    )


@claim(
    "mitchell:naive-scans",
    "measured",
    "Section 3",
    "On a chain of m rules, the plain algorithm takes m rounds, each of which scans all of Γ⁺.",
)
def naive_scans() -> Measurement:
    rounds = {}
    for m in 25, 50, 100:
        with running(contracts=False) as run:
            positive_units(_chain(m), conventional)
        rounds[m] = run.stats["propagations"]
    return Measurement(
        all(count == m for m, count in rounds.items()),
        "rounds/m: " + ", ".join(f"{count}/{m}" for m, count in rounds.items()),
        len(rounds),
    )
