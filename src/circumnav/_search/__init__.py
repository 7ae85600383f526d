"""Exact searches. They see integers only: from, to, cost and laps."""
