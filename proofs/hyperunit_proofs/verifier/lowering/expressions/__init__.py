"""The meaning of expressions. Each gives a term, and leaves commands for its obligations."""
