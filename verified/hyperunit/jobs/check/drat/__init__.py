"""Finds the hints that a DRAT proof leaves out. The proved checker then takes it as LRAT."""
