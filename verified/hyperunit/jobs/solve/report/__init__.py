"""Shows a run step by step, as a table or as an HTML page."""
