"""Refinancing a loan."""
