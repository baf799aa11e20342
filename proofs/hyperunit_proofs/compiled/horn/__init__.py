"""The proof that `hyperunit_verified.horn` finds the least model in linear work."""
