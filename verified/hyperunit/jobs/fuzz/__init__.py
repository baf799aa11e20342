"""Differential testing of solvers against Z3."""
