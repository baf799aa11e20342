"""Facts about Horn formulas."""
