"""The contracts and proofs of `hyperunit_verified`, which carries none itself."""
