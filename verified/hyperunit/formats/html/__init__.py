"""The frame of an HTML report. Each job keeps the templates of its own page."""
