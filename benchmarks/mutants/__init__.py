"""The parts of `mutation.py`, which edits the proved functions and tries their proofs again."""
