"""Hints for SLUR and the other incomplete algorithms of Vlček's thesis."""
