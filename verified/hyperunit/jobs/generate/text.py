"""The words for the families, and for how a formula was made."""

from collections.abc import Iterator, Mapping

from hyperunit.jobs.generate.families import FAMILIES
from hyperunit.jobs.generate.generate import settled_sizes


def recipe_line(family: str, recipe: Mapping[str, int]) -> str:
    """The command that makes the same formula again."""
    return f"hyperunit generate {family} {_as_options(recipe)}"


def family_lines() -> Iterator[str]:
    """Each family with its default sizes, and what it is."""
    for name, row in FAMILIES.items():
        yield f"{name} {_as_options(settled_sizes(name, {}))}"
        yield f"    {row.summary}"


def _as_options(values: Mapping[str, int]) -> str:
    return " ".join(f"--{name} {value}" for name, value in values.items())
