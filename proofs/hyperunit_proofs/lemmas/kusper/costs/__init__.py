"""Bounds on what Kusper's algorithms spend."""
