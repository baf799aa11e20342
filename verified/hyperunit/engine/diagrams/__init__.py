"""Decision diagrams, and the searches that build and walk them for `classify`."""
