"""Records the lemmas of a refutation, finds their hints, trims them and prints them."""
