"""Many checked questions about one growing formula: `Solver`, all models and minimal cores."""
