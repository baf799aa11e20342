"""The verifier: it proves typed Python from its source, with Z3.

A function goes through these packages in turn. All but `search` are trusted.

- `reading` finds the source of the code that runs, its types and its contract.
- `lowering` gives it its meaning, as a few `commands` over the terms of `logic`.
- `passes` resolve borrows, refuse unsafe aliasing, and turn the commands into obligations.
- `prover` asks Z3, one obligation at a time. `search` tells it what to try, and adds no fact.
"""
