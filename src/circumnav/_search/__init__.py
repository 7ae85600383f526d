"""The exact searches. Start at `planner.py`, which gives a request to one of the three engines."""
