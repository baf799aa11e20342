"""Which classes a formula is in, and how to mend one that is not."""
