"""The cost of capital."""
