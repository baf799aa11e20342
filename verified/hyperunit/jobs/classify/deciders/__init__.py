"""Decides whether a formula is in a class, and finds a witness if it is not."""
