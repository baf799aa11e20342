"""Formulas of known families, made to size."""
