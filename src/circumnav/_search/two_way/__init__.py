"""The contest's engine: two-way flights and no options, in one run of Dijkstra's algorithm."""
