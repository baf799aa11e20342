"""Files in and out: DIMACS, certificates, safe output, and the frame of an HTML page."""
