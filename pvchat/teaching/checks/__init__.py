"""The common mistakes: warnings about a question, and the diagnosis of a user's own figure."""
