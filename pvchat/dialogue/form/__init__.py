"""The last question as a form. It knows nothing of the screen."""
