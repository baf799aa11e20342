"""Mitchell's linear-time Horn algorithm."""
