"""`check`: reads a certificate from any solver, and feeds it to the proved checkers.

Nothing here decides that a certificate holds. It finds ids, hints and the words for a rejection.
"""
