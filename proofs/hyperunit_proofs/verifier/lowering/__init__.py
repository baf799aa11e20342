"""All of Python's meaning: from source to commands. What is not understood is refused."""
