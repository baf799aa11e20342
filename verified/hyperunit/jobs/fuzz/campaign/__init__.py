"""Shares cases among the workers, and collects what they find."""
