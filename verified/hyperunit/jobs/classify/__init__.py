"""Which classes a formula is in, with a witness for each class that it is not in."""
