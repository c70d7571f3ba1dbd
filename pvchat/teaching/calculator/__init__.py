"""The last answer, worked on a BA II Plus."""
