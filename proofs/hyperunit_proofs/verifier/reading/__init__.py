"""What is read from a function before it is given a meaning: source, types and contract."""
