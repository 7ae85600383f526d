"""Files of airports and their positions."""
