"""Chapter 3 up to Section 3.1: the SLUR algorithm, its class and their properties."""
