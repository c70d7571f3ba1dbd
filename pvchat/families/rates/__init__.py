"""Rates on another basis, after tax, and net of inflation."""
