"""Chapter 4: the hierarchies SLUR(i), SLUR*(i) and SLUR_i, and how they relate."""
