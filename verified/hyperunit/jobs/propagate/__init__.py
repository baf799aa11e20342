"""What unit propagation, or r_k, finds under assumptions."""
