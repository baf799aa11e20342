"""Families of formulas to test with, and the edits that make a formula smaller."""
