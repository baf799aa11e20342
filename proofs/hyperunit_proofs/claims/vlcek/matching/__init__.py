"""Section 3.2: the reduction from 3D matching, by which recognising SLUR is coNP-complete."""
