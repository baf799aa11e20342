"""Claims about our own compiled code, which is in `hyperunit_verified`."""
