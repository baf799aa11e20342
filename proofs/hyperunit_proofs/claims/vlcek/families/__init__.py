"""Lemmas on the families of formulas that separate the classes of Chapter 4."""
