"""Audits the papers' claims, and users' conjectures."""
