"""A comparison as text, as a sheet and as a notebook's table."""
