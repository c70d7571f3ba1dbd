"""What the general code asks of a family. Each hook has a default, so a family overrides only what applies to it."""
