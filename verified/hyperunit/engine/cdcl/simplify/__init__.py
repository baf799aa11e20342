"""Simplification of the clauses at level 0, with a lemma for each new clause."""
