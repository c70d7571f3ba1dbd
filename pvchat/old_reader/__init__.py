"""From English to a typed request, and from a request back to its reading."""
