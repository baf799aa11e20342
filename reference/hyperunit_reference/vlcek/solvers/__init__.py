"""The complete solvers of Chapters 1 and 2, resolution, DPLL and CDCL, and their parts."""
