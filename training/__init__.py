"""The corpus, and the commands that check it, train the tagger on it and evaluate the result."""
