"""Facts about Xu's notions: parts of a formula, and maximum terms."""
