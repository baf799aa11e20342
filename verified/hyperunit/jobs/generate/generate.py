"""`generate`: checks the sizes, then builds the formula."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from random import Random

from hyperunit.base.arguments import as_integer, shown
from hyperunit.base.cnf import Cnf, as_cnf
from hyperunit.jobs.generate.families import FAMILIES
from hyperunit_reference.errors import InputError
from hyperunit_reference.runtime.limits import checkpoint, time_limit


def generate(
    family: str, *, seed: int | None = None, timeout: float | None = None, **sizes: int | None
) -> Cnf:
    """A formula of the named family. `docs/formats.md` lists the families and their sizes.

    A size that is left out takes its default, and the seed's is 0. The same arguments always give
    the same formula. Raises `InputError` for impossible sizes, and `OutOfTimeError`.
    """
    values = settled_sizes(family, sizes).values()
    row = FAMILIES[family]
    rng = Random(0 if seed is None else as_integer(seed, "seed", least=0))
    with time_limit(timeout):
        checkpoint()
        clauses = row.build(*values, rng) if row.random else row.build(*values)
        return replace(as_cnf(clauses), variables=row.variables(*values))


def settled_sizes(family: str, given: Mapping[str, int | None]) -> dict[str, int]:
    """Every size of the family, checked, with defaults for those not given."""
    _check_names(family, given)
    row = FAMILIES[family]
    sizes: dict[str, int] = {}
    for size in row.sizes:
        value = given.get(size.name)
        number = _resolved(size.default, sizes) if value is None else value
        number = as_integer(number, size.name, size.least)
        most = _resolved(size.most, sizes)
        if number > most and value is not None:
            context = f" with {_stated(sizes)}" if sizes and callable(size.most) else ""
            raise InputError(
                f"{size.name} is {shown(number)}; expected at most {most:,} for {family}{context}"
            )
        sizes[size.name] = number
    volume = row.volume(*sizes.values())
    if volume > row.most_volume:
        raise InputError(
            f"{family} with {_stated(sizes)} has up to {volume:,} literals and clauses; "
            f"expected at most {row.most_volume:,}"
        )
    return sizes


def _check_names(family: str, given: Mapping[str, int | None]) -> None:
    if not isinstance(family, str) or family not in FAMILIES:
        raise InputError(f"the family is {shown(family)}; expected one of {', '.join(FAMILIES)}")
    names = [size.name for size in FAMILIES[family].sizes]
    for name, value in given.items():
        if value is not None and name not in names:
            raise InputError(f"{family} has no size {shown(name)}; it takes {', '.join(names)}")


def _resolved(rule: int | Callable[..., int], earlier: Mapping[str, int]) -> int:
    return rule(*earlier.values()) if callable(rule) else rule


def _stated(sizes: Mapping[str, int]) -> str:
    return ", ".join(f"{name} {value}" for name, value in sizes.items())
