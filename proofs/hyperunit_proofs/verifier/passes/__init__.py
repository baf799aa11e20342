"""The passes over commands, in their order: `borrows`, `ownership`, `obligations`."""
