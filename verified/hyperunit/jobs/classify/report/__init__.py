"""The HTML page of a classification."""
