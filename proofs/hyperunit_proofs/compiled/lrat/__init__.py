"""The contracts of the checker of refutations, and their proofs. Start with `invariant`."""
