"""Exact model counting, over all variables or projected on the inputs."""
