"""Requests that are made of other requests."""
