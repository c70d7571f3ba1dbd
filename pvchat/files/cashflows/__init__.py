"""Reads cash flows from a file or a pasted block."""
