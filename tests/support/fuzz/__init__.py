"""Solvers with known bugs, for the fuzzer to find."""
