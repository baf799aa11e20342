"""Kusper's Unicorn-SAT and General Unicorn-SAT, with their contracts."""
