"""The engine for flights with no dates, with stops, a direction and a cap on flights."""
