"""Which classes a formula is in, and how to repair one that is not."""
