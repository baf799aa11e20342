"""The meaning of what never runs: hints, the statements of lemmas, and axioms."""
