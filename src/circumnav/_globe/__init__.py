"""Positions, distances, time zones and arrivals. Nothing here knows of networks."""
