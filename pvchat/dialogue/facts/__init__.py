"""The inputs of a question by name: to show, and to change without the tagger."""
