"""One folder for each family of questions, behind `registry`."""
