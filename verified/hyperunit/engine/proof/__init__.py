"""Feeds the lemmas of a refutation to the proved checker. Finds hints, trims and prints."""
