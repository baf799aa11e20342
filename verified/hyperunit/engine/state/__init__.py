"""What the algorithms share: the clause store, the trail, the watches and unit propagation."""
