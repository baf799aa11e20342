"""The parts of `bench.py`, which measures whole processes against other solvers."""
