"""The steps of a run, the tables that explain them, and their text for a terminal."""
