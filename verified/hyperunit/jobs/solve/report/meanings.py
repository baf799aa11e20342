"""What each named condition of the algorithms says, in words."""

import tomllib
from functools import cache
from pathlib import Path


def meaning(name: str) -> str:
    """Empty for a name that `meanings.toml` lacks."""
    return _meanings().get(name, "")


@cache
def _meanings() -> dict[str, str]:
    return tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))
