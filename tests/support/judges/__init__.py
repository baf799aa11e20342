"""Judges of the product's answers, written from the definitions."""
