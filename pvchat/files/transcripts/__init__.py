"""Saves, reads and replays conversations."""
