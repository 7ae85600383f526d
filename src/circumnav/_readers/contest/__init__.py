"""The contest's input."""
