"""Guesses and strategies. None needs trust: a poor choice loses a proof, and adds no fact."""
