"""Claims about our own compiled code."""
