"""From English to frames: an exact grammar for plain questions, and a trained tagger for the rest."""
