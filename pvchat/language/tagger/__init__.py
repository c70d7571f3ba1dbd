"""The trained reader. It labels the phrases that the grammar found, and never writes a number."""
