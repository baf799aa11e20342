"""The HTML page of a run: its steps beside the reference source, and its contracts."""
