"""Section 2.1: DPLL and clause learning."""
