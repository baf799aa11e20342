"""Makes a failing formula as small as it can be."""
