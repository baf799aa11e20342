"""Section 3.3: how SLUR relates to the classes CANON(i)."""
