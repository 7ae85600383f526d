"""The alliances' round-the-world tickets, as judges of a route. Nothing here searches."""
