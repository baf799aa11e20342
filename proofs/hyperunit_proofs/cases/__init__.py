"""Test inputs, for `audit` and `fuzz` alike: generated, listed in full, and shrunk."""
