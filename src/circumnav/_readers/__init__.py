"""Readers turn files into networks. Each folder reads one kind of input."""

# An empty cell, in both of OpenFlights' files.
OPENFLIGHTS_MISSING = "\\N"
