"""Generates the formulas of a campaign."""
