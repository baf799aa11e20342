"""Which literal to decide: the order of the variables, and their phases."""
