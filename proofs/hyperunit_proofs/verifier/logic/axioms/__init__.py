"""Everything that is assumed. Each axiom is a statement that the tests also run on real values.

`T` and `K` stand for any type. A tuple stands for every kind of sequence, and a frozenset for both
kinds of set. A module's `EXTRA` axioms are costly, so a query gets them only if it fails without.
"""
