"""The formulas of a campaign: a family, a size, some corners and a disguise, all from one seed."""

from random import Random
from typing import Final

from hyperunit.jobs.fuzz.formulas.classes import RESTRICTIONS, Mix, mix_of
from hyperunit.jobs.fuzz.formulas.text import case_text
from hyperunit_proofs.cases.formulas.case import Case
from hyperunit_proofs.cases.formulas.dice import between, one_of, shuffled, signed
from hyperunit_proofs.cases.formulas.features import FEATURES
from hyperunit_reference.families import Clauses

__all__ = ["RESTRICTIONS", "case_text", "is_within", "make_case", "metamorphosed"]

_LARGEST_SIZE: Final = 300
_CASES_PER_SIZE: Final = 2


def make_case(seed: int, index: int, only: str | None = None) -> Case:
    """The case at this place in a campaign. It depends on the arguments alone."""
    mix = mix_of(only)
    rng = Random(f"{seed} {index}")
    family, build = one_of(mix.families, rng)
    clauses = build(_size(index, rng), rng)
    if mix.features:
        clauses = _with_features(clauses, mix, rng)
    unused = between(1, 8, rng) if mix.features and rng.random() < 0.15 else 0
    case = Case(tuple(map(tuple, clauses)), _largest(clauses) + unused, family)
    return metamorphosed(case, rng, only) if rng.random() < 0.5 else case


def is_within(case: Case, only: str | None) -> bool:
    """Whether a solver for this class may be given the case."""
    return mix_of(only).contains(case.clauses)


def metamorphosed(case: Case, rng: Random, only: str | None = None) -> Case:
    """The case with variables renamed and flipped, and with clauses and literals shuffled.

    It keeps its number of models, and stays in the class `only`.
    """
    flips = mix_of(only).flips
    used = sorted({abs(literal) for clause in case.clauses for literal in clause})
    names = shuffled(range(1, case.variables + 1), rng)
    image = {}
    for variable, name in zip(used, names, strict=False):
        image[variable] = signed(name, rng) if flips else name
        image[-variable] = -image[variable]
    clauses = [tuple(shuffled(map(image.__getitem__, clause), rng)) for clause in case.clauses]
    return Case(tuple(shuffled(clauses, rng)), case.variables, case.family)


def _size(index: int, rng: Random) -> int:
    """Uniform in its logarithm, so most cases stay small as the ceiling rises with the index."""
    ceiling = min(6 + index // _CASES_PER_SIZE, _LARGEST_SIZE)
    return round(2 * float((ceiling / 2) ** rng.random()))


def _with_features(clauses: Clauses, mix: Mix, rng: Random) -> Clauses:
    """A feature that would take the formula out of its class is left off."""
    for feature, chance, most in FEATURES:
        if rng.random() < chance:
            changed = [list(clause) for clause in clauses]
            variables = max(1, _largest(clauses))
            for _ in range(between(1, most, rng)):
                feature(changed, variables, rng)
            if mix.contains(changed):
                clauses = changed
    return clauses


def _largest(clauses: Clauses) -> int:
    return max((abs(literal) for clause in clauses for literal in clause), default=0)
