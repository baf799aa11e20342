"""Hints for the complete solvers that Vlček's thesis describes."""
