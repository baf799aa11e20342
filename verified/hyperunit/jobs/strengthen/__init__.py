"""`strengthen`: mend an encoding, so that propagation sees what it implies."""
