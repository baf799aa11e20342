"""Facts about Kusper's notions: lucky negations, n-clauses and the levels of his search."""
