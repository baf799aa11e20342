"""Hints for Kusper's algorithms."""
