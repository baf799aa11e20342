"""Facts for the complete solvers: implication graphs, saturation and 2-CNF."""
