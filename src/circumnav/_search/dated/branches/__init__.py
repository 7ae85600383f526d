"""How a search is split by day of leaving, and which parts each of its questions needs."""
