"""The steps, phrases and cells that several families use."""
