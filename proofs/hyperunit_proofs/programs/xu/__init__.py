"""Hints for Xu's algorithms."""
