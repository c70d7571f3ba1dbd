"""Amortising loans."""
