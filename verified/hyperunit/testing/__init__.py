"""Helpers for users' own test suites."""

from hyperunit.testing.agreement import assert_agrees_with_z3
from hyperunit.testing.classes import assert_in_class
from hyperunit.testing.encodings import assert_encodes
from hyperunit.testing.strategies import formulas

__all__ = ["assert_agrees_with_z3", "assert_encodes", "assert_in_class", "formulas"]
