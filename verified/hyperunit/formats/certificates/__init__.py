"""Reading what solvers hand back: verdicts, models and proofs. `check` and `fuzz` share it.

Nothing here decides whether a certificate holds, so nothing here has to be trusted.
"""
