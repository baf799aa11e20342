"""Types, terms and axioms: the logic in which obligations are stated."""
