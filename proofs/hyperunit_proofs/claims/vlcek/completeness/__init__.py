"""Sections 2.2 and 2.3: unit refutation completeness (UC) and propagation completeness (PC)."""
