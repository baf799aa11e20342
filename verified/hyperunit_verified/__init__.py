"""The compiled code that verdicts rest on, and nothing else.

Its contracts and proofs are in `hyperunit_proofs.compiled`, so the machine code pays nothing for
them. A module here imports only its neighbours and `librt`, calls nothing back, and reports a
refusal by its result.
"""
