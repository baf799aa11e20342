"""The algorithms of Vlček's thesis: DPLL, SLUR and generalised unit propagation."""
