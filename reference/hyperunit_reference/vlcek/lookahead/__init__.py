"""The solvers that give up rather than backtrack: SLUR and its three hierarchies."""
