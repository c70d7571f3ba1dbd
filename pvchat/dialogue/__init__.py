"""A turn, the conversation, its commands and its store."""
