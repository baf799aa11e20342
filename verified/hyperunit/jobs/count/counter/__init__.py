"""The model counter itself, written for mypyc. It knows no files, directives or fractions.

Variables are numbered from 1, and a literal is 2v or, negated, 2v + 1. A variable is counted or
hidden: a count is the total weight of the assignments to the counted ones that extend to a model.
"""
