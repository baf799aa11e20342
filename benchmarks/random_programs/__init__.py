"""Random programs of the subset, which test the verifier against Python itself."""
