"""Chapter 1: implicates, prime formulas and resolution."""
