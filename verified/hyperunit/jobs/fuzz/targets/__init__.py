"""Runs the solver under test: a program, a Python function, or one of our own."""
