"""The cases and the judges for incremental solvers, preprocessors and model counters."""
