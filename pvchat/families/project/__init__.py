"""Appraising cash flows."""
