"""Hints for Mitchell's algorithms."""
