"""`strengthen`: repair an encoding, so that propagation sees what it implies."""
