"""Shares valued by their dividends."""
