"""A choice between offers."""
