"""Facts about the notions of Vlček's thesis: implicates, propagation and its classes."""
