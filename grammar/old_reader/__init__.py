"""The old reader's phrases, words and cues."""
