"""From a formula to a checked verdict."""
