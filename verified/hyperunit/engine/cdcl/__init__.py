"""Conflict-driven clause learning and its heuristics."""
