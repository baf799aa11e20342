"""The version of hyperunit, where every layer can read it."""

from typing import Final

VERSION: Final = "0.1.0"
